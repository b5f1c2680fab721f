// Partitions around centres.
//
// All that is within s / 2 steps (rounded down) of one vertex is a club. For odd s, the centre can
// be a clique: two members are then 1 + 1 + 1 steps apart at s = 3. If each vertex goes to its
// nearest centre, the paths to a centre stay within its cluster. So few centres that reach
// everyone give a small partition, and finding them is a set cover problem.
#pragma once

#include <optional>

#include "clusters.hpp"
#include "set_cover.hpp"

namespace wc2club::partition {

// Each vertex's nearest centre, or kUnplaced if none is within the radius.
inline Vertices nearest_centres(Graph graph, int s, const Lists& centres) {
    Vertices cluster_of(graph.n(), kUnplaced), found;
    const auto take = [&](int v, int cluster) {
        if (cluster_of[v] != kUnplaced) return;
        cluster_of[v] = cluster;
        found.push_back(v);
    };
    for (int cluster = 0; cluster < std::ssize(centres); ++cluster) {
        for (const int v : centres[cluster]) take(v, cluster);
    }
    std::size_t next = 0;
    for (int steps = s / 2; steps > 0 && next < found.size(); --steps) {
        for (const std::size_t end = found.size(); next < end; ++next) {
            for (const int w : graph[found[next]]) take(w, cluster_of[found[next]]);
        }
    }
    return cluster_of;
}

// In about s passes over the graph. A vertex of low degree has the fewest centres to choose from,
// so it chooses first, and climbs to ever higher degrees.
inline Lists greedy_centres(Graph graph, int s) {
    const auto degree = [&](int v) { return graph.degree(v); };
    Vertices order(graph.n()), uphill(graph.n()), found;
    for (int v = 0; v < graph.n(); ++v) {
        order[v] = v;
        uphill[v] = degree(v) ? std::ranges::max(graph[v], {}, degree) : v;
    }
    std::ranges::stable_sort(order, {}, degree);
    std::vector<int> distance(graph.n(), s / 2 + 1);  // to the nearest centre
    Lists centres;
    for (int v : order) {
        if (distance[v] <= s / 2) continue;
        for (int steps = s / 2; steps > 0 && degree(uphill[v]) >= degree(v); --steps) v = uphill[v];
        found.assign(1, v);
        if (s % 2 && uphill[v] != v) found.push_back(uphill[v]);
        centres.push_back(found);
        for (const int w : found) distance[w] = 0;
        for (std::size_t next = 0; next < found.size(); ++next) {
            const int further = distance[found[next]] + 1;
            if (further > s / 2) break;
            for (const int w : graph[found[next]]) {
                if (distance[w] <= further) continue;
                distance[w] = further;
                found.push_back(w);
            }
        }
    }
    return centres;
}

// The set cover problem of the centres: its sets are their balls.
class CentreCover {
  public:
    CentreCover(Graph graph, int s, Meter& meter, Random& random)
        : graph_(graph), s_(s), meter_(meter) {
        // If u's closed neighbourhood lies within v's, then v is the better centre of the two, and
        // any centre that reaches u reaches v too.
        std::vector<char> is_centre(graph.n(), true), is_element(graph.n(), true);
        for (int u = 0; u < graph.n(); ++u) {
            for (const int v : graph[u]) {
                if ((is_centre[u] || is_element[v]) && lies_within(u, v))
                    is_centre[u] = is_element[v] = false;
            }
        }
        for (int v = 0; v < graph.n() && s % 2 == 0; ++v) {
            if (is_centre[v]) centres_.push_back({v});
        }
        if (s % 2) list_cliques(is_centre);

        Bfs bfs(graph, meter);
        Lists balls;
        std::size_t entries = 0;
        for (const Vertices& centre : centres_) {
            Vertices& ball = balls.emplace_back();
            for (const int v : bfs.run(centre, s / 2, [](int) { return true; })) {
                if (is_element[v]) ball.push_back(v);
            }
            std::ranges::sort(ball);
            meter.spend(8 * ball.size());
            if ((entries += ball.size()) > kMostEntries) return;
        }
        cover.emplace(std::move(balls), graph.n(), meter, random);
    }

    // Empty if the balls are too large to list.
    std::optional<SetCover> cover;

    Vertices clusters(const Vertices& sets) const {
        Lists chosen;
        for (const int set : sets) chosen.push_back(centres_[set]);
        meter_.spend(graph_.targets.size() + graph_.n());
        return nearest_centres(graph_, s_, chosen);
    }

  private:
    // Of all balls together. They take up to 24 bytes each while they are reduced.
    static constexpr std::size_t kMostEntries = 30'000'000;

    // Each vertex may start as many cliques as it has edges, and its share of so many more.
    static constexpr std::size_t kSpareCliques = 1'000'000;

    // Of two twins, only the first lies within the other.
    bool lies_within(int u, int v) {
        if (std::pair(graph_.degree(u), u) > std::pair(graph_.degree(v), v)) return false;
        const auto own = graph_[u];
        const auto lacking =
            std::ranges::find_if(own, [&](int w) { return w != v && !graph_.adjacent(v, w); });
        meter_.spend(8 * (1 + (lacking - own.begin())));
        return lacking == own.end();
    }

    // The maximal cliques, by Bron and Kerbosch's method. Each is found at its vertex of lowest
    // degree, which may have only its share of them.
    void list_cliques(const std::vector<char>& is_centre) {
        const auto rank = [&](int v) { return std::pair(graph_.degree(v), v); };
        for (int u = 0; u < graph_.n(); ++u) {
            if (!is_centre[u]) continue;
            Vertices clique{u}, later, earlier;
            for (const int w : graph_[u]) {
                if (is_centre[w]) (rank(w) > rank(u) ? later : earlier).push_back(w);
            }
            const std::size_t share = later.size() + kSpareCliques / graph_.n();
            extend(clique, later, earlier, centres_.size() + share + 1);
            // So that u is in some centre even if it is left out of the others' shares.
            if (later.empty() && !earlier.empty()) centres_.push_back({u});
        }
    }

    void extend(Vertices& clique, Vertices candidates, Vertices excluded, std::size_t most) {
        if (candidates.empty() && excluded.empty()) centres_.push_back(clique);
        if (candidates.empty()) return;
        const auto common = [&](const Vertices& some, int v) {
            Vertices found;
            std::ranges::copy_if(some, std::back_inserter(found),
                                 [&](int w) { return graph_.adjacent(v, w); });
            meter_.spend(20 + 8 * some.size());
            return found;
        };
        const auto covered = [&](int v) { return common(candidates, v).size(); };
        int pivot = std::ranges::max(candidates, {}, covered);
        if (!excluded.empty())
            pivot = std::ranges::max({pivot, std::ranges::max(excluded, {}, covered)}, {}, covered);
        for (const int v : Vertices(candidates)) {
            if (centres_.size() >= most) return;
            if (graph_.adjacent(pivot, v)) continue;
            clique.push_back(v);
            extend(clique, common(candidates, v), common(excluded, v), most);
            clique.pop_back();
            std::erase(candidates, v);
            excluded.push_back(v);
        }
    }

    const Graph graph_;
    const int s_;
    Meter& meter_;
    Lists centres_;
};

}  // namespace wc2club::partition
