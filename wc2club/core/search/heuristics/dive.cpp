#include "heuristics/dive.hpp"

#include "reduction/remainder.hpp"

namespace wc2club {

void dive(Context& context, Brancher& brancher, const Csr& graph) {
    Remainder rest(graph);
    rest.sweep_degrees(context);
    std::vector<Vertex> members = rest.by_descending_reach();
    // A dive is meant to be cheap, so it takes only the most promising vertices.
    std::int64_t most = 3 * std::int64_t{context.to_beat()} / 2;
    // A connected club may be most of a hub's neighbourhood, even where no chain has come close.
    if (context.rule.connectivity > 1 && !members.empty())
        most = std::max<std::int64_t>(most, 2 * rest.graph().degree(members[0]));
    members.resize(std::min<std::int64_t>({std::ssize(members), 1024 + most, kLargeKernel}));
    Kernel kernel;
    if (context.load(kernel, rest.graph(), members)) brancher.dive(kernel, Dive::quick);
}

}  // namespace wc2club
