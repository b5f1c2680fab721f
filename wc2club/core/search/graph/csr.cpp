#include "graph/csr.hpp"

#include <algorithm>
#include <numeric>

namespace wc2club {

void Positions::assign(Vertex n, std::span<const Vertex> members) {
    for (Vertex v : members_) place_[v] = -1;
    if (std::ssize(place_) < n) place_.resize(n, -1);
    members_.assign(members.begin(), members.end());
    Vertex next = 0;
    for (Vertex v : members) place_[v] = next++;
}

Subgraph induce(const Csr& graph, std::span<const Vertex> members, Positions& positions) {
    positions.assign(graph.n, members);
    Subgraph sub;
    std::size_t most = 1;
    for (Vertex v : members) most += std::min<std::size_t>(graph.degree(v), members.size());
    sub.targets.resize(most);
    sub.offsets.reserve(members.size() + 1);
    sub.labels.reserve(members.size());
    std::int64_t end = 0;
    for (Vertex v : members) {
        for (Vertex w : graph.neighbors(v)) {
            sub.targets[end] = positions[w];
            end += positions[w] >= 0;
        }
        sub.offsets.push_back(end);
        sub.labels.push_back(graph.label(v));
    }
    sub.targets.resize(end);
    if (std::ranges::is_sorted(members)) return sub;

    // Transposing a symmetric graph sorts its lists.
    std::vector<Vertex> sorted(end);
    std::vector<std::int64_t> next = sub.offsets;
    const Csr view = sub.view();
    for (Vertex v = 0; v < view.n; ++v) {
        for (Vertex w : view.neighbors(v)) sorted[next[w]++] = v;
    }
    sub.targets = std::move(sorted);
    return sub;
}

std::vector<Vertex> closed_neighborhood(const Csr& graph, Vertex v) {
    std::vector<Vertex> members(graph.neighbors(v).begin(), graph.neighbors(v).end());
    members.insert(std::ranges::lower_bound(members, v), v);
    return members;
}

void sort_descending(std::vector<Vertex>& vertices, std::span<const int> key) {
    int top = 0;
    for (Vertex v : vertices) top = std::max(top, key[v]);
    std::vector<int> start(top + 2);
    for (Vertex v : vertices) ++start[top - key[v] + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<Vertex> sorted(vertices.size());
    for (Vertex v : vertices) sorted[start[top - key[v]]++] = v;
    vertices = std::move(sorted);
}

}  // namespace wc2club
