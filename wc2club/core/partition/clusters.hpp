// Disjoint clubs that change by one vertex at a time. A vertex may be in none for a while.
#pragma once

#include "clubs.hpp"

namespace wc2club::partition {

// In place of a cluster's number.
inline constexpr int kUnplaced = -1;

class Clusters {
  public:
    Clusters(Graph graph, int s, Meter& meter)
        : graph(graph),
          test(graph, s, meter),
          s_(s),
          meter_(meter),
          bfs_(graph, meter),
          place_(graph.n()) {}

    const Graph graph;
    ClubTest test;

    // Starts anew. `cluster_of` has each vertex's cluster, or kUnplaced.
    void assign(const Vertices& cluster_of) {
        of_.assign(graph.n(), kUnplaced);
        members_.assign(std::ranges::max(cluster_of) + 1, {});
        count_ = 0;
        for (int v = 0; v < graph.n(); ++v) move(v, cluster_of[v]);
    }

    const Vertices& all() const { return of_; }
    int of(int v) const { return of_[v]; }
    const Vertices& members(int cluster) const { return members_[cluster]; }
    // Of the clusters that have a member, and of all numbers in use.
    int count() const { return count_; }
    int numbers() const { return static_cast<int>(members_.size()); }

    // The caller sees to it that both clusters end up as clubs.
    void move(int v, int cluster) {
        if (of_[v] != kUnplaced) {
            Vertices& old = members_[of_[v]];
            place_[old.back()] = place_[v];
            old[place_[v]] = old.back();
            old.pop_back();
            count_ -= old.empty();
        }
        if ((of_[v] = cluster) == kUnplaced) return;
        count_ += members_[cluster].empty();
        place_[v] = static_cast<int>(members_[cluster].size());
        members_[cluster].push_back(v);
    }

    // Whether the cluster is a club with v as well. If not, `is_near` tells who is not in the way.
    bool takes(int cluster, int v) {
        const auto is_member = [&](int w) { return of_[w] == cluster; };
        return bfs_.run({&v, 1}, s_, is_member).size() > members_[cluster].size();
    }
    bool is_near(int member) const { return bfs_.has_found(member); }

    // Whether v's cluster is a club without it.
    bool spares(int v) {
        const Vertices& club = members_[of_[v]];
        if (test.has_detours(club, {&v, 1})) return true;
        rest_ = club;
        std::erase(rest_, v);
        return test.is_club(rest_);
    }

    // Moves each vertex to the cluster where it has most neighbours, wherever both stay clubs.
    // Each move adds an edge inside the clusters, so this ends.
    void polish() {
        std::vector<int> neighbors(members_.size());
        // A vertex is tried again only if one of its two clusters has changed since.
        std::vector<std::int64_t> changed(members_.size(), 1), tried(graph.n(), 0);
        Vertices better;
        for (std::int64_t moves = 1, before = 0; std::exchange(before, moves) < moves;) {
            for (int v = 0; v < graph.n(); ++v) {
                const int own = of_[v];
                better.clear();
                for (const int w : graph[v]) {
                    if (neighbors[of_[w]]++ == 0) better.push_back(of_[w]);
                }
                std::erase_if(better, [&](int other) {
                    const bool is_news = std::max(changed[own], changed[other]) > tried[v];
                    return neighbors[other] <= neighbors[own] || !is_news;
                });
                std::ranges::stable_sort(better, std::greater(),
                                         [&](int c) { return neighbors[c]; });
                for (const int w : graph[v]) neighbors[of_[w]] = 0;
                meter_.spend(2 * graph.degree(v));
                tried[v] = moves;
                const auto best = std::ranges::find_if(better, [&](int c) { return takes(c, v); });
                if (best == better.end() || !spares(v)) continue;
                changed[own] = changed[*best] = ++moves;
                move(v, *best);
            }
        }
    }

  private:
    const int s_;
    Meter& meter_;
    Bfs bfs_;
    Vertices of_;
    std::vector<Vertices> members_;
    Vertices place_;  // among the members of its cluster
    int count_ = 0;
    Vertices rest_;
};

}  // namespace wc2club::partition
