// Counts the triangles of a sparse graph, for the two triangle models.
#pragma once

#include "base/rule.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// The same vertices, without the edges that lie in too few triangles, or have an end that does.
// It takes one round, so some of the others may now lie in too few.
Subgraph without_weak_edges(const Csr& graph, const Rule& rule, Meter& meter);

}  // namespace wc2club
