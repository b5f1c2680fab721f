// Many solves on one graph, for ties, disjoint clubs and the club through each vertex.
#pragma once

#include <optional>

#include "reduction/ball.hpp"
#include "solve.hpp"

namespace wc2club {

// Holds a bound for each vertex, and scratch space as large as the graph. So a solve with required
// vertices costs only as much as their surroundings, and leaves out what earlier ones ruled out.
class Session {
  public:
    explicit Session(const Csr& graph)
        : graph_(graph), bounds_(graph.n, graph.n), degrees_(graph.n) {
        for (Vertex v = 0; v < graph.n; ++v) degrees_[v] = graph.degree(v) + 1;
    }

    const Csr& graph() const { return graph_; }

    // Says that no club of interest with one of these vertices exceeds `bound`. 0 removes them.
    void limit(const std::vector<Vertex>& vertices, int bound) {
        for (Vertex v : vertices) {
            bounds_[v] = std::min(bounds_[v], bound);
            if (bound == 0) degrees_[v] = 0;
        }
    }

    // Solves among the given vertices, or else among all. It takes no known club, only a floor.
    Outcome solve(Request request, std::optional<std::vector<Vertex>> among) {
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
        if (std::ssize(members) > request.floor &&
            std::ranges::includes(members, request.containing)) {
            const Subgraph subgraph = context_.induce(graph_, members);
            Csr unlabelled = subgraph.view();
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

  private:
    const Csr graph_;
    std::vector<int> bounds_;
    // As `LiveGraph` takes them: 0 for a removed vertex, and else no less than its degree.
    std::vector<int> degrees_;
    Incumbent nothing_{{}};
    Context context_{{}, {}, nothing_, Meter([] { return false; })};
    Ball ball_{context_};
};

}  // namespace wc2club
