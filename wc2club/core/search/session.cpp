#include "session.hpp"

namespace wc2club {

Session::Session(const Csr& graph) : graph_(graph), bounds_(graph.n, graph.n), degrees_(graph.n) {
    for (Vertex v = 0; v < graph.n; ++v) degrees_[v] = graph.degree(v) + 1;
}

void Session::limit(const std::vector<Vertex>& vertices, int bound) {
    for (Vertex v : vertices) {
        bounds_[v] = std::min(bounds_[v], bound);
        if (bound == 0) degrees_[v] = 0;
    }
}

Outcome Session::solve(Request request, std::optional<std::vector<Vertex>> among) {
    const std::int64_t start = context_.meter.work();
    if (!among && !request.containing.empty()) {
        // Cliques are no exception: if they count, all neighbours are compatible.
        context_.rule = Rule::clubs(request.requirements, request.diameter);
        const auto near =
            ball_.compatible({graph_, graph_.n, degrees_.data()}, request.containing[0]);
        among.emplace(near.begin(), near.end());
    }
    std::vector<Vertex> members = among ? sorted(*among, graph_.n) : all_vertices(graph_);
    std::erase_if(members, [&](Vertex v) { return bounds_[v] <= request.floor; });

    Outcome outcome;
    std::ranges::sort(request.containing);
    if (std::ssize(members) > request.floor && std::ranges::includes(members, request.containing)) {
        const Subgraph part = context_.induce(graph_, members);
        Csr unlabelled = part.view();
        unlabelled.labels = nullptr;
        for (Vertex& v : request.containing) v = context_.positions[v];
        request.visit = [&, visit = std::move(request.visit)](std::vector<Vertex> club) {
            for (Vertex& v : club) v = members[v];
            return visit(club);
        };
        Incumbent incumbent(request.containing);
        outcome = wc2club::solve(unlabelled, request, incumbent);
    } else {
        outcome.upper_bound = request.floor;
        outcome.is_complete = true;
        outcome.threads = request.threads;
    }
    for (Vertex& v : outcome.club) v = members[v];
    for (Vertex& v : outcome.survivors) v = members[v];
    outcome.work += context_.meter.work() - start;
    return outcome;
}

}  // namespace wc2club
