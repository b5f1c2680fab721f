// Twins: vertices with the same neighbours, each other aside, such as the leaves of a star. A club
// with one twin stays a club when the other is added, so a largest club has all of them or none.
#pragma once

#include <bit>
#include <numeric>
#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

inline bool are_twins(const Csr& graph, Vertex v, Vertex w) {
    if (graph.degree(v) != graph.degree(w)) return false;
    const auto others = graph.neighbors(w);
    auto other = others.begin();
    for (Vertex x : graph.neighbors(v)) {
        if (x == w) continue;
        if (*other == v) ++other;
        if (*other++ != x) return false;
    }
    return true;
}

// The equivalence classes of twins in one graph, each as an ascending list.
class Twins {
  public:
    // As if no vertex had a twin.
    Twins() = default;

    Twins(const Csr& graph, Meter& meter) : Twins(graph.n) {
        std::vector<std::uint64_t> hash(graph.n);
        for (Vertex v = 0; v < graph.n; ++v) {
            for (Vertex w : graph.neighbors(v)) hash[v] += scatter(w);
            meter.charge(2 * graph.degree(v));
        }
        // First the twins that are not adjacent, then those that are. No vertex has both kinds.
        const int bits = std::bit_width(unsigned(graph.n)) + 1;
        std::vector<Vertex> latest;
        for (const bool closed : {false, true}) {
            latest.assign(std::size_t{1} << bits, -1);
            for (Vertex v = 0; v < graph.n; ++v) {
                if (representative_[v] != v || next_[v] >= 0) continue;
                if (closed) hash[v] += scatter(v);
                std::size_t slot = hash[v] >> (64 - bits);
                while (latest[slot] >= 0 && hash[latest[slot]] != hash[v])
                    ++slot &= latest.size() - 1;
                meter.charge(16);
                if (latest[slot] >= 0 && are_twins(graph, v, latest[slot])) append(latest[slot], v);
                latest[slot] = v;
            }
        }
    }

    // Twins stay twins in a subgraph. This is the one on `members`, numbered in their order.
    Twins among(std::span<const Vertex> members) const {
        if (representative_.empty()) return {};
        Twins result(members.size());
        std::vector<Vertex> last(representative_.size(), -1);
        for (Vertex v = 0; v < std::ssize(members); ++v) {
            const Vertex before = std::exchange(last[representative_[members[v]]], v);
            if (before >= 0) result.append(before, v);
        }
        return result;
    }

    // The least vertex of v's class.
    Vertex representative(Vertex v) const {
        return representative_.empty() ? v : representative_[v];
    }
    // The next greater vertex of v's class, or -1.
    Vertex next(Vertex v) const { return next_.empty() ? -1 : next_[v]; }
    // Whether a kernel can do without v, because `enough + 1` of its twins come before it. Those
    // give any pair its paths, and no small cut holds them all.
    bool is_spare(Vertex v, int enough) const {
        return !rank_.empty() && rank_[v] > enough * !FAULT(twins);
    }

  private:
    explicit Twins(Vertex n) : representative_(n), next_(n, -1), rank_(n) {
        std::iota(representative_.begin(), representative_.end(), 0);
    }

    void append(Vertex last, Vertex v) {
        representative_[v] = representative_[last];
        rank_[v] = rank_[last] + 1;
        next_[last] = v;
    }

    std::vector<Vertex> representative_, next_;
    std::vector<int> rank_;
};

}  // namespace wc2club
