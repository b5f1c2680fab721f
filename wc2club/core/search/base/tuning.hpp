// Every tuned number of the search, with its unit and what it trades. None can change a proved
// size. "Work" is the meter's unit, of which a second has a few billions; the estimates that loops
// charge to it stand beside those loops. "1/x" is a part: 8 means an eighth.
#pragma once

#include <cstdint>

namespace wc2club::tuning {

using Work = std::int64_t;

// Stopping. Less stops sooner, and spends more on looking.
constexpr Work kCheckInterval = 100'000;  // between looks at the clock
constexpr int kWaitMilliseconds = 5;      // the same, for an idle thread
constexpr double kPollSeconds = 0.02;     // between reports to the caller

// Sparse graphs: where a special way starts to beat the plain one.
constexpr int kSearchCost = 16;  // list entries walked for the price of one binary search
constexpr int kLookupCost = 8;   // the same, where a hub's list is skipped
constexpr int kHubDegree = 256;  // neighbours, from which a list may be skipped
constexpr int kHubWork = 512;    // work per arc in a ball sweep, from which twins and pieces pay
constexpr int kFewToSort = 32, kSortedPart = 512;  // below few + n / part, comparing beats bits
constexpr int kTallyFrom = 64;     // 1/x of n in wedges, from which a tally beats a walk
constexpr Work kWorkPerLook = 32;  // per vertex, between looks at who has gone; more overcounts
constexpr int kRowDegree = 8, kRowFrom = 256;  // from degree + n / x on, a row of bits beats a list
constexpr std::int64_t kRowBytes = 128 << 20;  // of all such rows; the longest lists get them
constexpr int kRowsAtOnce = 16;           // rows that a tally adds between looks for an early end
constexpr int kEarlyEndFrom = 10'000;     // size to beat, from which it takes that end
constexpr int kCachedVertices = 100'000;  // beyond which lists are fetched ahead of their use

// Reduction. A sweep repeats while 1/x of the vertices go; more sweeps leave smaller kernels.
constexpr int kRepeatLoss = 8, kBallRepeatLoss = 4;
constexpr int kTriangleLoss = 32;  // the same for the edges, in a count of triangles
constexpr int kCopyAtVertices = 2, kCopyAtArcs = 4;  // 1/x gone, from which a copy pays
constexpr int kChunk = 256;  // vertices a thread takes at once; fewer balance better, and lock more
constexpr int kBlockVertices = 2048;   // the same in a sweep of degrees, and in a copy
constexpr Work kSharedArcs = 200'000;  // from which those two pay for starting threads
constexpr int kRestartWork = 16;       // per arc, that a sweep does before it starts anew on a copy
constexpr int kStalledLoss = 2;  // 1/x that the counts discard, below which backers are counted
constexpr int kBackedBall = 64, kBackersFrom = 8192;  // from ball + n / x on, they beat a kernel
constexpr int kTrustedDegree = 128;  // beyond which a neighbour backs all unasked; more is dearer
constexpr int kPieceWorkPerArc = 16, kPieceBallPart = 16;  // budget for pieces: per arc, 1/x sweep
constexpr int kKernelBeatsSweep = 2;  // times cheaper that a kernel must look to replace a sweep
constexpr double kCellsPerWork = 4, kArcCellsPerWork = 200;  // to guess a kernel's price

// Waves, beyond diameter two. They cost the same however small the balls are.
constexpr int kWavesFrom = 4096;   // vertices; below, a kernel counts as fast, and keeps its rows
constexpr int kWaveCost = 4;       // arcs that a search reads for the price of one in a wave
constexpr int kLongestWalk = 8;    // steps, up to which a search's cost is guessed
constexpr double kPeelDrop = 1.3;  // 1/x of the gap that a peeling step drops; more steps find more
constexpr int kPeelGap = 12;       // 1/x of the vertices as a gap, below which a kernel takes over

// Kernels. A shared one saves building many, and makes each node dearer.
constexpr int kLargeKernel = 20'000;  // rows, 50 MB a matrix; more only where one root needs them
constexpr int kSmallKernel = 4096;    // rows that the loose bounds from degrees can vouch for
constexpr int kLeastSharing = 4, kMostSharing = 32;  // shared rows for each row of a root's own
constexpr int kRowsPerSharing = 64;                  // own rows for each step between those two
constexpr int kMergeFrom = 4096;    // rows, from which twins merge; weights slow every node down
constexpr int kMergeForFlows = 64;  // the same where pairs need flows, which cost far more
constexpr int kTwinsAgain = 2;      // 1/x of the graph left, from which twins are sought again
constexpr int kMergeSaving = 4;     // 1/x of the rows that merging must save
constexpr int kShortList = 24;      // mean degree, up to which a tiny kernel reads whole lists
constexpr int kShrinkLoss = 4;      // 1/x of the rows gone, from which a smaller copy pays

// A node. More rounds and rules close more nodes, and make each dearer.
constexpr int kWideRoundLoss = 24, kNarrowRoundLoss = 16;  // 1/x of the gap gone: another round
constexpr int kDroveLoss = 4;     // 1/x gone in a recount, from which inheritance waits
constexpr int kCalmDegree = 2;    // times the least degree that a calm vertex has
constexpr int kBackerDegree = 4;  // times the least degree, below which backers are counted
constexpr int kFirstPerPath = 4, kFirstExtra = 8;  // neighbours that are added up first
constexpr double kPairsPerRow = 2 / 3.0;  // pairs left per neighbour, below which they go singly
constexpr int kRowsPerLook = 32;          // rows added up between looks for an early end
constexpr int kLeastColors = 16, kColorsPerPath = 2;  // of trees; more settle more pairs
constexpr int kTreesFrom = 16;    // 1/x of the vertices in doubt, from which trees beat flows
constexpr int kFlowRows = 8;      // rows that a flow reads, to tell whether another forest pays
constexpr int kRelayDegree = 16;  // neighbours, below which a vertex is a relay only by chance
constexpr int kRelayPause = 4;    // 1/x of the forests in which a hub is none
constexpr int kFewEnds = 32;      // up to which a flow first lists the middles that lead to one
// Fixed vertices down to which flows run before the leaves, in a kernel of up to so many rows.
constexpr int kThoroughDepth = 2, kThoroughRows = 512;
constexpr int kThoroughEvery = 4;  // steps of a dive between flows

// Covers. More effort gives a lighter cover, and so fewer nodes.
constexpr int kLeastCoverGap = 3;   // vertices; branching closes a smaller gap sooner
constexpr int kMostCoverRatio = 2;  // bound over the size to beat; no first cover closes more
constexpr float kStep = 1.2f;       // of the method's safe step; 1.6 diverges
constexpr int kSweeps = 6;          // passes over the weights between searches for classes
// Rounds: beyond the least, more follow while cover and shares differ by this part of the gap.
struct Effort {
    int least, most;
    float doubt;
};
constexpr Effort kFromPartition{6, 30, 0.2f}, kFromCover{2, 8, 0.5f};
constexpr int kGrades = 12;           // steps in which shares are sorted; more sort finer
constexpr float kLeastShare = 0.02f;  // share below which a vertex counts as rejected
constexpr float kSureShare = 0.9f;    // share above which it counts as taken
constexpr float kExcess = 0.03f;      // shares by which a class must be broken to be added
constexpr float kNoise = 0.15f;       // part of a grade; without it, rounds find the same classes
constexpr float kFaintShares[] = {0.12f, 0.4f};  // by lot; higher strains more pairs, more weakly
constexpr float kStrainedShare = 0.2f;           // least share of a strained pair's ends
constexpr float kHelperCost = 0.02f;  // share charged for each helper, to keep classes short
constexpr float kLeastGain = 0.4f;    // part of a member's share that its helpers must leave
constexpr int kDearMembers = 4;       // refused members, after which only true conflicts join
constexpr int kStrainEvery = 3, kLonelyEvery = 2;  // rounds between searches for helpers
constexpr int kDetourPart = 8;    // 1/x of all work, at most, for helpers beyond diameter two
constexpr int kLonelyGrades = 2;  // top grades whose vertices count as sure neighbours
constexpr int kLonelyDegree = 8;  // times the least degree, up to which a vertex may be lonely

// Branching. Larger batches save evaluations, and branch on older knowledge.
constexpr int kBatchWork = 4;                         // times its node's work that a batch may cost
constexpr int kBatchPerGap = 2, kGapPerBatch = 32;    // a batch's size: with a cover, and without
constexpr int kCheapBatch = 10, kCheapBatchPart = 4;  // more for small branches; 1/x at most
constexpr int kRelianceGap = 14;  // vertices of gap, from which counting reliance pays
// Weights in a vertex's urgency, fitted to the number of nodes.
constexpr float kSinglePathWeight = 0.2f, kDoublePathWeight = 0.15f, kLeastLoad = 15;
constexpr float kOwnShareOffset = 0.45f, kHelpWeight = 2;

// Dives. Dropping more at a step is faster, and finds smaller clubs.
constexpr int kQuickDrop = 4;   // 1/x of the gap to the least compatible vertex
constexpr int kStaleLoss = 16;  // 1/x gone between counts, beyond diameter two
constexpr float kRejectedDrop = 0.4f, kUndecidedDrop = 0.125f;  // parts of these vertices
// Weights in the order of dropping; more noise makes dives differ more.
constexpr float kShareNoise = 0.05f, kConflictWeight = 0.1f, kUrgencyNoise = 0.5f,
                kSpareShare = 1.1f;
constexpr int kDiveRows = 1024;  // rows of a dive's kernel, plus the next times the size to beat
constexpr double kRowsPerMember = 1.5;
constexpr int kRowsPerNeighbor = 2;  // or this times the hub's degree, in the connected model

// Heuristics before the search. More work finds a larger club to reduce with.
constexpr double kChainWork = 0.25, kPieceWork = 1, kDiveWork = 2;  // work per arc, around hubs
constexpr int kDenseDegree = 32;      // mean degree, from which bicliques get more than one try
constexpr int kBicliqueLead = 2;      // times the best chain that the first must then reach
constexpr double kBicliqueWork = 32;  // work per arc of the further ones
constexpr int kHubPieceWork = 256;    // work per arc of one hub's neighbourhood
// Charged for each try, mostly for its allocations. More leaves fewer tries on small hubs.
constexpr Work kChainSetup = 100, kDiveSetup = 1000;
constexpr int kExploreBallPart = 16, kExplorePerArc = 24;  // 1/x of a sweep, capped per arc
constexpr Work kLeastExploring = 4'000'000;  // below it, setting up costs more than it can save
constexpr int kExploreRatio = 3;             // vertices over the size to beat, from which it runs
constexpr Work kPresolveWork = 5'000;        // more per vertex where an ILP follows
constexpr int kRunGain = 16;                 // 1/x gained by a try, which earns another

// Heuristics beside the search. What they get, the proof loses.
constexpr Work kHeadStart = 2000;  // per vertex before the first try, so easy graphs pay for none
constexpr int kPause = 16;         // times a failed try's work that the proof then gets
constexpr Work kLeastTry = 1000;   // charged for any try
constexpr double kRefinerPart = 0.6;  // of the tries' work, in a hard kernel
constexpr int kFailures = 3;          // tries in a row, after which a refiner has to wait its turn
constexpr int kLooseRatio = 2;        // rows over the size to beat, from which shares guide badly
constexpr int kShareTrust = 2;        // weight of a share against conflicts with the incumbent
constexpr int kExtraRows = 128;       // in any search near the incumbent
constexpr int kOtherPaths = 5;        // 1/x of the paths past the best neighbour reach someone new
// A search near the incumbent: outside vertices at first and at least, and their growth after a
// search that is cut off, finishes, or needs only few nodes. Broader ones find more, less often.
constexpr double kFirstBreadth = 64, kLeastBreadth = 8;
constexpr double kTooBroad = 0.8, kBroader = 1.2, kMuchBroader = 2;
constexpr int kNodesPerSearch = 60, kFewNodes = 6;

// Tabu search. Longer and wider searches find more, less often.
constexpr int kLargestToSwap = 400;    // club size, beyond which single swaps change too little
constexpr int kSwapRowsPerMember = 3;  // vertices to choose from
constexpr int kSwapWorkPerDive = 3;    // work of swaps for each unit in dives
constexpr int kPatience = 600;         // swaps without progress, beyond the club's size
constexpr int kMostPairs = 64, kMostTries = 32;  // looked at to add a vertex, and to remove one
constexpr int kStayIn = 3, kStayOut = 5;         // steps of chance in a vertex's tabu time

// Hard kernels. Passes that aim high lower the bound early, and repeat work.
constexpr Work kFirstVisit = 10'000'000, kVisit = 20'000'000;  // beyond a root, before it is hard
constexpr int kRootsPerTask = 16;                 // fewer balance threads better, and lock more
constexpr Work kBookingWork = 1'000'000;          // between a thread's bookings on a pass, likewise
constexpr std::int64_t kAgendaBytes = 256 << 20;  // of hard kernels that wait for their turn
constexpr double kFirstLap = 1e9;                 // work of a sprint before its first check
constexpr double kFirstLapGap = 0.8, kLapGap = 0.88;  // part of the gap that a lap may leave
constexpr double kFirstStep = 3;                      // 1/x of the gap, for a ladder's first pass
constexpr double kGrowth = 8, kLeastGrowth = 1.1;     // a pass's work over the last one's
constexpr double kCheapPass = 1e9, kLongPass = 4e9;   // work: least planned; enough to predict from
constexpr double kFirstLongStep = 0.7, kStepGrowth = 1.25;  // most step over the last step
constexpr double kOverrun = 1.5;  // times its plan, at which a pass after a long one is called off
constexpr double kMostAfterShort = 200e9;  // work, the same after a short one: some minutes

}  // namespace wc2club::tuning
