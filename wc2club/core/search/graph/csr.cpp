#include "graph/csr.hpp"

#include <algorithm>
#include <numeric>

#include "graph/bitset.hpp"

namespace wc2club {

void Positions::assign(Vertex n, std::span<const Vertex> members) {
    for (Vertex v : members_) place_[v] = -1;
    if (std::ssize(place_) < n) place_.resize(n, -1);
    members_.assign(members.begin(), members.end());
    Vertex next = 0;
    for (Vertex v : members) place_[v] = next++;
}

Subgraph induce(const Csr& graph, std::span<const Vertex> members, Positions& positions,
                Meter& meter) {
    positions.assign(graph.n, members);
    const bool is_sorted = std::ranges::is_sorted(members);
    Subgraph sub;
    std::size_t most = 1;
    for (Vertex v : members) most += std::min<std::size_t>(graph.degree(v), members.size());
    sub.targets.resize(most);
    sub.offsets.reserve(members.size() + 1);
    sub.labels.reserve(members.size());
    std::int64_t end = 0;
    for (Vertex v : members) {
        if (is_sorted && graph.degree(v) / tuning::kSearchCost > std::ssize(members)) {
            // A hub's list is far longer than the subgraph.
            for (Vertex w : members) {
                if (graph.has_edge(v, w)) sub.targets[end++] = positions[w];
            }
            meter.charge(tuning::kSearchCost * std::ssize(members));
        } else {
            for (Vertex w : graph.neighbors(v)) {
                sub.targets[end] = positions[w];
                end += positions[w] >= 0;
            }
            meter.charge(2 * graph.degree(v) + 8);
        }
        sub.offsets.push_back(end);
        sub.labels.push_back(graph.label(v));
    }
    sub.targets.resize(end);
    if (is_sorted) return sub;

    // Transposing a symmetric graph sorts its lists.
    std::vector<Vertex> lists(end);
    std::vector<std::int64_t> next = sub.offsets;
    const Csr view = sub.view();
    for (Vertex v = 0; v < view.n; ++v) {
        for (Vertex w : view.neighbors(v)) lists[next[w]++] = v;
        meter.charge(2 * view.degree(v));
    }
    sub.targets = std::move(lists);
    return sub;
}

std::vector<Vertex> all_vertices(const Csr& graph) {
    std::vector<Vertex> all(graph.n);
    std::iota(all.begin(), all.end(), 0);
    return all;
}

std::vector<Vertex> core(const Csr& graph, int k, Meter& meter) {
    std::vector<int> degree(graph.n);
    std::vector<Vertex> gone;
    for (Vertex v = 0; v < graph.n; ++v) {
        if ((degree[v] = graph.degree(v)) < k) gone.push_back(v);
    }
    for (std::size_t head = 0; head < gone.size(); ++head) {
        meter.charge(graph.degree(gone[head]) + 4);
        for (Vertex w : graph.neighbors(gone[head])) {
            if (degree[w]-- == k) gone.push_back(w);
        }
    }
    std::vector<Vertex> kept = all_vertices(graph);
    std::erase_if(kept, [&](Vertex v) { return degree[v] < k; });
    return kept;
}

std::vector<Vertex> closed_neighborhood(const Csr& graph, Vertex v) {
    std::vector<Vertex> members(graph.neighbors(v).begin(), graph.neighbors(v).end());
    members.insert(std::ranges::lower_bound(members, v), v);
    return members;
}

std::vector<Vertex> sorted(std::span<const Vertex> vertices, Vertex n) {
    std::vector<Vertex> all(vertices.begin(), vertices.end());
    if (std::ssize(all) < tuning::kFewToSort) {
        // Counting the smaller ones has no branch to mispredict.
        for (Vertex v : vertices) {
            int place = 0;
            for (Vertex w : vertices) place += w < v;
            all[place] = v;
        }
        return all;
    }
    if (std::ssize(all) < tuning::kFewToSort + n / tuning::kSortedPart) {
        std::ranges::sort(all);
        return all;
    }
    Bitset<kWide> set(words_for(n));
    for (Vertex v : vertices) set.set(v);
    set.each([next = all.begin()](int v) mutable { *next++ = v; });
    return all;
}

int club_bound(std::span<const int> counts, int most) {
    std::vector<int> with_count(most + 1);
    for (int count : counts) ++with_count[std::min(count, most)];
    int size = most;
    for (int enough = 0; size > 0 && (enough += with_count[size]) < size;) --size;
    return size;
}

void sort_descending(std::vector<Vertex>& vertices, std::span<const int> key) {
    int top = 0;
    for (Vertex v : vertices) top = std::max(top, key[v]);
    std::vector<int> start(top + 2);
    for (Vertex v : vertices) ++start[top - key[v] + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<Vertex> ordered(vertices.size());
    for (Vertex v : vertices) ordered[start[top - key[v]]++] = v;
    vertices = std::move(ordered);
}

}  // namespace wc2club
