// A move that lets a vertex join a cluster together with the vertices that link it to the members.
//
// Take s = 3, a leaf v with its neighbour a, and a cluster that v could reach only through a.
// Alone, v would have to push out all of the cluster, and a alone gains nothing by joining.
// Together they may fit. A link that is taken from another cluster can cost that one some members.
#pragma once

#include "clusters.hpp"

namespace wc2club::partition {

class Linking {
  public:
    Linking(Clusters& clusters, int s, const Weights& weights, Meter& meter, Random& random)
        : clusters_(clusters),
          graph_(clusters.graph),
          s_(s),
          weights_(weights),
          meter_(meter),
          random_(random),
          anywhere_(graph_, meter),
          within_(graph_, meter),
          is_inside_(graph_.n()),
          is_tried_(graph_.n()) {}

    // The move: the cluster, all that it then holds, and who is left without a cluster.
    int cluster = kUnplaced;
    Vertices club, pushed;

    // Whether it has found a move for v that pushes out no more than v's weight.
    bool plan(int v) {
        if (!choose_cluster(v)) return false;
        club.assign(1, v);
        pushed.clear();
        for (const int w : clusters_.members(cluster))
            (anywhere_.has_found(w) ? club : pushed).push_back(w);
        std::int64_t spare = weights_[v] - weight_of(pushed);
        add_links(v);
        // A link that does not stay remains where it was, and costs nothing.
        const auto is_link = [&](int w) { return clusters_.of(w) != cluster; };
        Vertices dropped;
        const std::int64_t slack = weight_of(links_);
        if (clusters_.test.repair(club, dropped, weights_, spare + slack) > spare + slack)
            return false;
        std::erase_if(dropped, is_link);
        if ((spare -= weight_of(dropped)) < 0) return false;
        pushed.insert(pushed.end(), dropped.begin(), dropped.end());
        return mends_donors(spare);
    }

  private:
    // The links of one move. More seldom fit together.
    static constexpr int kMostLinks = 6;
    // A cluster's cost counts with a random factor from 1 to this, so that others get a chance.
    static constexpr int kNoise = 16;

    std::int64_t weight_of(const Vertices& some) const {
        std::int64_t weight = 0;
        for (const int w : some) weight += weights_[w];
        return weight;
    }

    // A cluster's cost is the weight of its members that are far from v even in the whole graph.
    bool choose_cluster(int v) {
        cluster = kUnplaced;
        is_tried_.clear();
        std::int64_t least = 0;
        for (const int near : anywhere_.run({&v, 1}, s_, [](int) { return true; })) {
            const int other = clusters_.of(near);
            if (other == kUnplaced || !is_tried_.add(other)) continue;
            std::int64_t cost = 0;
            for (const int w : clusters_.members(other))
                cost += anywhere_.has_found(w) ? 0 : weights_[w];
            meter_.spend(clusters_.members(other).size());
            const std::int64_t rank = (cost + 1) * (1 + random_.below(kNoise));
            if (cost > weights_[v] || (cluster != kUnplaced && rank >= least)) continue;
            least = rank;
            cluster = other;
        }
        return cluster != kUnplaced;
    }

    // Adds a shortest path to the heaviest member that v does not reach yet, and again.
    void add_links(int v) {
        is_inside_.clear();
        for (const int w : club) is_inside_.add(w);
        links_.clear();
        const auto is_inside = [&](int w) { return is_inside_.has(w); };
        while (std::ssize(links_) < kMostLinks) {
            if (within_.run({&v, 1}, s_, is_inside).size() == club.size()) return;
            const auto need = [&](int w) { return within_.has_found(w) ? 0 : weights_[w]; };
            for (int w = std::ranges::max(club, {}, need); w != v;) {
                w = step_back(w);
                if (!is_inside_.add(w)) continue;
                links_.push_back(w);
                club.push_back(w);
            }
        }
    }

    // A random neighbour that is one step nearer to v, and inside if one is.
    int step_back(int w) {
        Vertices inside, outside;
        for (const int x : graph_[w]) {
            if (!anywhere_.has_found(x) || anywhere_.distance(x) >= anywhere_.distance(w)) continue;
            (is_inside_.has(x) ? inside : outside).push_back(x);
        }
        meter_.spend(graph_.degree(w));
        return random_.pick(inside.empty() ? outside : inside);
    }

    // Adds to `pushed` those who must leave the clusters that the links come from.
    bool mends_donors(std::int64_t spare) {
        is_inside_.clear();
        for (const int w : club) is_inside_.add(w);
        Vertices donors;
        for (const int w : links_) {
            const int donor = clusters_.of(w);
            if (!is_inside_.has(w) || donor == kUnplaced || std::ranges::count(donors, donor))
                continue;
            donors.push_back(donor);
            Vertices rest = clusters_.members(donor);
            std::erase_if(rest, [&](int x) { return is_inside_.has(x); });
            if (rest.empty()) continue;
            std::iter_swap(rest.begin(),
                           std::ranges::max_element(rest, {}, [&](int x) { return weights_[x]; }));
            if ((spare -= clusters_.test.repair(rest, pushed, weights_, spare)) < 0) return false;
        }
        return true;
    }

    Clusters& clusters_;
    const Graph graph_;
    const int s_;
    const Weights& weights_;
    Meter& meter_;
    Random& random_;
    Bfs anywhere_, within_;
    Marks is_inside_, is_tried_;
    Vertices links_;
};

}  // namespace wc2club::partition
