// Tabu search for a club that has one vertex more than the incumbent.
#pragma once

#include <algorithm>
#include <limits>
#include <random>
#include <span>

#include "graph/cuts.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// A set of vertices, with the slack of every pair, so that a swap updates only two neighbourhoods.
// The search minimises the deficit: the common neighbours that the set's pairs lack, plus the
// neighbours that its members lack.
class TabuSearch {
  public:
    TabuSearch(Context& context, const Csr& graph, std::minstd_rand& random)
        : context_(context),
          graph_(graph),
          random_(random),
          n_(graph.n),
          slack_(std::size_t(n_) * n_, Slack(-context.rule.paths)),
          inside_(n_),
          deficit_(n_),
          degree_(n_),
          gain_(n_),
          tabu_until_(n_) {
        const Rule& rule = context.rule;
        for (Vertex v = 0; v < n_; ++v) {
            row(v)[v] = 1;
            for (Vertex w : graph.neighbors(v)) row(v)[w] = rule.edges_too ? 1 - rule.paths : 0;
        }
        context.meter.charge(slack_.size() / 8);
    }

    // Swaps vertices in and out of `start` until `patience` swaps in a row bring no progress.
    void run(std::span<const Vertex> start, int patience) {
        for (Vertex v : start) flip<1>(v);
        int least_deficit = std::numeric_limits<int>::max();
        for (int idle = 0; idle < patience; ++idle, ++step_) {
            if (size() <= context_.to_beat()) {
                if (!add_best()) return;
                if (size() <= context_.to_beat()) continue;
            }
            if (const int now = deficit(); now == 0) {
                if (offer()) idle = 0, least_deficit = std::numeric_limits<int>::max();
            } else {
                if (now < least_deficit) idle = 0, least_deficit = now;
                if (!remove_best()) return;
            }
        }
    }

  private:
    using Slack = std::int16_t;

    // Keeps the least score; among equal ones, each with the same chance.
    struct Choice {
        Vertex vertex = -1;
        int score = std::numeric_limits<int>::max();
        unsigned ties = 0;

        void consider(Vertex v, int its_score, std::minstd_rand& random) {
            if (its_score > score) return;
            ties = its_score < score ? 1 : ties + 1;
            score = its_score;
            if (ties == 1 || random() % ties == 0) vertex = v;
        }
    };

    Slack* row(Vertex v) { return &slack_[std::size_t(v) * n_]; }
    int size() const { return static_cast<int>(members_.size()); }
    int own_deficit(Vertex v) const {
        return deficit_[v] + std::max(0, context_.rule.connectivity - degree_[v]);
    }
    int deficit() const {
        int total = 0;
        for (Vertex v : members_) total += own_deficit(v);
        return total;
    }

    template <int Sign>
    void flip(Vertex v) {
        inside_[v] = Sign > 0;
        if (Sign > 0) {
            members_.push_back(v);
        } else {
            std::erase(members_, v);
        }
        const Slack* const own = row(v);
        int* const deficits = deficit_.data();
        for (Vertex w = 0, n = n_; w < n; ++w) deficits[w] += Sign * std::max(0, -own[w]);
        const auto neighbors = graph_.neighbors(v);
        for (Vertex a : neighbors) {
            degree_[a] += Sign;
            Slack* const slack = row(a);
            if (inside_[a]) {
                for (Vertex b : neighbors) deficits[b] -= Sign * (slack[b] < (Sign < 0));
            }
            for (Vertex b : neighbors) slack[b] += Sign;
        }
        context_.meter.charge(n_ / 4 + 2 * neighbors.size() * neighbors.size());
    }

    bool add_best() {
        constexpr int kMostPairs = 64;  // pairs that are sampled, to keep a step cheap
        constexpr int kStayIn = 3;      // most steps for which it is tabu, to prevent cycling
        // A new vertex helps each pair with a deficit whose common neighbour it is.
        std::ranges::fill(gain_, 0);
        near_.clear();
        for (Vertex v : members_) {
            if (deficit_[v] > 0) near_.push_back(v);
        }
        int pairs = 0;
        for (auto a = near_.begin(); a != near_.end() && pairs < kMostPairs; ++a) {
            for (auto b = near_.begin(); b != a; ++b) {
                if (row(*a)[*b] >= 0) continue;
                ++pairs;
                context_.positions.assign(n_, graph_.neighbors(*b));
                for (Vertex w : graph_.neighbors(*a)) gain_[w] += context_.positions[w] >= 0;
                context_.meter.charge(2 * (graph_.degree(*a) + graph_.degree(*b)));
            }
        }
        Choice best;
        for (Vertex v = 0; v < n_; ++v) {
            const int score = own_deficit(v) - gain_[v] + inside_[v] * kBarred;
            if (score <= best.score && !inside_[v] && tabu_until_[v] <= step_)
                best.consider(v, score, random_);
        }
        context_.meter.charge(4 * n_ + near_.size() * near_.size());
        if (best.vertex < 0) return false;
        flip<1>(best.vertex);
        tabu_until_[best.vertex] = step_ + 1 + random_() % kStayIn;
        return true;
    }

    bool remove_best() {
        constexpr int kMostTries = 32;  // members that are sampled, to keep a step cheap
        Choice best;
        const int first = random_() % size();
        for (int i = 0, tried = 0; i < size() && tried < kMostTries; ++i) {
            const Vertex v = members_[(first + i) % size()];
            if (own_deficit(v) == 0 || !is_removable(v)) continue;
            ++tried;
            const int penalty = tabu_until_[v] > step_ ? kBarred : 0;
            if (penalty - own_deficit(v) > best.score) continue;
            best.consider(v, penalty + pairs_relying_on(v) - own_deficit(v), random_);
        }
        if (best.vertex < 0) return false;
        remove(best.vertex);
        return true;
    }

    bool is_removable(Vertex v) const { return !context_.incumbent.is_required(graph_.label(v)); }

    void remove(Vertex v) {
        constexpr int kStayOut = 5;  // random extra steps for which it is tabu, against cycles
        flip<-1>(v);
        tabu_until_[v] = step_ + 2 + random_() % kStayOut;
    }

    int pairs_relying_on(Vertex v) {
        near_.clear();
        int pairs = 0;
        for (Vertex a : graph_.neighbors(v)) {
            if (!inside_[a]) continue;
            for (Vertex b : near_) pairs += row(a)[b] <= 0;
            near_.push_back(a);
        }
        context_.meter.charge(2 * graph_.degree(v) + near_.size() * near_.size());
        return pairs;
    }

    // Offers a set without deficit. If it has small cuts, their sides leave it instead.
    bool offer() {
        const std::vector<Vertex> members = members_;
        Subgraph club = context_.induce(graph_, members);
        const int k = context_.rule.connectivity;
        const auto cuts = k > 1 ? find_cuts(club.view(), k, context_.meter) : std::vector<Cut>();
        for (const Cut& cut : cuts) {
            for (Vertex v : cut.side) {
                if (is_removable(members[v])) remove(members[v]);
            }
        }
        const int before = context_.to_beat();
        if (cuts.empty()) context_.offer(std::move(club.labels));
        return context_.to_beat() > before;
    }

    static constexpr int kBarred = 1 << 28;

    Context& context_;
    const Csr& graph_;
    std::minstd_rand& random_;
    const int n_;
    std::vector<Slack> slack_;  // a pair's common neighbours in the set, less those it needs
    std::vector<char> inside_;
    std::vector<int> deficit_;  // what a vertex's pairs with the members lack
    std::vector<int> degree_;
    std::vector<int> gain_;
    std::vector<int> tabu_until_;
    std::vector<Vertex> members_;
    std::vector<Vertex> near_;
    int step_ = 0;
};

}  // namespace wc2club
