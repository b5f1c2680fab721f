// A lower bound beyond diameter two, where a club may be a large part of the graph.
#pragma once

#include <cmath>

#include "branching/branch.hpp"
#include "reduction/waves.hpp"

namespace wc2club {

// False if the kernel would be too large.
inline bool dive_if_small(Context& context, const Csr& graph, std::span<const Vertex> members) {
    const Twins twins = context.techniques.twins ? Twins(graph, context.meter) : Twins();
    const auto is_row = [&](Vertex v) { return !twins.is_spare(v, context.rule.enough_twins()); };
    if (std::ranges::count_if(members, is_row) > tuning::kLargeKernel) return false;
    Kernel kernel;
    if (context.load(kernel, graph, twins, members))
        Brancher(context).dive(kernel, Goal::quick_dive);
    return true;
}

// A quick dive that starts without a kernel: drops the least compatible vertices in batches, until
// a kernel, which knows the conflicts themselves, does that better. `counts` bounds the clubs of
// each vertex, and is no more than waves would count.
inline void peel_by_waves(Crew& crew, const Csr& whole, std::vector<int> counts) {
    Context& context = crew.leader();
    Subgraph part;
    for (Csr graph = whole;; counts = count_by_waves(crew, graph = part.view())) {
        std::vector<Vertex> order = all_vertices(graph);
        const int bound = club_bound(counts, graph.n), gap = graph.n - bound;
        if (bound <= context.to_beat()) return;
        std::erase_if(order, [&](Vertex v) { return counts[v] <= context.to_beat(); });
        for (Vertex v : order) {
            if (context.incumbent.is_required(graph.label(v))) counts[v] = graph.n;
        }
        sort_descending(order, counts);
        if (gap == 0 && context.rule.degree == 1) {
            for (Vertex& v : order) v = graph.label(v);
            return context.offer(order);
        }
        if (gap <= graph.n / tuning::kPeelGap && dive_if_small(context, graph, order)) return;
        if (gap == 0) return;
        order.resize(std::min<int>(order.size(), graph.n - std::ceil(gap / tuning::kPeelDrop)));
        part = context.induce(graph, sorted(order, graph.n));
    }
}

}  // namespace wc2club
