#include "reduction/ball.hpp"

#include <algorithm>

namespace wc2club {
namespace {

constexpr unsigned kLastBase = 1u << 30;  // the counters are cleared before they can overflow
constexpr int kHubDegree = 256;  // neighbours; shorter lists are too cheap to be worth skipping
constexpr int kLookupCost = 8;   // list entries scanned for the price of looking up an edge

}  // namespace

void Ball::restart(const LiveGraph& live, unsigned span) {
    if (std::ssize(counts_) < live.graph.n) {
        counts_.resize(live.graph.n);
        found_.resize(live.graph.n + 2);
    }
    if (next_base_ > kLastBase) {
        std::ranges::fill(counts_, 0);
        next_base_ = 0;
    }
    base_ = next_base_;
    next_base_ += span + 1;
}

void Ball::find_hubs(const LiveGraph& live, Vertex v, int most) {
    hubs_.clear();
    const Rule& rule = context_.rule;
    if (most == 0 || rule.diameter > 2 || rule.cliques_only() || !context_.techniques.hub_skipping)
        return;
    const Csr& graph = live.graph;
    std::int64_t others = 0;
    for (Vertex w : graph.neighbors(v)) {
        if (!live.has(w)) continue;
        others += graph.degree(w);
        if (graph.degree(w) > context_.threshold(kHubDegree)) hubs_.push_back(w);
    }
    if (hubs_.empty()) return;
    const auto end = hubs_.begin() + std::min<std::size_t>(most, hubs_.size());
    std::ranges::partial_sort(hubs_, end, {},
                              [&](Vertex w) { return std::pair(-graph.degree(w), w); });
    auto worthwhile = hubs_.begin();
    for (auto hub = hubs_.begin(); hub != end; ++hub) {
        others -= graph.degree(*hub);
        if (graph.degree(*hub) > context_.threshold(kLookupCost * others)) worthwhile = hub + 1;
    }
    hubs_.erase(worthwhile, hubs_.end());
}

bool Ball::is_skipped(Vertex w) const { return std::ranges::find(hubs_, w) != hubs_.end(); }

int Ball::hubs_next_to(const LiveGraph& live, Vertex x) const {
    return std::ranges::count_if(hubs_, [&](Vertex hub) { return live.graph.has_edge(x, hub); });
}

// Lists the vertices that are next to `paths` of the `last_inner` vertices, or need no path. Their
// counts stay in `counts_`, above the base.
std::span<const Vertex> Ball::walk(const LiveGraph& live, Vertex v,
                                   std::span<const Vertex> last_inner, int paths) {
    const Csr& graph = live.graph;
    const Vertex end = live.end;
    const unsigned plenty = paths + hubs_.size();
    restart(live, plenty + last_inner.size());
    const unsigned base = base_, enough = base + paths;
    unsigned* const counts = counts_.data();
    Vertex* next = found_.data();
    *next++ = v;
    counts[v] = base + plenty;
    for (Vertex w : graph.neighbors(v)) {
        counts[w] = base + (context_.rule.edges_too ? 1 : plenty);
        *next = w;
        next += w < end && counts[w] >= enough;
    }
    std::int64_t work = graph.degree(v);
    if (graph.n > kCachedVertices) {
        for (Vertex w : last_inner) __builtin_prefetch(graph.neighbors(w).data());
    }
    for (Vertex w : last_inner) {
        if (!live.has(w) || (!hubs_.empty() && is_skipped(w))) continue;
        work += graph.degree(w);
        for (Vertex x : graph.neighbors(w)) {
            if (x >= end) break;
            const unsigned count = counts[x] = std::max(counts[x], base) + 1;
            *next = x;
            next += count == enough;
        }
    }
    context_.meter.charge(2 * work);
    Vertex* const first = found_.data();
    if (!live.degrees) return {first, next};
    Vertex* kept = first + 1;
    for (const Vertex x : std::span(first + 1, next))
        *kept = x, kept += relaxed_load(live.degrees[x]) > 0;
    return {first, kept};
}

std::span<const Vertex> Ball::within(const LiveGraph& live, std::span<const Vertex> centers,
                                     int radius) {
    restart(live, 1);
    const unsigned seen = base_ + 1;
    inner_.assign(centers.begin(), centers.end());
    for (Vertex v : centers) counts_[v] = seen;
    for (std::size_t head = 0; radius-- > 0 && head < inner_.size();) {
        for (const std::size_t end = inner_.size(); head < end; ++head) {
            context_.meter.charge(2 * live.graph.degree(inner_[head]));
            for (Vertex x : live.graph.neighbors(inner_[head])) {
                if (x >= live.end) break;
                if (counts_[x] == seen || !live.has(x)) continue;
                counts_[x] = seen;
                inner_.push_back(x);
            }
        }
    }
    return inner_;
}

std::span<const Vertex> Ball::compatible(const LiveGraph& live, Vertex v) {
    find_hubs(live, v, context_.rule.paths - 1);
    return list(live, v);
}

// Fewer hubs are skipped than a pair needs paths, so the scan still meets every vertex of the ball.
std::span<const Vertex> Ball::list(const LiveGraph& live, Vertex v) {
    const Rule& rule = context_.rule;
    const auto neighbors = live.graph.neighbors(v);
    const int paths = std::min(rule.paths, live.graph.n);
    if (rule.cliques_only()) return walk(live, v, {}, 1);
    if (rule.diameter > 2)
        return walk(live, v, within(live, {&v, 1}, rule.diameter - 1).subspan(1), paths);
    const auto found = walk(live, v, neighbors, paths - static_cast<int>(hubs_.size()));
    if (hubs_.empty()) return found;
    const auto falls_short = [&](Vertex x) {
        return counts_[x] + hubs_next_to(live, x) < base_ + paths + FAULT(hub_skipping);
    };
    return {found_.begin(),
            std::remove_if(found_.begin() + 1, found_.begin() + found.size(), falls_short)};
}

// The neighbours of v by ascending degree, without the last `most`.
std::span<const Vertex> Ball::all_but_largest(const LiveGraph& live, Vertex v, int most) {
    if (marked_.words() < words_for(live.graph.n)) marked_.resize(words_for(live.graph.n));
    ranked_.clear();
    for (Vertex w : live.graph.neighbors(v)) {
        if (!live.has(w)) continue;
        ranked_.emplace_back(live.graph.degree(w), w);
        __builtin_prefetch(live.graph.neighbors(w).data());
    }
    std::ranges::sort(ranked_);
    context_.meter.charge(8 * ranked_.size());
    lesser_.clear();
    for (int i = 0; i + most < std::ssize(ranked_); ++i) lesser_.push_back(ranked_[i].second);
    return lesser_;
}

// Where edges need paths too, v needs `degree` edges that have them. At least one of those leads to
// a neighbour outside the `degree - 1` of highest degree, so only those cheaper lists are read.
bool Ball::has_edge_with_paths(const LiveGraph& live, Vertex v) {
    const Csr& graph = live.graph;
    const auto lesser = all_but_largest(live, v, context_.rule.degree - 1);
    for (Vertex w : graph.neighbors(v)) marked_.set(w);
    const bool found = std::ranges::any_of(lesser, [&](Vertex w) {
        context_.meter.charge(graph.degree(w));
        int paths = 1;
        for (Vertex x : graph.neighbors(w)) paths += marked_.test(x);
        return paths >= context_.rule.paths;
    });
    for (Vertex w : graph.neighbors(v)) marked_.reset(w);
    return found;
}

// A bound on the members of v's club that are not next to v. Such a member occurs in the lists of
// `paths` neighbours of v. Without the `paths - 2` longest lists, it still occurs twice. So it is
// enough to count repeats, with one bit for each vertex, which stays in the cache.
std::int64_t Ball::count_repeats(const LiveGraph& live, Vertex v) {
    const auto lesser = all_but_largest(live, v, context_.rule.paths - 2);
    Word* const marked = marked_.data();
    std::int64_t met = 0;
    for (Vertex w : lesser) {
        context_.meter.charge(live.graph.degree(w));
        for (Vertex x : live.graph.neighbors(w)) {
            met += test_bit(marked, x) && x != v && live.has(x);
            set_bit(marked, x);
        }
    }
    for (Vertex w : lesser) {
        for (Vertex x : live.graph.neighbors(w)) marked[x / kWordBits] = 0;
    }
    return met;
}

int Ball::count(const LiveGraph& live, Vertex v, CommonNeighbors& counter) {
    const Rule& rule = context_.rule;
    const Csr& graph = live.graph;
    const bool has_wedges = counts_wedges(rule);
    find_hubs(live, v, std::max(rule.paths - 1, 1));
    std::int64_t wedges = 0;
    for (Vertex w : graph.neighbors(v))
        wedges += live.has(w) && !is_skipped(w) ? graph.degree(w) : 0;
    const std::int64_t work = hubs_.empty() ? wedges : wedges * kLookupCost;
    constexpr int kCounterFrom = 64;
    // Bit-sliced counters cover the whole graph, and so pay from work of n / 64 on. Tests use both.
    const bool uses_counter = context_.techniques.eager ? v % 2 : work >= graph.n / kCounterFrom;
    if (has_wedges && uses_counter) return counter.count(live, v);
    if (rule.paths == 1 && !hubs_.empty()) {
        // All the hub's neighbours count, so only the others have to be found.
        if (const int around = live.degree(hubs_[0])) {
            const auto is_other = [&](Vertex x) { return hubs_next_to(live, x) == 0; };
            return around + std::ranges::count_if(walk(live, v, graph.neighbors(v), 1), is_other);
        }
        hubs_.clear();
    }
    if (has_wedges && rule.edges_too && !has_edge_with_paths(live, v)) return 0;
    if (has_wedges && rule.paths > 2 && !rule.edges_too && hubs_.empty()) {
        const std::int64_t most = 1 + graph.degree(v) + count_repeats(live, v);
        if (most <= context_.to_beat()) return most;
    }
    const int found = static_cast<int>(list(live, v).size()) - FAULT(ball);
    if (!rule.edges_too || found <= context_.to_beat()) return found;
    // An edge that lacks paths does not count towards v's degree.
    const auto has_paths = [&](Vertex w) {
        return counts_[w] + hubs_.size() >= base_ + std::size_t(rule.paths);
    };
    return std::ranges::count_if(graph.neighbors(v), has_paths) < rule.degree ? 0 : found;
}

}  // namespace wc2club
