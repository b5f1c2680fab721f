// The graph that a certificate is about, as the caller stores it.
#pragma once

#include <algorithm>
#include <span>

#include "base.hpp"

// Simple and undirected, in compressed sparse rows. Each list of neighbours ascends.
struct Graph {
    int vertex_count;
    const std::int64_t* offsets;
    const int* targets;

    std::span<const int> neighbors(int v) const {
        return {targets + offsets[v], targets + offsets[v + 1]};
    }

    bool has_edge(int v, int w) const { return std::ranges::binary_search(neighbors(v), w); }

    // The vertex that a number of the certificate names.
    int vertex(Number label) const {
        require(label < vertex_count, "the graph has no such vertex");
        return static_cast<int>(label);
    }
};
