// Counts the triangles of a sparse graph, for the two triangle models.
#pragma once

#include "base/rule.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// Deletes the edges that lie in too few triangles, or have an end that does. This is one round of a
// k-truss computation, so some of the other edges may now lie in too few.
inline Subgraph without_weak_edges(const Csr& graph, const Rule& rule, Meter& meter) {
    // Each edge is listed at its end of lower degree, which leaves no long list.
    const auto is_listed = [&](Vertex v, Vertex w) {
        return std::pair(graph.degree(v), v) < std::pair(graph.degree(w), w);
    };
    std::vector<std::int64_t> first{0};
    std::vector<Vertex> ends;
    ends.reserve(graph.arcs() / 2);
    for (Vertex v = 0; v < graph.n; ++v) {
        for (Vertex w : graph.neighbors(v)) {
            if (is_listed(v, w)) ends.push_back(w);
        }
        first.push_back(std::ssize(ends));
        meter.charge(4 * graph.degree(v) + 4);
    }

    // `place` has v's edge to each vertex, counted from 1. Slot 0 takes what is no triangle.
    std::vector<int> of_edge(ends.size()), place(graph.n), found;
    for (Vertex v = 0; v < graph.n; ++v) {
        const int count = first[v + 1] - first[v];
        const Vertex* const own = ends.data() + first[v];
        found.assign(count + 1, 0);
        for (int i = 0; i < count; ++i) place[own[i]] = i + 1;
        for (int i = 0; i < count; ++i) {
            int closed = 0;
            for (auto edge = first[own[i]], end = first[own[i] + 1]; edge < end; ++edge) {
                const int third = place[ends[edge]];
                ++found[third];
                of_edge[edge] += third > 0;
                closed += third > 0;
            }
            found[i + 1] += closed;
            meter.charge(4 * (first[own[i] + 1] - first[own[i]]) + 8);
        }
        for (int i = 0; i < count; ++i) place[own[i]] = 0, of_edge[first[v] + i] += found[i + 1];
    }
    std::vector<std::int64_t> twice(graph.n);  // each vertex's triangles
    for (Vertex v = 0; v < graph.n; ++v) {
        for (auto edge = first[v]; edge < first[v + 1]; ++edge)
            twice[v] += of_edge[edge], twice[ends[edge]] += of_edge[edge];
    }

    // The lists ascend, so each is met in its own order from its other ends too.
    std::vector<std::int64_t> next = first;
    Subgraph rest;
    for (Vertex v = 0; v < graph.n; ++v) {
        std::int64_t own = first[v];
        for (Vertex w : graph.neighbors(v)) {
            const int triangles = of_edge[is_listed(v, w) ? own++ : next[w]++];
            if (triangles >= rule.edge_triangles + FAULT(truss) &&
                std::min(twice[v], twice[w]) / 2 >= rule.vertex_triangles)
                rest.targets.push_back(w);
        }
        rest.offsets.push_back(std::ssize(rest.targets));
        rest.labels.push_back(graph.label(v));
        meter.charge(8 * graph.degree(v) + 4);
    }
    return rest;
}

}  // namespace wc2club
