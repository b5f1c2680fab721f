// Beyond diameter two: bounds all balls by counting walks, with one pass over the edges for a step.
//
// A path never steps straight back, so only such walks are counted. In a tree they are the paths.
#pragma once

#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// This count stands for any larger one too, so nothing may be subtracted from it.
inline constexpr int kManyWalks = std::numeric_limits<int>::max();

// Entry [i][v] adds up the weights at the ends of v's walks of i steps, for each i up to `steps`.
using Walks = std::vector<std::vector<int>>;

// A vertex of weight 0 is absent.
inline Walks count_walks(const Csr& graph, const std::vector<int>& weights, int steps,
                         Meter& meter) {
    Walks walks{weights};
    for (int step = 1; step <= steps - FAULT(walks); ++step) {
        std::vector<int> longer(graph.n);
        const std::vector<int>& last = walks.back();
        for (Vertex v = 0; v < graph.n; ++v) {
            if (!weights[v]) continue;
            const int earlier = step > 1 ? walks[step - 2][v] : 0;
            std::int64_t sum = 0, degree = 0;
            int most = earlier;
            for (Vertex w : graph.neighbors(v)) {
                sum += last[w];
                degree += weights[w] > 0;
                most = std::max(most, last[w]);
            }
            // The sum has the walks that go to a neighbour, back to v, and on to another neighbour.
            sum -= (step == 2 ? degree : degree - 1) * earlier;
            longer[v] = most == kManyWalks ? most : std::min<std::int64_t>(sum, kManyWalks);
        }
        walks.push_back(std::move(longer));
        meter.charge(2 * graph.arcs() + 4 * graph.n);
    }
    return walks;
}

// A bound on the weight of v's ball, whose every vertex ends a walk.
inline int bound_by_walks(const Walks& walks, Vertex v) {
    std::int64_t sum = 0;
    for (const std::vector<int>& counts : walks) sum += counts[v];
    return std::min<std::int64_t>(sum, kManyWalks);
}

// The same where pairs need several paths, and no weight exceeds 1. A member that is not next to v
// ends `paths` walks, of which at most one starts at the neighbour with the most walks.
inline int bound_by_disjoint_walks(const Csr& graph, const Walks& walks, int paths, Vertex v) {
    const int steps = std::ssize(walks) - 1, all = bound_by_walks(walks, v);
    if (all == kManyWalks || walks[1][v] <= 0) return all;
    const Vertex hub = std::ranges::max(graph.neighbors(v), {}, [&](Vertex w) {
        return std::pair(walks[0][w], walks[steps - 1][w]);
    });
    // Of the walks of i steps, those that start from v to the hub, and from the hub to v.
    std::int64_t outward = 1, inward = 1, longer = 0, through_hub = 0;
    for (int i = 2; i <= steps; ++i) {
        if (walks[i - 1][hub] == kManyWalks) return all;
        inward = walks[i - 1][v] - std::exchange(outward, walks[i - 1][hub] - inward);
        longer += walks[i][v];
        through_hub += outward;
    }
    const std::int64_t far =
        std::min(longer / paths, (longer - through_hub) / (paths - 1 + FAULT(disjoint_walks)));
    return 1 + walks[1][v] + far;
}

}  // namespace wc2club
