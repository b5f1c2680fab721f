// Finds small vertex cuts, or shows that a graph is k-connected.
#pragma once

#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// Removing `separator` disconnects `side` from the other vertices, which are at least as many.
struct Cut {
    std::vector<Vertex> side;
    std::vector<Vertex> separator;
};

// Cuts of fewer than k vertices. Each is a cut of what is left once the earlier sides are deleted.
// The graph has more than k vertices, and is k-connected exactly if the list is empty.
std::vector<Cut> find_cuts(const Csr& graph, int k, Meter& meter);

}  // namespace wc2club
