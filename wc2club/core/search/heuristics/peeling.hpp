// A heuristic for diameters beyond two, where a club may hold much of the graph.
#pragma once

#include <cmath>

#include "branching/branch.hpp"
#include "reduction/bfs_balls.hpp"

namespace wc2club {

// False if the kernel would be too large.
inline bool dive_if_small(Context& context, const Csr& graph, std::span<const Vertex> members) {
    const Twins twins = context.techniques.twins ? Twins(graph, context.meter) : Twins();
    const auto is_row = [&](Vertex v) { return !twins.is_spare(v, context.rule.enough_twins()); };
    if (std::ranges::count_if(members, is_row) > kLargeKernel) return false;
    Kernel kernel;
    if (context.load(kernel, graph, twins, members))
        Brancher(context).dive(kernel, Goal::quick_dive);
    return true;
}

// A dive that starts without a kernel. It deletes the vertices with the smallest balls in batches,
// until a kernel, which knows the conflicts themselves, can take over. `counts` bounds the clubs of
// each vertex, and may stem from a larger graph.
inline void peel_by_multi_bfs(ThreadPool& pool, const Csr& whole, std::vector<int> counts) {
    constexpr double kPeelDrop = 1.3;  // a step deletes gap / 1.3; smaller steps cost more searches
    constexpr int kPeelGap = 12;    // a kernel takes over at a gap of 1/12, where counts say little
    constexpr int kPeelShare = 32;  // where none fits, 1/32 of the vertices with conflicts go
    Context& context = pool.main_context();
    Subgraph subgraph;
    for (Csr graph = whole;; counts = count_by_multi_bfs(pool, graph = subgraph.view())) {
        std::vector<Vertex> order = all_vertices(graph);
        const int bound = club_bound(counts, graph.n), gap = graph.n - bound;
        if (bound <= context.to_beat()) return;
        std::erase_if(order, [&](Vertex v) { return counts[v] <= context.to_beat(); });
        for (Vertex v : order) {
            if (context.incumbent.is_required(graph.label(v))) counts[v] = graph.n;
        }
        sort_descending(order, counts);
        const bool is_settled = gap == 0 && !subgraph.labels.empty();  // by counts in this graph
        if (is_settled && context.rule.degree == 1) {
            for (Vertex& v : order) v = graph.label(v);
            return context.offer(order);
        }
        int drop = std::ceil(gap / kPeelDrop);
        if (gap <= graph.n / kPeelGap) {
            if (dive_if_small(context, graph, order) || is_settled) return;
            const auto has_conflict = [&](Vertex v) { return counts[v] < graph.n; };
            drop = std::max<int>(drop, std::ranges::count_if(order, has_conflict) / kPeelShare);
        }
        order.resize(std::min<int>(order.size(), graph.n - drop));
        subgraph = context.induce(graph, sorted(order, graph.n));
    }
}

}  // namespace wc2club
