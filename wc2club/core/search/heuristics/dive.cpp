#include "heuristics/dive.hpp"

#include "reduction/remainder.hpp"

namespace wc2club {

void dive(Context& context, Brancher& brancher, const Csr& graph) {
    Remainder rest(graph);
    rest.sweep_degrees(context);
    std::vector<Vertex> members = rest.by_descending_reach();
    members.resize(std::min<std::size_t>(members.size(), kLargeKernel));
    Kernel kernel;
    if (context.load(kernel, rest.graph(), members)) brancher.dive(kernel);
}

}  // namespace wc2club
