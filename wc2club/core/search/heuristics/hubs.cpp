#include "heuristics/hubs.hpp"

#include <algorithm>
#include <numeric>

#include "graph/cuts.hpp"
#include "heuristics/dive.hpp"

namespace wc2club {
namespace {

void offer(Context& context, const Csr& graph, std::vector<Vertex> club) {
    if (std::ssize(club) <= context.to_beat()) return;
    for (Vertex& v : club) v = graph.label(v);
    context.incumbent.offer(std::move(club));
}

// A clique of `level` vertices with all their common neighbours is a club in every model, and
// so is a clique alone where only cliques are sought.
void try_chain(Context& context, const Csr& graph, Vertex hub) {
    const int length = context.rule.cliques_only() ? graph.n : context.rule.degree;
    std::vector<Vertex> chain{hub},
        common(graph.neighbors(hub).begin(), graph.neighbors(hub).end());
    std::vector<Vertex> narrowed;
    while (std::ssize(chain) + std::ssize(common) > context.to_beat()) {
        if (std::ssize(chain) == length || common.empty()) {
            common.insert(common.end(), chain.begin(), chain.end());
            return offer(context, graph, std::move(common));
        }
        const Vertex next = std::ranges::max(common, {}, [&](Vertex v) { return graph.degree(v); });
        context.meter.charge(4 * (std::ssize(common) + graph.degree(next)));
        narrowed.clear();
        std::ranges::set_intersection(common, graph.neighbors(next), std::back_inserter(narrowed));
        common.swap(narrowed);
        chain.push_back(next);
    }
}

// Any set around a universal vertex has diameter two, so only its small cuts have to go.
void try_cuts(Context& context, Subgraph around) {
    while (std::ssize(around.labels) > context.to_beat()) {
        const Csr graph = around.view();
        const std::vector<Cut> cuts = find_cuts(graph, context.rule.connectivity, context.meter);
        if (cuts.empty()) return context.incumbent.offer(std::move(around.labels));
        std::vector<Vertex> rest(graph.n);
        std::iota(rest.begin(), rest.end(), 0);
        for (const Cut& cut : cuts) {
            for (Vertex v : cut.side) rest[v] = -1;
        }
        std::erase(rest, -1);
        around = induce(graph, rest, context.positions);
    }
}

}  // namespace

void try_hubs(Context& context, const Csr& graph) {
    if (graph.n == 0) return;
    std::vector<int> degree(graph.n);
    for (Vertex v = 0; v < graph.n; ++v) degree[v] = graph.degree(v);
    try_chain(context, graph, std::ranges::max_element(degree) - degree.begin());
    std::vector<Vertex> hubs;
    for (Vertex v = 0; v < graph.n; ++v) {
        if (degree[v] >= context.to_beat()) hubs.push_back(v);
    }
    sort_descending(hubs, degree);

    const auto for_hubs = [&](std::int64_t budget, auto attempt) {
        const std::int64_t end = context.meter.work() + budget;
        for (Vertex hub : hubs) {
            if (degree[hub] < context.to_beat() || context.meter.work() > end) return;
            context.meter.charge(degree[hub]);
            attempt(hub);
        }
    };
    for_hubs(graph.arcs() / 4, [&](Vertex hub) { try_chain(context, graph, hub); });
    Brancher brancher(context);
    for_hubs(graph.arcs(), [&](Vertex hub) {
        Subgraph around = induce(graph, closed_neighborhood(graph, hub), context.positions);
        for (Vertex w : graph.neighbors(hub)) context.meter.charge(2 * degree[w]);
        if (context.rule.connectivity > 1) {
            try_cuts(context, std::move(around));
        } else {
            dive(context, brancher, around.view());
        }
    });
}

}  // namespace wc2club
