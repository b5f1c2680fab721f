#include "heuristics/hubs.hpp"

#include <algorithm>

#include "graph/truss.hpp"
#include "reduction/ball.hpp"
#include "reduction/components.hpp"
#include "reduction/reduced_graph.hpp"

namespace wc2club {
namespace {

void offer(Context& context, const Csr& graph, std::vector<Vertex> club) {
    if (std::ssize(club) <= context.to_beat()) return;
    for (Vertex& v : club) v = graph.label(v);
    context.offer(std::move(club));
}

// Unlike `max_element`, the search for the value is vectorised.
Vertex place_of_most(const std::vector<int>& values) {
    int most = values.front();
    for (int value : values) most = std::max(most, value);
    return std::ranges::find(values, most) - values.begin();
}

// From diameter four on, a 2-club may take every vertex that has k neighbours in it. After fewer
// than k deletions, two such vertices are still next to members, and those within two steps.
void add_neighbors(Context& context, const Csr& graph, std::vector<Vertex>& club) {
    const int k = context.rule.degree;
    std::vector<int> links(graph.n);
    for (Vertex v : club) links[v] = k;
    context.meter.charge(graph.n / 2);
    for (std::size_t i = 0, members = club.size(); i < members; ++i) {
        context.meter.charge(2 * graph.degree(club[i]));
        for (Vertex w : graph.neighbors(club[i])) {
            if (++links[w] == k) club.push_back(w);
        }
    }
}

// A clique of `degree` vertices with any of their common neighbours is a club in every model, and
// so is a clique alone where only cliques are sought.
void try_hub_clique(Context& context, const Csr& graph, Vertex hub) {
    const int length = context.rule.cliques_only() ? graph.n : context.rule.degree;
    std::vector<Vertex> clique{hub},
        common(graph.neighbors(hub).begin(), graph.neighbors(hub).end());
    std::vector<Vertex> narrowed;
    const bool is_wide = context.rule.diameter >= 4 && !context.rule.cliques_only();
    while (is_wide || std::ssize(clique) + std::ssize(common) > context.to_beat()) {
        if (std::ssize(clique) == length || common.empty()) {
            const bool has_level = !common.empty();
            common.insert(common.begin(), clique.begin(), clique.end());
            if (is_wide && has_level) add_neighbors(context, graph, common);
            common.resize(std::min<std::size_t>(common.size(), context.rule.cap));
            return offer(context, graph, std::move(common));
        }
        const Vertex next = std::ranges::max(common, {}, [&](Vertex v) { return graph.degree(v); });
        context.meter.charge(4 * (std::ssize(common) + graph.degree(next)));
        narrowed.clear();
        std::ranges::set_intersection(common, graph.neighbors(next), std::back_inserter(narrowed));
        common.swap(narrowed);
        clique.push_back(next);
    }
}

// Any k vertices with at least k common neighbours are a club with them. If edges need paths too,
// those from a hub run through the other hubs next to it, and through the common neighbours.
void offer_biclique(Context& context, const Csr& graph, const std::vector<Vertex>& hubs,
                    std::vector<Vertex> common) {
    if (context.rule.edges_too) {
        int lacking = 0;
        for (Vertex hub : hubs) {
            const auto is_apart = [&](Vertex other) {
                return other != hub && !graph.has_edge(hub, other);
            };
            lacking = std::max<int>(lacking, std::ranges::count_if(hubs, is_apart));
        }
        std::vector<Vertex> kept =
            core(context.induce(graph, common).view(), lacking, context.meter);
        for (Vertex& v : kept) v = common[v];
        common = std::move(kept);
    }
    if (common.size() < hubs.size()) return;
    common.insert(common.end(), hubs.begin(), hubs.end());
    offer(context, graph, std::move(common));
}

// Adds the hub that keeps the most of the common neighbours. This needs no triangle.
void add_hub(Context& context, const Csr& graph, std::vector<Vertex>& hubs,
             std::vector<Vertex>& common, std::vector<int>& kept) {
    kept.assign(graph.n, 0);
    context.meter.charge(graph.n / 2);
    for (Vertex v : common) {
        for (Vertex w : graph.neighbors(v)) ++kept[w];
        context.meter.charge(2 * graph.degree(v));
    }
    for (Vertex v : hubs) kept[v] = -1;
    hubs.push_back(place_of_most(kept));
    std::erase_if(common, [&](Vertex v) { return !graph.has_edge(v, hubs.back()); });
}

// Where a search is so expensive that more than one greedy biclique pays.
bool is_dense(const Context& context, const Csr& graph) {
    constexpr int kDenseDegree = 32;  // mean degree
    return context.rule.diameter == 2 && graph.arcs() >= context.threshold(kDenseDegree) * graph.n;
}

void try_biclique(Context& context, const Csr& graph, Vertex hub, std::vector<int>& kept) {
    const int k = context.rule.degree;
    std::vector<Vertex> hubs{hub}, common(graph.neighbors(hub).begin(), graph.neighbors(hub).end());
    while (std::ssize(hubs) < k) {
        if (std::ssize(common) < k || std::ssize(common) + k <= context.to_beat()) return;
        add_hub(context, graph, hubs, common, kept);
    }
    // The first hubs were chosen blindly. So after a new best club, each is replaced in turn.
    for (int turns = 0;; --turns) {
        const int before = context.to_beat();
        if (std::ssize(common) + k > before) offer_biclique(context, graph, hubs, common);
        if (context.to_beat() > before) turns = k - 1;
        if (turns == 0 || !is_dense(context, graph)) return;
        hubs.erase(hubs.begin());
        common.assign(graph.neighbors(hubs[0]).begin(), graph.neighbors(hubs[0]).end());
        for (Vertex other : std::span(hubs).subspan(1)) {
            context.meter.charge(kSearchCost * common.size());
            std::erase_if(common, [&](Vertex v) { return !graph.has_edge(v, other); });
        }
        add_hub(context, graph, hubs, common, kept);
    }
}

// A hub, its neighbours, and the other vertices that have just those neighbours. This is a 2-club,
// and so is any connected part of it that holds the hub.
std::vector<Vertex> star_with_twins(Context& context, const Csr& graph, Vertex hub) {
    std::vector<Vertex> star = closed_neighborhood(graph, hub);
    const auto leaves = graph.neighbors(hub);
    const Vertex leaf = std::ranges::min(leaves, {}, [&](Vertex v) { return graph.degree(v); });
    context.meter.charge(graph.degree(hub) + graph.degree(leaf));
    for (Vertex v : graph.neighbors(leaf)) {
        if (v != hub && std::ranges::equal(graph.neighbors(v), leaves)) star.push_back(v);
    }
    return sorted(star, graph.n);
}

// The vertices within half the diameter of a hub or, if that is odd, of its edge to another hub.
std::vector<Vertex> around(Context& context, Ball& ball, const Csr& graph, Vertex hub) {
    if (context.rule.diameter == 2) return star_with_twins(context, graph, hub);
    std::vector<Vertex> centers{hub};
    if (context.rule.diameter % 2)
        centers.push_back(
            std::ranges::max(graph.neighbors(hub), {}, [&](Vertex v) { return graph.degree(v); }));
    return sorted(ball.within({graph, graph.n}, centers, context.rule.diameter / 2), graph.n);
}

// The largest triangle club in a hub's star is its truss. That keeps the hub's edge to each leaf
// that stays, since those edges could be added with enough triangles.
void try_truss(Context& context, Subgraph star) {
    const Subgraph rest = truss(std::move(star), context.rule, context.meter);
    std::vector<Vertex> club = all_vertices(rest.view());
    std::erase_if(club, [&](Vertex v) { return rest.view().degree(v) == 0; });
    offer(context, rest.view(), std::move(club));
}

// Calls `attempt` for the vertices by descending degree, while the budget lasts.
template <class Attempt>
void for_hubs(Context& context, const Csr& graph, double work_per_arc, Attempt attempt) {
    constexpr int kHubSetupWork = 100;  // work for each hub, so small ones are not free
    if (graph.arcs() == 0) return;
    const std::int64_t end = context.meter.work() + std::int64_t(work_per_arc * graph.arcs());
    // At diameter two, an attempt finds little beyond the hub's neighbourhood.
    const auto least_degree = [&] {
        return context.rule.diameter > 2 ? 1 : std::max(context.to_beat(), 1);
    };
    std::vector<int> degree(graph.n);
    for (Vertex v = 0; v < graph.n; ++v) degree[v] = graph.degree(v);
    const Vertex first = place_of_most(degree);
    if (degree[first] < least_degree()) return;
    attempt(first);
    if (context.meter.work() > end) return;
    // In a mesh, most vertices have the same degree, and the work lasts for few of them.
    const int most_tries = (end - context.meter.work()) / kHubSetupWork + 1;
    const int least = least_degree();
    std::vector<int> taken(degree[first] + 1);
    std::vector<Vertex> hubs;
    for (Vertex v = 0; v < graph.n; ++v) {
        if (degree[v] < least || taken[degree[v]] == most_tries || v == first) continue;
        ++taken[degree[v]];
        hubs.push_back(v);
    }
    sort_descending(hubs, degree);
    for (Vertex hub : hubs) {
        if (degree[hub] < least_degree() || context.meter.work() > end) return;
        context.meter.charge(degree[hub] + kHubSetupWork);
        attempt(hub);
    }
}

}  // namespace

void dive(Context& context, Brancher& brancher, const Csr& graph) {
    ReducedGraph rest(graph);
    rest.sweep_degrees(context);
    // A dive is meant to be cheap, so it takes only the most promising vertices. But a connected
    // club may be most of a hub's neighbourhood, however small the incumbent is.
    constexpr int kDiveRows = 1024, kRowsPerNeighbor = 2;
    int most = kRowsPerMember * context.to_beat();
    for (Vertex v = 0; context.rule.degree_exceeds_paths() && v < rest.graph().n; ++v)
        most = std::max(most, kRowsPerNeighbor * rest.graph().degree(v));
    most = std::min({rest.size(), kDiveRows + most, kLargeKernel});
    const Twins twins = most > context.merge_from() ? rest.find_twins(context) : Twins();
    std::vector<Vertex> members = rest.by_descending_bound();
    members.resize(most);
    Kernel kernel;
    if (context.load(kernel, rest.graph(), twins, members)) brancher.dive(kernel, Goal::quick_dive);
}

void try_common_neighbors(Context& context, const Csr& graph) {
    constexpr double kCliqueWork = 0.25;  // per arc, which is little beside reading the graph
    const Rule& rule = context.rule;
    Ball ball(context);
    for_hubs(context, graph, kCliqueWork, [&](Vertex hub) {
        if (rule.degree == 1 && !rule.has_cap())
            return offer(context, graph, around(context, ball, graph, hub));
        try_hub_clique(context, graph, hub);
    });
    if (rule.degree < 2 || rule.has_triangles()) return;
    std::vector<int> kept;
    const auto attempt = [&](Vertex hub) { try_biclique(context, graph, hub, kept); };
    const std::int64_t by_cliques = context.to_beat();
    for_hubs(context, graph, kCliqueWork, attempt);
    // With so few triangles, the best club is likely a biclique, which no other heuristic finds.
    constexpr int kBicliqueLead = 2;      // times the size that cliques of hubs gave
    constexpr double kBicliqueWork = 32;  // per arc
    if (is_dense(context, graph) && context.to_beat() > kBicliqueLead * by_cliques)
        for_hubs(context, graph, kBicliqueWork, attempt);
}

void try_hubs(Context& context, const Csr& graph) {
    // Work per arc of the graph, about that of a degree sweep; and per arc of one neighbourhood.
    constexpr double kComponentWork = 1, kDiveWork = 2;
    constexpr int kHubComponentWork = 256;
    const Rule& rule = context.rule;
    if (rule.degree == 1) return;  // the whole neighbourhood has been offered already
    Ball ball(context);
    Brancher brancher(context);
    if (rule.connectivity > 1) {
        for_hubs(context, graph, kComponentWork, [&](Vertex hub) {
            // A k-connected component that holds the hub has diameter two.
            context.meter.charge(kHeuristicSetupWork);
            Subgraph near = context.induce(graph, star_with_twins(context, graph, hub));
            const std::int64_t budget = kHubComponentWork * std::ssize(near.targets);
            visit_components(context, std::move(near), budget,
                             [&](std::vector<Vertex> set, bool is_component) {
                                 if (is_component && std::ranges::count(set, graph.label(hub)))
                                     context.offer(std::move(set));
                             });
        });
        if (rule.diameter == 2) return;
    }
    for_hubs(context, graph, kDiveWork, [&](Vertex hub) {
        context.meter.charge(kHeuristicSetupWork);
        Subgraph near = context.induce(graph, around(context, ball, graph, hub));
        // A dive counts triangles faster, but its kernel holds only so many vertices.
        if (rule.has_triangles() && near.view().n > context.threshold(kLargeKernel))
            return try_truss(context, std::move(near));
        dive(context, brancher, near.view());
    });
}

}  // namespace wc2club
