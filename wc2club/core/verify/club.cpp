#include "club.hpp"

#include <stdexcept>

namespace wc2club::verify {
namespace {

Set as_set(std::span<const int> vertices, int n) {
    Set set(n);
    for (const int v : vertices) {
        if (v < 0 || v >= n) throw std::out_of_range("the graph has no such vertex");
        set.add(v);
    }
    return set;
}

int count_in(const Set& set, std::span<const int> vertices) {
    return std::count_if(vertices.begin(), vertices.end(), [&](int v) { return set.has(v); });
}

std::vector<int> by_falling_degree(Lists graph, std::vector<int> vertices) {
    const Set kept = as_set(vertices, graph.n());
    std::vector<int> degree(graph.n());
    for (const int v : vertices) degree[v] = count_in(kept, graph[v]);
    std::ranges::stable_sort(vertices, std::greater(), [&](int v) { return degree[v]; });
    return vertices;
}

}  // namespace

std::vector<int> degrees_within(Lists graph, std::span<const int> vertices) {
    const Set inside = as_set(vertices, graph.n());
    std::vector<int> degrees;
    for (const int v : vertices) degrees.push_back(count_in(inside, graph[v]));
    return degrees;
}

Club::Club(Lists graph, std::span<const int> vertices, int twins, std::function<void()> checkpoint)
    : checkpoint_(std::move(checkpoint)) {
    // A member's place is the number of members before it. This takes no array of the graph's
    // size, since one graph may have very many small clubs.
    const Set inside = as_set(vertices, graph.n());
    const std::vector<int> members = inside.members();
    std::vector<int> before(inside.words.size());
    for (int i = static_cast<int>(members.size()); i-- > 0;) before[members[i] / 64] = i;
    std::vector<std::int64_t> offsets{0};
    std::vector<int> targets;
    for (const int v : members) {
        spend(graph[v].size());
        for (const int w : graph[v]) {
            if (!inside.has(w)) continue;
            targets.push_back(before[w / 64] + std::popcount(inside.words[w / 64] & (bit(w) - 1)));
        }
        offsets.push_back(targets.size());
    }

    const Lists induced{offsets, targets};
    const std::vector<int> order =
        by_falling_degree(induced, without_surplus_twins(induced, twins));
    renumber(induced, order);
    for (const int v : order) in_graph_.push_back(members[v]);

    for (int v = 0; v < n(); ++v) {
        spend(degree(v));
        int last = -1;
        for (const int w : neighbours(v)) {
            if (w / 64 != last) blocks_.push_back({w / 64u, 0});
            last = w / 64;
            blocks_.back().bits |= bit(w);
        }
        rows_.push_back(blocks_.size());
    }
}

Club Club::with_edges(Lists edges) const {
    Club other(edges, Set::all_below(n()).members(), n(), checkpoint_);
    for (int& v : other.in_graph_) v = in_graph_[v];
    return other;
}

std::vector<int> Club::without_surplus_twins(Lists graph, int twins) const {
    std::vector<std::pair<Word, int>> hashed;
    for (int v = 0; v < graph.n(); ++v) {
        Word hash = 0;
        for (const int w : graph[v]) hash = (hash + w + 1) * 0x9E3779B97F4A7C15;
        hashed.emplace_back(hash, v);
    }
    std::sort(hashed.begin(), hashed.end());
    Set kept(graph.n());
    int alike = 0;
    for (std::size_t i = 0; i < hashed.size(); ++i) {
        const auto [hash, v] = hashed[i];
        const bool is_twin = i > 0 && hashed[i - 1].first == hash &&
                             std::ranges::equal(graph[v], graph[hashed[i - 1].second]);
        alike = is_twin ? alike + 1 : 1;
        if (alike <= twins) kept.add(v);
    }
    return kept.members();
}

void Club::renumber(Lists graph, std::span<const int> order) {
    std::vector<int> place(graph.n(), -1);
    for (std::size_t i = 0; i < order.size(); ++i) place[order[i]] = static_cast<int>(i);
    for (const int v : order) {
        spend(graph[v].size());
        for (const int w : graph[v]) {
            if (place[w] >= 0) targets_.push_back(place[w]);
        }
        std::sort(targets_.begin() + offsets_.back(), targets_.end());
        offsets_.push_back(targets_.size());
    }
}

bool Club::adjacent(int u, int v) const {
    // The later vertex has the shorter list.
    return std::ranges::binary_search(neighbours(std::max(u, v)), std::min(u, v));
}

int Club::count_common(int u, int v) const {
    const Row shorter = row(std::max(u, v)), longer = row(std::min(u, v));
    spend(shorter.size());
    int common = 0;
    auto other = longer.begin();
    for (const Block block : shorter) {
        other = std::partition_point(other, longer.end(), [&](Block b) { return b.at < block.at; });
        if (other == longer.end()) break;
        if (other->at == block.at) common += std::popcount(other->bits & block.bits);
    }
    return common;
}

}  // namespace wc2club::verify
