// A club at level k is k-connected, so it lies within one maximal k-connected piece of the graph.
#pragma once

#include <functional>

#include "runtime/context.hpp"

namespace wc2club {

// Visits the labels of every piece that beats the incumbent, with `true`. Once the budget is spent,
// it visits the parts that are yet to be split, with `false`.
void visit_pieces(Context& context, Subgraph graph, std::int64_t budget,
                  const std::function<void(std::vector<Vertex>, bool)>& visit);

}  // namespace wc2club
