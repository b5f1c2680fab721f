// Checks the diameter of each cluster of a partition, in time that does not grow with the graph.
#include <numeric>
#include <stdexcept>

#include "checks.hpp"

namespace wc2club::verify {
namespace {

// A pair, and one more twin to join it.
constexpr int kTwinsForOnePath = 3;

// The subgraph that a cluster induces. A member's number is its place in the cluster.
struct Induced {
    std::vector<std::int64_t> offsets{0};
    std::vector<int> targets;
    bool has_centre = false;  // a member that is adjacent to all others
};

// `place` is -1 for every vertex, before and after.
Induced induce(Lists graph, std::span<const int> cluster, std::vector<int>& place) {
    for (int i = 0; i < std::ssize(cluster); ++i) place.at(cluster[i]) = i;
    Induced induced;
    for (const int v : cluster) {
        const std::int64_t start = induced.offsets.back();
        for (const int w : graph[v]) {
            if (place[w] >= 0) induced.targets.push_back(place[w]);
        }
        std::sort(induced.targets.begin() + start, induced.targets.end());
        induced.offsets.push_back(induced.targets.size());
        induced.has_centre |= induced.offsets.back() - start == std::ssize(cluster) - 1;
    }
    for (const int v : cluster) place[v] = -1;
    return induced;
}

}  // namespace

std::optional<Pair> find_far_pair_in_clusters(Lists graph, const Clusters& clusters, int s,
                                              const std::function<void()>& checkpoint) {
    if (s < 2) throw std::invalid_argument("the diameter must be at least 2");
    std::vector<int> place(graph.n(), -1);
    for (const std::vector<int>& cluster : clusters) {
        const Induced induced = induce(graph, cluster, place);
        if (induced.has_centre) continue;
        std::vector<int> all(cluster.size());
        std::iota(all.begin(), all.end(), 0);
        const Club club({induced.offsets, induced.targets}, all, kTwinsForOnePath, checkpoint);
        const auto pair =
            s == 2 ? find_pair_short_of_neighbours(club, 1, false) : find_far_pair(club, s);
        if (pair) {
            return Pair{cluster[club.in_graph(pair->first)], cluster[club.in_graph(pair->second)]};
        }
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
