// The rule "forced neighbours".
//
// If v has no common neighbour to spare with a fixed vertex, a club with v holds all of them. So v
// inherits their conflicts. If w is the only common neighbour, and w conflicts with x, so does v.
#pragma once

#include "kernel/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

template <int W>
class ForcedNeighbors {
  public:
    void attach(const Kernel& kernel) {
        for (Bitset<W>* set : {&links_, &candidates_, &common_, &kept_}) set->resize(kernel.words);
    }

    // Each path from another vertex to the fixed `anchor` starts at a vertex in `near`.
    void apply(Rows<W>& rows, Context& context, Bitset<W>& alive, Bitset<W>& fixed, int anchor,
               const Word* near) {
        const int paths = context.rule.paths;
        links_.assign_and(alive, near, rows.compatible(anchor));
        candidates_.assign_minus(alive, rows.adjacent(anchor));
        candidates_.reset(anchor);
        if (paths == 1) drop_twice_linked(rows);
        context.meter.charge((candidates_.count() + links_.count()) * (rows.words() + 4));
        candidates_.each([&](int v) {
            common_.assign_and(links_, rows.adjacent(v), rows.compatible(v));
            const int count = common_.count();
            if (count > paths + FAULT(inheritance)) return;
            kept_ = alive;
            common_.each([&](int w) { kept_ &= rows.compatible(w); });
            if (count < paths || !kept_.test(v)) return alive.reset(v);
            if (fixed.test(v)) fixed |= common_;
            common_.assign_and(alive, rows.compatible(v));
            common_ -= kept_;
            rows.forbid_pairs(v, common_);
        });
    }

  private:
    // Where one path is enough, a vertex with two has no forced neighbour.
    void drop_twice_linked(const Rows<W>& rows) {
        kept_.clear();
        links_.each([&](int w) {
            common_.assign_and(kept_, rows.adjacent(w));
            candidates_ -= common_;
            kept_ |= rows.adjacent(w);
        });
    }

    Bitset<W> links_, candidates_, common_, kept_;
};

}  // namespace wc2club
