#include "graph/twins.hpp"

#include <bit>

namespace wc2club {
namespace {

bool are_twins(const Csr& graph, Vertex v, Vertex w) {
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

}  // namespace

Twins::Twins(const Csr& graph, Meter& meter) : leader_(all_vertices(graph)), next_(graph.n, -1) {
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
            if (leader_[v] != v || next_[v] >= 0) continue;
            if (closed) hash[v] += scatter(v);
            std::size_t slot = hash[v] >> (64 - bits);
            while (latest[slot] >= 0 && hash[latest[slot]] != hash[v]) ++slot &= latest.size() - 1;
            meter.charge(16);
            if (const Vertex w = latest[slot]; w >= 0 && are_twins(graph, v, w)) {
                leader_[v] = leader_[w];
                next_[w] = v;
            }
            latest[slot] = v;
        }
    }
}

}  // namespace wc2club
