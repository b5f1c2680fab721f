// The rules of a node under a cap, which only the relative model has.
//
// A pair could have a path for each other member of its club: the edge, and one through each of the
// rest. So with a cap of 21 and 18 paths needed, a pair can miss two. A member that is not next to
// both ends costs the pair one of those, and no further member gives it back.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kernel/rows.hpp"
#include "kernel/state.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Under a cap no twins are merged, so every vertex weighs 1.
template <int W>
class Cap {
  public:
    void attach(const Kernel& kernel) {
        for (Bitset<W>* set : {&free_, &common_}) set->resize(kernel.words);
        if (std::ssize(spare_) < kernel.n) spare_.resize(kernel.n), bound_with_.resize(kernel.n);
    }

    // Groups pay where a club is so dense that its pairs can miss at most half of their paths.
    static bool has_groups(const Context& context) {
        return context.techniques.groups && context.rule.is_dense();
    }

    // Deletes the vertices that do not fit. False if no club of more than `to_beat` is left.
    bool apply(const Rows<W>& rows, Context& context, State<W>& state, int to_beat) {
        const Rule& rule = context.rule;
        const int fixed = state.fixed.count(), room = rule.cap - fixed - FAULT(cap);
        if (room > rule.paths && !has_groups(context)) return true;
        pairs_.clear();
        state.alive.each([&](int v) {
            const bool is_fixed = state.fixed.test(v);
            const int left = room - !is_fixed;
            int least = left < 0 ? -1 : rule.cap - 1 - rule.paths;
            if (is_fixed && fixed == 1) pairs_.push_back({v, v, least});
            state.fixed.each([&](int u) {
                if (u == v || least < 0) return;
                const int spare = test_bit(rows.adjacent(u), v) + left - rule.paths +
                                  state.fixed.count_and(rows.adjacent(u), rows.adjacent(v));
                if (is_fixed && u < v) pairs_.push_back({u, v, spare});
                least = std::min(least, spare);
            });
            context.meter.charge(fixed * (rows.words() + 4));
            spare_[v] = least;
            if (least < 0) state.alive.reset(v);
        });
        if (!state.fixed.subset_of(state.alive)) return false;
        if (!has_groups(context)) return true;
        if (form_groups(rows, context, state) <= to_beat + FAULT(groups)) return false;
        filter(rows, context, state, to_beat);
        return true;
    }

    // After `apply` with groups: whether a free vertex is in one, and a bound on its clubs.
    bool is_grouped(int v) const { return !free_.test(v); }
    int bound_with(int v) const { return bound_with_[v]; }

  private:
    // Two fixed vertices, or the only one twice, and the paths that they can still miss.
    struct Pair {
        int u, v, spare;
    };
    // Free vertices, of which a club has at most `most`.
    struct Group {
        Bitset<W> members;
        int most;
    };

    // If a fixed pair can miss one more path, a club has at most one of the vertices that are not
    // next to both. This takes disjoint groups of that kind greedily, and returns their bound.
    int form_groups(const Rows<W>& rows, Context& context, State<W>& state) {
        free_.assign_minus(state.alive, state.fixed);
        group_count_ = 0;
        int bound = state.alive.count();
        while (const Pair* pair = best_pair(rows, context)) {
            common_.assign_and(free_, rows.adjacent(pair->u), rows.adjacent(pair->v));
            free_ -= common_;
            bound -= free_.count() - pair->spare;
            if (pair->spare == 0) {
                state.alive -= free_;
            } else {
                if (group_count_ == std::ssize(groups_)) groups_.emplace_back();
                groups_[group_count_].members = free_;
                groups_[group_count_++].most = pair->spare;
            }
            free_ = common_;
        }
        return bound;
    }

    // The pair whose group has the most vertices for each spare path. Forgets the useless pairs.
    const Pair* best_pair(const Rows<W>& rows, Context& context) {
        context.meter.charge(std::ssize(pairs_) * (rows.words() + 4));
        const int left = free_.count();
        const Pair* best = nullptr;
        std::int64_t best_size = 0;
        std::size_t kept = 0;
        for (const Pair pair : pairs_) {
            const std::int64_t size =
                left - free_.count_and(rows.adjacent(pair.u), rows.adjacent(pair.v));
            if (size <= pair.spare) continue;
            if (!best || size * best->spare > best_size * pair.spare)
                best = &pairs_[kept], best_size = size;
            pairs_[kept++] = pair;
        }
        pairs_.resize(kept);
        return best;
    }

    // The same bound with v as a member: only `spare_[v]` of the free members are not next to it.
    void filter(const Rows<W>& rows, Context& context, State<W>& state, int to_beat) {
        const int fixed = state.fixed.count();
        state.alive.each([&](int v) {
            if (state.fixed.test(v)) return;
            common_.assign_and(state.alive, rows.adjacent(v), rows.compatible(v));
            int bound = fixed + 1 + spare_[v] + common_.count_and(free_);
            for (const auto& [members, most] : std::span(groups_).first(group_count_))
                bound += std::min(most - members.test(v), common_.count_and(members));
            context.meter.charge((group_count_ + 2) * (rows.words() + 4));
            bound_with_[v] = bound;
            if (bound <= to_beat + FAULT(group_filter)) state.alive.reset(v);
        });
    }

    Bitset<W> free_;  // the alive vertices that are neither fixed nor in a group
    Bitset<W> common_;
    std::vector<int> spare_;  // the paths that a vertex's worst pair with a fixed one can miss
    std::vector<int> bound_with_;
    std::vector<Pair> pairs_;
    std::vector<Group> groups_;  // those beyond the count keep their memory
    int group_count_ = 0;
};

}  // namespace wc2club
