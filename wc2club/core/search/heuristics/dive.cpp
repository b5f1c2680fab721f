#include "heuristics/dive.hpp"

#include "reduction/remainder.hpp"

namespace wc2club {

void dive(Context& context, Brancher& brancher, const Csr& graph) {
    Remainder rest(graph);
    rest.sweep_degrees(context);
    std::vector<Vertex> members = rest.by_descending_reach();
    // A dive is meant to be cheap, so it takes only the most promising vertices.
    const int most = std::min<std::int64_t>(kLargeKernel, 1024 + 3 * context.to_beat());
    members.resize(std::min<std::size_t>(members.size(), most));
    Kernel kernel;
    if (context.load(kernel, rest.graph(), members)) brancher.dive(kernel, false);
}

}  // namespace wc2club
