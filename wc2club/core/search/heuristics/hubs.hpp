// Quick heuristics around hubs, the vertices of highest degree.
#pragma once

#include "branching/branch.hpp"

namespace wc2club {

// A heuristic's kernel has this many rows for each member of the club that it seeks, plus some.
inline constexpr double kRowsPerMember = 1.5;
// Work charged for each run of a heuristic, for its allocations.
inline constexpr int kHeuristicSetupWork = 1000;

// Reduces a neighbourhood, and dives in the kernel of what is left.
void dive(Context& context, Brancher& brancher, const Csr& graph);

// Tries a few hubs with their common neighbours. This is cheap even before any reduction.
void try_common_neighbors(Context& context, const Csr& graph);

// Seeks clubs within the neighbourhood of one hub.
void try_hubs(Context& context, const Csr& graph);

}  // namespace wc2club
