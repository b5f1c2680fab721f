// Keeps the conflicts of a node up to date. Only this step of a node depends on the diameter.
#pragma once

#include "kernel/recount.hpp"
#include "kernel/state.hpp"
#include "node/forced_neighbors.hpp"
#include "node/long_paths.hpp"

namespace wc2club {

// Knows which rows a deletion has made stale, and recounts them.
template <int W>
class Conflicts {
  public:
    Conflicts(Context& context, Rows<W>& rows, State<W>& state)
        : context_(context), rows_(rows), state_(state), long_paths_(context) {}

    void attach(const Kernel& kernel) {
        lost_.resize(kernel.words);
        recounter_.attach(kernel);
        forced_neighbors_.attach(kernel);
        if (is_long()) long_paths_.attach(kernel);
    }

    // Counts the rows of the fixed vertices, and deletes what conflicts with them.
    void recount_fixed() {
        if (W == kWide) {
            lost_.assign_minus(state_.counted, state_.alive);
        } else {
            mark_stale();
        }
        state_.fixed.each([&](int v) {
            const bool has_lost =
                W == kWide && (is_long() ? lost_.any() : lost_.intersects(rows_.adjacent(v)));
            if (!has_lost && !state_.stale.test(v)) return;
            if (!if_long(
                    [&](auto& rows, auto& alive) { long_paths_.find_conflicts(rows, alive, v); }))
                recount(v);
            state_.alive &= rows_.compatible(v);
        });
        state_.stale -= state_.fixed;
    }

    // Counts the other rows. A wide kernel deletes on the way, weakest first, and stops once too
    // little is left of `size`. So does a root's one-word kernel, which seldom survives.
    void recount_rest(int size, int to_beat) {
        mark_stale();
        if (is_long()) {
            if_long([&](auto& rows, auto& alive) {
                if (alive.intersects(state_.stale)) long_paths_.recount(rows, alive);
            });
        } else if (W == kWide || (W == 1 && !rows_.kernel().has_parent)) {
            const Rule& rule = context_.rule;
            const bool has_lost = W == kWide && lost_.any() && !rule.cliques_only();
            // Counting each pair at only one end is half the work. But a whole row shows at once
            // whether its vertex can be deleted, which pays in a first count.
            const bool by_halves = rows_.kernel().has_parent && !rule.cliques_only();
            if (has_lost) context_.meter.charge(rows_.words() * (size / 4L));
            state_.alive.each_backwards([&](int v) {
                const bool is_stale = state_.stale.test(v);
                if (is_stale && !by_halves) {
                    recount(v);
                } else if (is_stale || (has_lost && lost_.intersects(rows_.adjacent(v)))) {
                    context_.meter.charge(recounter_.update(rows_, rule, state_.alive, v));
                }
                if (rows_.weigh(state_.alive, rows_.compatible(v)) > to_beat) return true;
                state_.alive.reset(v);
                return (size -= rows_.kernel().weight(v)) > to_beat;
            });
        } else {
            state_.alive.each_and(state_.stale, [&](int v) { recount(v); });
        }
        state_.stale.clear();
        mirror();
    }

    // Whether the counts above can miss a conflict.
    bool may_hide() const { return is_long() && context_.rule.paths > 1; }
    // Finds those, at a higher cost, and returns their number.
    std::int64_t find_hidden() {
        std::int64_t found = 0;
        if_long(
            [&](auto& rows, auto& alive) { found = long_paths_.find_all_conflicts(rows, alive); });
        if (found) state_.stale = state_.alive;
        return found;
    }

    // Adds the conflicts that follow from other conflicts.
    void derive_conflicts() {
        const Rule& rule = context_.rule;
        if (!context_.techniques.inheritance || rule.cliques_only()) return;
        if (rule.degree_exceeds_paths()) count_compatible_neighbors();
        state_.fixed.each([&](int anchor) {
            const Word* near = rows_.adjacent(anchor);
            if_long([&](auto& rows, auto& alive) {
                near = long_paths_.within(rows, alive, anchor, rule.diameter - 1);
            });
            forced_neighbors_.apply(rows_, context_, state_.alive, state_.fixed, anchor, near);
        });
        mirror();
    }

  private:
    bool is_long() const { return W == kWide && context_.rule.diameter > 2; }

    // Keeps the code for long paths out of the narrow searches.
    template <class Action>
    bool if_long(Action action) {
        if (!is_long()) return false;
        if constexpr (W == kWide) action(rows_, state_.alive);
        return true;
    }

    void mirror() {
        if constexpr (W == kWide) context_.meter.charge(rows_.mirror(state_.alive));
    }

    void recount(int v) {
        context_.meter.charge(recounter_.recount(rows_, context_.rule, state_.alive, v));
    }

    // Losing a vertex changes the common neighbours only of pairs in its neighbourhood.
    void mark_stale() {
        lost_.assign_minus(state_.counted, state_.alive);
        state_.counted = state_.alive;
        if (context_.rule.cliques_only()) return;
        if (is_long() && lost_.any()) state_.stale = state_.alive;
        if (W != kWide) lost_.each([&](int v) { state_.stale |= rows_.adjacent(v); });
    }

    // Vertices of high degree seldom gain a conflict, and cost the most.
    void count_compatible_neighbors() {
        const int degree = context_.rule.degree;
        state_.alive.each([&](int v) {
            if (state_.alive.count_and(rows_.adjacent(v)) >= degree * kFewNeighborsFactor) return;
            context_.meter.charge(
                recounter_.count_compatible_neighbors(rows_, degree, state_.alive, v));
        });
    }

    Context& context_;
    Rows<W>& rows_;
    State<W>& state_;
    Recounter<W> recounter_;
    LongPaths long_paths_;
    ForcedNeighbors<W> forced_neighbors_;
    Bitset<W> lost_;
};

}  // namespace wc2club
