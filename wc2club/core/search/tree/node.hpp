// One node of the search in a kernel, and the reductions that apply to it.
#pragma once

#include <variant>
#include <vector>

#include "bounds/cover_bound.hpp"
#include "bounds/partition.hpp"
#include "bounds/relaxation.hpp"
#include "graph/cuts.hpp"
#include "graph/rows.hpp"
#include "runtime/context.hpp"
#include "tree/inheritance.hpp"
#include "tree/recount.hpp"

namespace wc2club {

template <int W>
struct State {
    Bitset<W> alive;
    Bitset<W> fixed;
    // The rows outside `stale` were counted in a graph that still held all of `counted`.
    Bitset<W> counted;
    Bitset<W> stale;
    // The latest on the way to this node, or null. Narrow kernels have none.
    [[no_unique_address]] std::conditional_t<W == kWide, std::shared_ptr<const Cover>,
                                             std::monostate> cover;
};

enum class Verdict {
    closed,  // nothing better is left below this node
    shrunk,  // so few vertices are left that a smaller kernel pays
    open,    // there are conflicts to branch on
};

template <int W>
class Node {
  public:
    explicit Node(Context& context) : context_(context) {}

    State<W> state;
    Rows<W> rows;

    void attach(Kernel& kernel) {
        rows.attach(kernel);
        recounter_.attach(kernel);
        inheritance_.attach(kernel);
        partition_.attach(kernel);
        scratch_ = Bitset<W>(kernel.words);
        state.fixed = scratch_;
        state.fixed.assign(kernel.fixed.data());
        scratch_.assign(kernel.alive.data());
        state.alive = state.counted = state.stale = scratch_;
        if constexpr (W == kWide) state.cover = kernel.cover;
        if (std::ssize(compatibles_) < kernel.n) {
            compatibles_.resize(kernel.n);
            degree_.resize(kernel.n);
        }
    }

    // After a verdict other than `closed`. The counts, which steer the branching, may lag behind
    // the last few deletions. A vertex is compatible with itself.
    int size() const { return size_; }
    int bound() const { return bound_; }
    // Positive, since it is measured from the incumbent that the verdict saw. Another thread may
    // have found a club beyond the bound since.
    int gap() const { return bound_ - to_beat_; }
    int compatibles(int v) const { return compatibles_[v]; }
    int degree(int v) const { return degree_[v]; }
    const Cover* cover() const {
        if constexpr (W == kWide) return state.cover.get();
        return nullptr;
    }

    // Reduces until nothing more follows. A node that is a club goes to the incumbent. A cover
    // costs more than all else, and a dive can do without.
    Verdict evaluate(bool with_cover) {
        for (;;) {
            to_beat_ = context_.to_beat();
            if (!follow_fixed()) return Verdict::closed;
            if (W == kWide && size_ < rows.kernel().n) {
                if (!reduce_on_old_rows()) return Verdict::closed;
                if (has_shrunk()) return Verdict::shrunk;
            }
            const int uncounted = size_;
            recount_stale();
            if (!inherit() || !peel()) return Verdict::closed;
            if (conflict_free_) {
                if (size_ == uncounted && accept_or_cut()) return Verdict::closed;
                continue;
            }
            if (is_worth_another_round(uncounted)) continue;
            if (W == kWide && has_shrunk()) return Verdict::shrunk;
            const int unfiltered = size_;
            if (!apply_partition(W == kWide)) return Verdict::closed;
            if (is_worth_another_round(unfiltered)) continue;
            if constexpr (W == kWide) {
                if (with_cover && !has_shrunk() && !apply_cover()) return Verdict::closed;
                if (is_worth_another_round(unfiltered)) continue;
            }
            return has_shrunk() ? Verdict::shrunk : Verdict::open;
        }
    }

  private:
    // Old rows only overstate compatibility, and in a wide kernel reading beats recounting.
    bool reduce_on_old_rows() {
        int before;
        do {
            before = size_;
            if (!peel()) return false;
        } while (size_ < before - before / 8);
        return apply_partition(false);
    }

    // A wide kernel branches on slightly old rows rather than chase every last deletion.
    bool is_worth_another_round(int before) const {
        if (W != kWide || state.alive.subset_of(state.fixed)) return size_ < before;
        return before - size_ > (size_ - to_beat_) / 32;
    }

    bool has_shrunk() const {
        if (W != kWide) return words_for(size_) < W;
        if (context_.techniques.specialization && words_for(size_) <= kMaxNarrow) return true;
        return size_ <= rows.kernel().n / 4 * 3;
    }

    bool apply_partition(bool refine) {
        bound_ = size_;
        if (!context_.techniques.partition_bound) return true;
        partition_.build(rows, state.alive);
        if (refine && partition_.size() > to_beat_) partition_.rebuild(rows, state.alive);
        context_.meter.charge(size_ * (rows.words() + 16));
        bound_ = partition_.size();
        if (bound_ <= to_beat_) return false;
        partition_.filter(rows, state.alive, bound_ - to_beat_);
        return survives();
    }

    bool apply_cover() {
        const Techniques& use = context_.techniques;
        if (!use.partition_bound || !use.fractional_bound) return true;
        if (bound_ - to_beat_ <= 3) return true;  // branching closes such a gap sooner
        state.cover = std::make_shared<const Cover>(
            relax(rows, state.alive, cover(), partition_, to_beat_, context_.meter));
        bound_ =
            std::min(bound_, bound_by_cover(rows, state.alive, *cover(), to_beat_, context_.meter));
        return survives();
    }

    bool survives() {
        size_ = state.alive.count();
        return size_ > to_beat_ && state.fixed.subset_of(state.alive);
    }

    // Losing a vertex changes the common neighbours only of pairs in its neighbourhood.
    void mark_stale() {
        scratch_.assign_minus(state.counted, state.alive);
        state.counted = state.alive;
        if (context_.rule.cliques_only()) return;
        if (W == kWide && scratch_.count() > size_ / 2) {
            state.stale = state.alive;
        } else {
            scratch_.each([&](int v) { state.stale |= rows.adjacent(v); });
        }
    }

    void recount(int v) {
        context_.meter.charge(recounter_.recount(rows, context_.rule, state.alive, v));
    }

    // A vertex that conflicts with a fixed one is in no club below this node.
    bool follow_fixed() {
        state.fixed.each([&](int v) { state.alive &= rows.compatible(v); });
        if (!survives()) return false;
        for (;;) {
            const int before = size_;
            mark_stale();
            state.fixed.each_and(state.stale, [&](int v) {
                recount(v);
                state.alive &= rows.compatible(v);
            });
            state.stale -= state.fixed;
            if (!survives()) return false;
            if (size_ == before) return true;
        }
    }

    void recount_stale() {
        mark_stale();
        state.alive.each_and(state.stale, [&](int v) {
            recount(v);
            if (W == kWide && state.alive.count_and(rows.compatible(v)) <= to_beat_) {
                state.alive.reset(v);
            }
        });
        state.stale.clear();
    }

    // A member of a better club has enough neighbours, and is compatible with all members.
    bool peel() {
        const int least_degree = context_.rule.degree;
        int least = size_;
        state.alive.each([&](int v) {
            compatibles_[v] = state.alive.count_and(rows.compatible(v));
            degree_[v] = state.alive.count_and(rows.adjacent(v));
            if (compatibles_[v] <= to_beat_ || degree_[v] < least_degree ||
                !state.fixed.subset_of(rows.compatible(v))) {
                state.alive.reset(v);
            } else {
                least = std::min(least, compatibles_[v]);
            }
        });
        context_.meter.charge(size_ * (2 * rows.words() + 4));
        if (!survives()) return false;
        conflict_free_ = least >= size_;
        return true;
    }

    bool inherit() {
        if (!context_.techniques.inheritance || context_.rule.cliques_only()) return true;
        if (context_.rule.connectivity > 1) recount_backers();
        inheritance_.apply(rows, context_, state.alive, state.fixed);
        return survives();
    }

    // Vertices with neighbours to spare seldom gain a conflict, and cost the most.
    void recount_backers() {
        const int degree = context_.rule.degree;
        state.alive.each([&](int v) {
            if (state.alive.count_and(rows.adjacent(v)) / 4 >= degree) return;
            context_.meter.charge(recounter_.recount_backers(rows, degree, state.alive, v));
        });
    }

    // True if the living vertices are a club. Otherwise their small cuts become conflicts: a club
    // with vertices on both sides of such a cut would have a small cut itself.
    bool accept_or_cut() {
        std::vector<Vertex> members;
        state.alive.each([&](int v) { members.push_back(v); });
        std::vector<Cut> cuts;
        if (context_.rule.connectivity > 1) {
            const Subgraph graph = rows.kernel().to_subgraph(members);
            cuts = find_cuts(graph.view(), context_.rule.connectivity, context_.meter);
        }
        for (const Cut& cut : cuts) {
            scratch_ = state.alive;
            for (Vertex v : cut.side) scratch_.reset(members[v]);
            if (std::ssize(cut.side) + std::ssize(cut.separator) <= to_beat_) {
                state.alive = scratch_;
                continue;
            }
            for (Vertex v : cut.separator) scratch_.reset(members[v]);
            context_.meter.charge(std::ssize(cut.side) * size_);
            for (Vertex v : cut.side) {
                scratch_.each([&](int w) { rows.forbid_pair(members[v], w); });
            }
            break;  // the later cuts assume that this side is gone
        }
        if (!cuts.empty()) return false;
        for (Vertex& v : members) v = rows.kernel().labels[v];
        context_.incumbent.offer(std::move(members));
        return true;
    }

    Context& context_;
    Recounter<W> recounter_;
    Inheritance<W> inheritance_;
    Partition<W> partition_;
    Bitset<W> scratch_;
    std::vector<int> compatibles_;
    std::vector<int> degree_;
    int to_beat_ = 0;
    int size_ = 0;
    int bound_ = 0;
    bool conflict_free_ = false;
};

}  // namespace wc2club
