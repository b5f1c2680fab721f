// One node of the search tree, with the rules that reduce it and the bounds that close it.
#pragma once

#include <cassert>
#include <optional>
#include <tuple>
#include <vector>

#include "bounds/cover_bound.hpp"
#include "bounds/partition.hpp"
#include "bounds/relaxation.hpp"
#include "graph/cuts.hpp"
#include "node/cap.hpp"
#include "node/conflicts.hpp"
#include "node/triangles.hpp"

namespace wc2club {

enum class Verdict {
    closed,  // nothing better is left below this node
    shrunk,  // so few vertices are left that a smaller kernel pays
    open,    // there are conflicts to branch on; within a round, the next stage follows
    again,   // only within a round: so much has changed that a new round pays
};

// A node is a set of alive vertices, some of them fixed into the club, and their conflicts. A
// search has a single `Node`, and rewinds it to move through its tree.
template <int W>
class Node {
  public:
    explicit Node(Context& context) : context_(context), conflicts_(context, rows, state) {
        if constexpr (W == kWide) relaxation_.emplace(rows, context);
    }
    Node(const Node&) = delete;

    State<W> state;
    Rows<W> rows;

    void attach(Kernel& kernel) {
        rows.attach(kernel);
        conflicts_.attach(kernel);
        partition_.attach(kernel);
        if (context_.rule.has_triangles()) triangles_.attach(kernel);
        if (context_.rule.has_cap()) cap_.attach(kernel);
        scratch_.resize(kernel.words);
        state.universal = scratch_;
        scratch_.assign(kernel.fixed.data());
        state.fixed = scratch_;
        scratch_.assign(kernel.alive.data());
        state.alive = state.counted = state.stale = scratch_;
        if constexpr (W == kWide) state.cover = kernel.cover;
        if (std::ssize(compatibles_) < kernel.n) {
            compatibles_.resize(kernel.n);
            degree_.resize(kernel.n);
        }
    }

    // After a verdict other than `closed`. Sizes are sums of weights. The counts, which steer the
    // branching, may lag behind the last few deletions. A vertex is compatible with itself.
    int size() const { return size_; }
    int bound() const { return bound_; }
    // The bound less the size to beat, as the verdict saw it. So it is positive, even if another
    // thread has found a larger club since.
    int gap() const { return bound_ - to_beat_; }
    // Whether the node is open only because it exceeds the cap.
    bool is_conflict_free() const { return conflict_free_; }
    int compatibles(int v) const { return compatibles_[v]; }
    int degree(int v) const { return degree_[v]; }
    const Cap<W>& cap() const { return cap_; }
    std::span<const int> compatibles() const { return compatibles_; }
    std::span<const int> degrees() const { return degree_; }
    const Cover* cover() const {
        if constexpr (W == kWide) return state.cover.get();
        return nullptr;
    }

    // Reduces until little changes, and offers a node that is a club to the incumbent. The bounds
    // cost more than all else, and a quick dive does without. Conflicts that only flows can find
    // are sought if `thoroughly` is set, or else once no other conflict is left.
    Verdict evaluate(bool with_bounds, bool thoroughly) {
        with_bounds_ = with_bounds && context_.techniques.partition_bound;
        seeks_hidden_ = thoroughly;
        Verdict verdict = Verdict::again;
        while (verdict == Verdict::again) verdict = run_round();
        return verdict;
    }

    // Peels without recounting the rows. True if they still show a conflict.
    bool peel_old_rows() { return peel_vertices() && !conflict_free_; }

  private:
    // The stages of "A node" in docs/algorithm.md.
    Verdict run_round() {
        to_beat_ = context_.to_beat();
        Verdict verdict = follow_fixed();
        if (verdict == Verdict::open) verdict = read_old_rows();
        before_ = size_;
        if (verdict == Verdict::open) verdict = count_triangles();
        if (verdict == Verdict::open) verdict = keep_within_cap();
        if (verdict == Verdict::open) verdict = recount();
        if (verdict == Verdict::open) verdict = derive_conflicts();
        if (verdict == Verdict::open) verdict = peel();
        if (verdict == Verdict::open) verdict = partition();
        if (verdict == Verdict::open) verdict = improve_cover();
        if (verdict == Verdict::open) verdict = find_hidden();
        if (verdict == Verdict::open) verdict = cut();
        return verdict;
    }

    // A vertex that conflicts with a fixed one is in no club below this node.
    Verdict follow_fixed() {
        state.fixed.each([&](int v) { state.alive &= rows.compatible(v); });
        for (int before = -1; survives(); conflicts_.recount_fixed()) {
            if (std::exchange(before, size_) == size_) return Verdict::open;
        }
        return Verdict::closed;
    }

    // Old rows only overstate compatibility, and in a wide kernel reading beats recounting.
    Verdict read_old_rows() {
        constexpr int kRereadLoss = 8;  // repeats while 1/8 of the vertices go, as it is cheap
        if (W != kWide || state.alive.count() == rows.kernel().n) return Verdict::open;
        int before;
        do {
            before = size_;
            if (!peel_vertices()) return Verdict::closed;
        } while (size_ < before - before / kRereadLoss);
        if (with_bounds_ && !apply_partition(false)) return Verdict::closed;
        return has_shrunk() ? Verdict::shrunk : Verdict::open;
    }

    Verdict count_triangles() {
        const Rule& rule = context_.rule;
        if (!rule.has_triangles()) return Verdict::open;
        if (rule.edge_triangles && triangles_.peel_edges(rows, context_, state.alive))
            state.stale = state.alive;
        if (rule.vertex_triangles) triangles_.peel_vertices(rows, context_, state.alive);
        return survives() ? Verdict::open : Verdict::closed;
    }

    Verdict keep_within_cap() {
        if (!context_.rule.has_cap()) return Verdict::open;
        // These rules cost far less than a recount, so they repeat first.
        constexpr int kRepeatLoss = 16;  // while 1/16 of the vertices go
        int before;
        do {
            before = size_;
            if (!cap_.apply(rows, context_, state, to_beat_) || !survives()) return Verdict::closed;
        } while (size_ < before - before / kRepeatLoss);
        return Verdict::open;
    }

    Verdict recount() {
        conflicts_.recount_rest(size_, to_beat_);
        // Only wide kernels and those of one word delete vertices while they count.
        return (W != kWide && W > 1) || survives() ? Verdict::open : Verdict::closed;
    }

    Verdict derive_conflicts() {
        constexpr int kLargeLoss = 4;  // after a recount that deleted 1/4, another round is cheaper
        if (before_ - size_ <= before_ / kLargeLoss) conflicts_.derive_conflicts();
        return survives() ? Verdict::open : Verdict::closed;
    }

    Verdict peel() {
        if (!peel_vertices()) return Verdict::closed;
        if (conflict_free_ && size_ <= context_.rule.cap) return check_leaf();
        if (state.alive.subset_of(state.fixed) && size_ > context_.rule.cap) return Verdict::closed;
        if (is_worth_another_round()) return Verdict::again;
        return W == kWide && has_shrunk() ? Verdict::shrunk : Verdict::open;
    }

    // A node without conflicts is a club, unless fresh rows, flows or a cut show more of them.
    Verdict check_leaf() {
        if (size_ < before_) return Verdict::again;
        if (conflicts_.may_hide() && conflicts_.find_hidden()) return Verdict::again;
        if (apply_cuts()) return Verdict::again;
        assert(state.counted.subset_of(state.alive) && !state.stale.any());
        assert(state.fixed.subset_of(state.alive));
        state.alive.each(
            [&]([[maybe_unused]] int v) { assert(state.alive.subset_of(rows.compatible(v))); });
        context_.offer(rows.kernel().to_input(state.alive.members()));
        return Verdict::closed;
    }

    Verdict partition() {
        before_ = bound_ = size_;
        if (with_bounds_ && !apply_partition(!cover())) return Verdict::closed;
        return is_worth_another_round() ? Verdict::again : Verdict::open;
    }

    Verdict find_hidden() {
        if (!seeks_hidden_ || !conflicts_.may_hide()) return Verdict::open;
        const std::int64_t found = conflicts_.find_hidden();
        seeks_hidden_ = found > size_;
        return found ? Verdict::again : Verdict::open;
    }

    Verdict improve_cover() {
        if constexpr (W == kWide) {
            if (with_bounds_ && !has_shrunk() && !apply_cover()) return Verdict::closed;
            if (is_worth_another_round()) return Verdict::again;
        }
        return has_shrunk() ? Verdict::shrunk : Verdict::open;
    }

    // A cut that was found in a leaf may be here already, and would be found in every leaf below.
    Verdict cut() {
        const bool is_due = with_bounds_ && context_.techniques.pieces && context_.cuts_pay;
        return is_due && apply_cuts() ? Verdict::again : Verdict::open;
    }

    // The search branches on slightly old rows rather than chase every last deletion.
    bool is_worth_another_round() const {
        if (state.alive.subset_of(state.fixed)) return size_ < before_;
        // Another round follows if 1/24 of the gap went, or 1/16 where nodes are cheap.
        constexpr int kWideRoundLoss = 24, kNarrowRoundLoss = 16;
        const int divisor = W == kWide ? kWideRoundLoss : kNarrowRoundLoss;
        return before_ - size_ > (size_ - to_beat_) / divisor;
    }

    bool has_shrunk() const {
        if (W != kWide) return words_for(size_) < W;
        const int left = state.alive.count();
        if (context_.may_be_narrow() && left == size_ && words_for(left) <= kMaxNarrow) return true;
        return left <= rows.kernel().n / kCopySaving * (kCopySaving - 1);
    }

    bool apply_partition(bool refine) {
        // A universal vertex is a class of its own.
        const int universal = W == kWide ? rows.weigh(state.alive, state.universal) : 0;
        scratch_.assign_minus(state.alive, state.universal);
        partition_.build(rows, scratch_);
        charge_pass();
        if (refine && universal + partition_.size() > to_beat_) {
            partition_.rebuild(rows, scratch_);
            charge_pass();
        }
        bound_ = universal + partition_.bound(rows.kernel()) - FAULT(partition);
        const int before = size_;
        if (bound_ > to_beat_) partition_.filter(rows, state.alive, bound_ - to_beat_);
        const bool is_open = bound_ > to_beat_ && survives();
        if (context_.proof && (!is_open || size_ < before))
            partition_.write(*context_.proof, rows.kernel());
        return is_open;
    }

    bool apply_cover() {
        constexpr int kLeastCoverGap = 3;   // vertices; branching closes a smaller gap sooner
        constexpr int kMostCoverRatio = 2;  // bound over size to beat; no first cover closes more
        if (!context_.techniques.fractional_bound || conflict_free_) return true;
        if (bound_ - to_beat_ <= context_.threshold(kLeastCoverGap)) return true;
        if (!state.cover && bound_ / kMostCoverRatio > to_beat_) return true;
        state.cover =
            std::make_shared<const Cover>(relaxation_->improve(state, partition_, to_beat_));
        bound_ = std::min(bound_, bound_by_cover(rows, state, to_beat_, context_));
        return survives();
    }

    // Charges for reading the rows of each alive vertex that is not universal.
    void charge_pass() {
        const int vertices =
            W == kWide ? state.alive.count() - state.alive.count_and(state.universal) : size_;
        context_.meter.charge(std::int64_t{vertices} * (rows.words() + 8));
    }

    bool survives() {
        size_ = rows.weigh(state.alive, state.alive);
        return size_ > to_beat_ && state.fixed.subset_of(state.alive);
    }

    // A member of a better club has the minimum degree, and is compatible with all members. So to
    // beat 30, a vertex needs 31 compatible ones, itself included. False if the node is closed.
    bool peel_vertices() {
        constexpr int kUniversalDegree = 2;  // times the minimum degree, as a safety margin
        const int least_degree = context_.rule.degree;
        int least = size_, left = size_;
        if (W == kWide) rows.drop_changed(state.universal);
        const bool skips = W == kWide && state.universal.intersects(state.alive);
        charge_pass();
        state.alive.each([&](int v) {
            if (skips && state.universal.test(v)) return void(compatibles_[v] = left);
            std::tie(compatibles_[v], degree_[v]) = rows.compatibles_and_degree(state.alive, v);
            if (compatibles_[v] <= to_beat_ + FAULT(size) ||
                degree_[v] < least_degree + FAULT(degree) ||
                !state.fixed.subset_of(rows.compatible(v))) {
                state.alive.reset(v);
                left -= rows.kernel().weight(v);
            } else {
                least = std::min(least, compatibles_[v]);
                if (W == kWide && compatibles_[v] == left &&
                    degree_[v] >= kUniversalDegree * least_degree)
                    state.universal.set(v);
            }
        });
        if (!survives()) return false;
        conflict_free_ = least >= size_;
        if (!conflict_free_ || !skips) return true;
        // Only reading every row can show that a node is a club.
        state.universal.clear();
        return peel_vertices();
    }

    // Turns small vertex cuts into conflicts: a club with vertices on both sides of one would have
    // a small cut itself. True if anything changed, as it must if there is a cut and no conflict.
    bool apply_cuts() {
        const int k = context_.rule.connectivity + FAULT(cuts);
        context_.cuts_pay = false;
        if (k <= 1 || state.alive.count() <= k) return false;
        const Kernel& kernel = rows.kernel();
        const std::vector<Vertex> members = state.alive.members();
        const Subgraph graph = kernel.to_subgraph(members);
        bool has_changed = false;
        for (const Cut& cut : find_cuts(graph.view(), k, context_.meter)) {
            if (Proof* const proof = context_.proof) {
                proof->step("cut") << cut.separator.size();
                for (Vertex v : cut.separator) *proof << kernel.labels[members[v]];
                for (Vertex v : cut.side) *proof << kernel.labels[members[v]];
            }
            scratch_ = state.alive;
            int weight = 0;
            for (Vertex v : cut.side)
                scratch_.reset(members[v]), weight += kernel.weight(members[v]);
            for (Vertex v : cut.separator) weight += kernel.weight(members[v]);
            if (weight <= to_beat_) {
                state.alive = scratch_;
                has_changed = true;
                continue;
            }
            for (Vertex v : cut.separator) scratch_.reset(members[v]);
            for (Vertex v : cut.side) {
                context_.meter.charge(kernel.n);
                has_changed |= scratch_.intersects(rows.compatible(members[v]));
                scratch_.each([&](int w) { rows.forbid_pair(members[v], w); });
            }
            break;  // the later cuts assume that this side is gone
        }
        context_.cuts_pay = has_changed;
        return has_changed;
    }

    Context& context_;
    Conflicts<W> conflicts_;
    Triangles<W> triangles_;
    Cap<W> cap_;
    Partition<W> partition_;
    std::optional<Relaxation> relaxation_;
    Bitset<W> scratch_;
    std::vector<int> compatibles_;
    std::vector<int> degree_;
    int to_beat_ = 0;
    int size_ = 0;
    int before_ = 0;  // the size before the last recount or partition
    int bound_ = 0;
    bool with_bounds_ = false, seeks_hidden_ = false, conflict_free_ = false;
};

}  // namespace wc2club
