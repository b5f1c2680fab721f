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
                Meter& meter, const Blocks& blocks) {
    positions.assign(graph.n, members);
    const bool is_sorted = std::ranges::is_sorted(members);
    const int n = static_cast<int>(members.size());
    // Each block's lists get all the room that they may need, and are moved together afterwards.
    std::vector<std::int64_t> room{0};
    for (std::int64_t begin = 0; begin < n; begin += blocks.size) {
        std::int64_t most = room.back() + 1;
        for (Vertex v : members.subspan(begin, std::min<int>(blocks.size, n - begin)))
            most += std::min(graph.degree(v), n);
        room.push_back(most);
    }
    Subgraph sub;
    sub.targets.resize(room.back());
    sub.offsets.resize(n + 1);
    sub.labels.resize(n);
    Vertex* const targets = sub.targets.data();
    blocks.run(n, [&](int first, int last, Meter& own) {
        std::int64_t end = room[first / blocks.size];
        for (int i = first; i < last; ++i) {
            const Vertex v = members[i];
            if (is_sorted && graph.degree(v) / kSearchCost > n) {
                // A hub's list is far longer than the subgraph.
                for (Vertex w : members) {
                    if (graph.has_edge(v, w)) targets[end++] = positions[w];
                }
                own.charge(std::int64_t{kSearchCost} * n);
            } else {
                for (Vertex w : graph.neighbors(v)) {
                    const Vertex place = targets[end] = positions[w];
                    end += place >= 0;
                }
                own.charge(2 * graph.degree(v) + 8);
            }
            sub.offsets[i + 1] = end;
            sub.labels[i] = graph.label(v);
        }
    });
    for (std::int64_t first = blocks.size; first < n; first += blocks.size) {
        const std::int64_t last = std::min<std::int64_t>(first + blocks.size, n);
        const std::int64_t from = room[first / blocks.size], to = sub.offsets[first];
        std::copy(targets + from, targets + sub.offsets[last], targets + to);
        for (std::int64_t i = first; i < last; ++i) sub.offsets[i + 1] -= from - to;
    }
    sub.targets.resize(sub.offsets[n]);
    if (is_sorted) return sub;

    // Transposing a symmetric graph sorts its lists.
    decltype(sub.targets) lists(sub.targets.size());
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
    // A comparison sort beats a bit set up to 32 vertices, and one more for each 512 of the graph.
    constexpr int kFewToSort = 32, kSortDivisor = 512;
    std::vector<Vertex> all(vertices.begin(), vertices.end());
    if (std::ssize(all) < kFewToSort) {
        // Counting the smaller ones has no branch to mispredict.
        for (Vertex v : vertices) {
            int place = 0;
            for (Vertex w : vertices) place += w < v;
            all[place] = v;
        }
        return all;
    }
    if (std::ssize(all) < kFewToSort + n / kSortDivisor) {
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
