// Counts critical pairs, to guide branching in a narrow kernel whose pairs need one path. A pair is
// critical if it has a single common neighbour, so that deleting this vertex makes a conflict.
#pragma once

#include <array>

#include "kernel/rows.hpp"

namespace wc2club {

template <int W>
class CriticalPairs {
  public:
    void count(const Rows<W>& rows, const Bitset<W>& alive) {
        alive.each([&](int v) {
            Bitset<W> once, twice, thrice, both;
            neighbors_[v].assign_and(alive, rows.adjacent(v), rows.compatible(v));
            neighbors_[v].each([&](int w) {
                both.assign_and(twice, rows.adjacent(w));
                thrice |= both;
                both.assign_and(once, rows.adjacent(w));
                twice |= both;
                once |= rows.adjacent(w);
            });
            Bitset<W> far;
            far.assign_and(alive, rows.compatible(v));
            far -= rows.adjacent(v);
            far.reset(v);
            by_one_[v].assign_minus(far, twice);
            by_two_[v].assign_and(far, twice);
            by_two_[v] -= thrice;
        });
    }

    // The vertices with which v has a single common neighbour.
    int single_paths(int v) const { return by_one_[v].count(); }

    // The critical pairs that depend on v. A pair with one more common neighbour counts a little.
    float load(int v) const {
        constexpr float kDoublePathWeight = 0.15f;  // fitted to the number of nodes
        int only = 0, either = 0;
        neighbors_[v].each([&](int w) {
            only += neighbors_[v].count_and(by_one_[w]);
            either += neighbors_[v].count_and(by_two_[w]);
        });
        return only + kDoublePathWeight * either;
    }

  private:
    std::array<Bitset<W>, W * kWordBits> neighbors_, by_one_, by_two_;
};

}  // namespace wc2club
