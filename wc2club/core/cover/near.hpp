// Two vertices are near if the graph joins them within s steps. A club is a clique of near
// vertices. So the fewest cliques that cover any set of vertices bound the number of clubs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "effort.hpp"

namespace wc2club::cover {

struct Graph {
    std::span<const std::int64_t> offsets;
    std::span<const int> targets;

    int size() const { return int(offsets.size()) - 1; }
    std::span<const int> neighbors(int v) const {
        return targets.subspan(offsets[v], offsets[v + 1] - offsets[v]);
    }
};

// For each vertex, those that are near it, ascending and without itself.
using NearGraph = std::vector<std::vector<int>>;

// A maximal set of vertices of which no two are near. It is found greedily.
std::vector<int> far_vertices(const Graph& graph, int s);

// The near graph of some of the vertices, numbered anew. It leaves out many that are dominated
// (see `kernel.hpp`), and those with the largest balls if all would cost too much.
NearGraph near_graph(const Graph& graph, int s, Effort& effort);

}  // namespace wc2club::cover
