// The rules of a node in the two triangle models. Deleting makes no new triangle, so a vertex or an
// edge with too few now has too few in every club below the node.
#pragma once

#include "kernel/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// `peeled_` has the vertices that were alive when the edges were last peeled.
template <int W>
class Triangles {
  public:
    void attach(const Kernel& kernel) {
        for (Bitset<W>* set : {&neighbors_, &unchecked_, &peeled_}) set->resize(kernel.words);
    }

    // Deletes vertices that lie in too few triangles. A triangle with a conflict does not count.
    void peel_vertices(const Rows<W>& rows, Context& context, Bitset<W>& alive) {
        alive.each([&](int v) {
            neighbors_.assign_and(alive, rows.adjacent(v), rows.compatible(v));
            std::int64_t missing = context.rule.vertex_triangles + FAULT(vertex_triangles);
            int rows_read = 1;
            for (int w; missing > 0 && (w = neighbors_.first_and(neighbors_)) >= 0; ++rows_read) {
                neighbors_.reset(w);
                missing -= neighbors_.count_and(rows.adjacent(w), rows.compatible(w));
            }
            context.meter.charge(rows_read * (rows.words() + 8));
            if (missing > 0) alive.reset(v);
        });
    }

    // Removes the edges that conflict or lie in too few triangles, until none is left. True if
    // there was one.
    bool peel_edges(Rows<W>& rows, Context& context, const Bitset<W>& alive) {
        unchecked_ = alive;
        if (!rows.own_edges()) {
            // Both ends of an edge that has lost a triangle are next to the vertex that went.
            peeled_ -= alive;
            neighbors_.clear();
            peeled_.each([&](int v) { neighbors_ |= rows.adjacent(v); });
            unchecked_ &= neighbors_;
        }
        peeled_ = alive;
        bool has_removed = false;
        while (unchecked_.any()) {
            unchecked_.each([&](int v) {
                unchecked_.reset(v);
                // An edge is left to the end that is checked last.
                neighbors_.assign_and(alive, rows.adjacent(v));
                neighbors_ -= unchecked_;
                context.meter.charge((neighbors_.count() + 4) * (rows.words() + 8) / 2);
                neighbors_.each([&](int w) {
                    if (test_bit(rows.compatible(v), w) &&
                        alive.count_and(rows.adjacent(v), rows.adjacent(w)) >=
                            context.rule.edge_triangles + FAULT(edge_triangles))
                        return;
                    rows.remove_edge(v, w);
                    unchecked_.set(v);
                    unchecked_.set(w);
                    has_removed = true;
                });
            });
        }
        return has_removed;
    }

  private:
    Bitset<W> neighbors_, unchecked_, peeled_;
};

}  // namespace wc2club
