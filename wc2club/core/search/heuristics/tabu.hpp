// Local search for a club that has one vertex more than the incumbent.
#pragma once

#include <random>
#include <span>

#include "runtime/context.hpp"

namespace wc2club {

// Keeps a pair matrix, so the graph has at most this many vertices.
inline constexpr int kMaxTabuVertices = 3000;

// Swaps vertices in and out of `start` until `patience` swaps in a row bring no progress.
void tabu_search(Context& context, const Csr& graph, std::span<const Vertex> start, int patience,
                 std::minstd_rand& random);

}  // namespace wc2club
