// Finds the vertices that are compatible with one vertex of a sparse graph.
#pragma once

#include <vector>

#include "runtime/context.hpp"

namespace wc2club {

class WedgeCounter {
  public:
    // The vertices compatible with v, v first, in the graph on the vertices below `end` that
    // `is_alive`. The list holds until the next call.
    template <class IsAlive>
    std::span<const Vertex> compatible(Context& context, const Csr& graph, Vertex v, Vertex end,
                                       IsAlive is_alive) {
        const Rule& rule = context.rule;
        if (std::ssize(counts_) < graph.n) {
            counts_.resize(graph.n);
            found_.resize(graph.n + 2);
        }
        // Counts start from a rising base, so that they need no clearing.
        const unsigned paths = rule.cliques_only() ? 1 : std::min(rule.paths, graph.n);
        if (next_base_ > kLastBase) {
            std::ranges::fill(counts_, 0);
            next_base_ = 0;
        }
        const unsigned base = next_base_, enough = base + paths;
        next_base_ = enough + graph.degree(v) + 1;
        unsigned* const counts = counts_.data();
        Vertex* next = found_.data();
        *next++ = v;
        counts[v] = enough;
        const auto neighbors = graph.neighbors(v);
        for (Vertex w : neighbors) {
            counts[w] = rule.edges_too ? base + 1 : enough;
            *next = w;
            next += w < end && counts[w] == enough;
        }
        std::int64_t work = neighbors.size();
        for (Vertex w : neighbors) {
            if (w >= end || rule.cliques_only()) break;
            if (!is_alive(w)) continue;
            work += graph.degree(w);
            for (Vertex x : graph.neighbors(w)) {
                if (x >= end) break;
                const unsigned count = counts[x] = std::max(counts[x], base) + 1;
                *next = x;
                next += count == enough;
            }
        }
        context.meter.charge(2 * work);
        Vertex* const first = found_.data();
        return {first, std::remove_if(first + 1, next, [&](Vertex x) { return !is_alive(x); })};
    }

  private:
    static constexpr unsigned kLastBase = 1u << 30;
    std::vector<unsigned> counts_;
    std::vector<Vertex> found_;
    unsigned next_base_ = 0;
};

}  // namespace wc2club
