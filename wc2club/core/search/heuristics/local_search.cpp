#include "heuristics/local_search.hpp"

#include <algorithm>
#include <numeric>

#include "heuristics/hubs.hpp"
#include "heuristics/tabu.hpp"

namespace wc2club {
namespace {

constexpr int kExtraRows = 128;  // vertices added to any neighbourhood, so small clubs can move

// Single swaps change too little in a large club. But a relative club needs only a few of them to
// reach the cap, once the incumbent is in the range that is searched or just below it.
bool suits_tabu_search(const Context& context, int to_beat) {
    constexpr int kLargest = 400, kLargestNearCap = 1000;  // club sizes
    const Rule& rule = context.rule;
    const bool is_near_cap = rule.has_cap() && context.incumbent.size() >= rule.floor;
    return rule.diameter == 2 && !rule.has_triangles() &&
           to_beat < (is_near_cap ? kLargestNearCap : kLargest);
}

// Two measures of how well each vertex fits with a set: its neighbours in it, and a guess at the
// number of members that it is compatible with.
std::vector<int> neighbors_in(Context& context, const Csr& graph, std::span<const Vertex> set) {
    std::vector<int> count(graph.n);
    for (Vertex v : set) {
        for (Vertex w : graph.neighbors(v)) ++count[w];
        context.meter.charge(graph.degree(v));
    }
    return count;
}

std::vector<int> paths_into(Context& context, const Csr& graph, std::span<const Vertex> set) {
    std::vector<int> fit = neighbors_in(context, graph, set);
    // Paths of length two into the set: all, and those through the best neighbour.
    std::vector<double> all(graph.n), most(graph.n);
    for (Vertex v : set) {
        for (Vertex w : graph.neighbors(v)) {
            all[w] += fit[v];
            most[w] = std::max<double>(most[w], fit[v]);
        }
        context.meter.charge(2 * graph.degree(v));
    }
    const Rule& rule = context.rule;
    constexpr int kOtherPaths = 5;  // a guess: 1/5 of the other paths reach a new member
    for (Vertex v = 0; v < graph.n; ++v) {
        // Where one path is enough, most of the others end where the best neighbour's do.
        const double others = all[v] - most[v];
        const double reached =
            rule.paths > 1 ? others / (rule.paths - 1) : most[v] + others / kOtherPaths;
        const double anchored = std::min(1.0, (fit[v] + 1.0) / rule.degree);
        fit[v] = std::min<double>(4.0 * graph.n, reached * anchored);
    }
    return fit;
}

// Lists `size` vertices: the set and the required ones, which it counts, then others by their fit.
std::pair<std::vector<Vertex>, int> surround(Context& context, const Csr& graph,
                                             std::span<const Vertex> set, std::vector<int> fit,
                                             int size) {
    const int top = 4 * graph.n + 1;
    std::vector<Vertex> members = all_vertices(graph);
    for (Vertex v : set) fit[v] = top;
    for (Vertex v : members) {
        if (context.incumbent.is_required(graph.label(v))) fit[v] = top;
    }
    context.meter.charge(8 * graph.n);
    sort_descending(members, fit);
    members.resize(std::min(graph.n, size));
    const int kept = std::ranges::count(members, top, [&](Vertex v) { return fit[v]; });
    return {std::move(members), kept};
}

}  // namespace

LocalSearch::LocalSearch(Context& context, const Csr& graph, const Twins& twins,
                         std::span<const Vertex> seeds, int thread, int threads)
    : context_(context),
      graph_(graph),
      twins_(twins),
      random_(thread + 1),
      ball_(context),
      brancher_(context),
      refiner_(context, thread) {
    for (std::size_t i = thread; i < seeds.size(); i += threads) seeds_.push_back(seeds[i]);
}

bool LocalSearch::step() {
    constexpr int kSwapWorkPerDive = 3;  // work of tabu search for each unit of work in dives
    constexpr int kRunGain = 16;         // a step that gains 1/16 earns another
    if (seeds_.empty()) return false;
    const std::int64_t start = context_.meter.work();
    const int before = context_.to_beat();
    const bool can_swap = suits_tabu_search(context_, before);
    const bool can_refine = context_.techniques.refinement && before > refined_;
    const bool can_polish = !context_.rule.cliques_only() && (can_swap || can_refine);
    const bool is_dive_due = can_swap ? dive_work_ * kSwapWorkPerDive <= polish_work_ : dives_ == 0;
    if (dives_ < seeds_.size() && (!can_polish || is_dive_due)) {
        dive_around(seeds_[dives_++]);
        dive_work_ += context_.meter.work() - start;
        // Even turns start from the incumbent, and a new incumbent deserves the next one.
        if (context_.to_beat() > before) polishes_ += polishes_ % 2;
    } else if (can_polish && can_swap) {
        const Vertex seed = seeds_[polishes_ / 2 % seeds_.size()];
        swap_around(polishes_++ % 2 ? closed_neighborhood(graph_, seed) : incumbent_here(),
                    before + 1);
        polish_work_ += context_.meter.work() - start;
    } else if (can_polish) {
        refined_ = before;
        refine_incumbent(before + 1);
    } else {
        return false;
    }
    has_improved_ = context_.to_beat() > before + before / kRunGain;
    return true;
}

void LocalSearch::dive_around(Vertex seed) {
    const auto dive_in = [&](std::span<const Vertex> near) {
        if (std::ssize(near) <= context_.to_beat()) return;
        dive(context_, brancher_, context_.induce(graph_, sorted(near, graph_.n)).view());
    };
    const LiveGraph whole{graph_, graph_.n};
    dive_in(ball_.compatible(whole, seed));
    dive_in(ball_.within(whole, {&seed, 1}, (context_.rule.diameter + 1) / 2));
}

std::vector<Vertex> LocalSearch::incumbent_here() const {
    const std::vector<Vertex> club = context_.incumbent.club();
    std::vector<Vertex> members;
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (std::ranges::binary_search(club, graph_.label(v))) members.push_back(v);
    }
    context_.meter.charge(8 * graph_.n);
    return members;
}

void LocalSearch::swap_around(std::vector<Vertex> start, int target) {
    constexpr int kSwapRowsPerMember = 3;  // candidates per member; the matrix is their square
    constexpr int kPatience = 600;         // swaps without progress, beyond the club's size
    start.resize(std::min<std::size_t>(start.size(), target));
    std::vector<int> fit = neighbors_in(context_, graph_, start);
    const auto [members, kept] =
        surround(context_, graph_, start, std::move(fit), kExtraRows + kSwapRowsPerMember * target);
    start.resize(kept);
    std::iota(start.begin(), start.end(), 0);
    const Subgraph near = context_.induce(graph_, members);
    const Csr graph = near.view();
    if (graph.n > context_.to_beat())
        TabuSearch(context_, graph, random_).run(start, target + kPatience);
}

void LocalSearch::refine_incumbent(int target) {
    if (target > kLargeKernel / 2) return;
    const std::vector<Vertex> start = incumbent_here();
    std::vector<Vertex> members =
        surround(context_, graph_, start, paths_into(context_, graph_, start),
                 kExtraRows + kRowsPerMember * target)
            .first;
    // Hubs first, since the partition is best in that order.
    std::ranges::stable_sort(members, {}, [&](Vertex v) { return -graph_.degree(v); });
    Kernel kernel;
    if (!context_.load(kernel, graph_, twins_, members)) return;
    const Override nodes(context_.nodes, std::int64_t{0});
    if (const auto open = brancher_.attempt(kernel, 0)) refiner_.run(open->kernel);
}

}  // namespace wc2club
