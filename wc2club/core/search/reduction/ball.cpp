#include "reduction/ball.hpp"

#include <algorithm>

namespace wc2club {
namespace {

constexpr unsigned kLastBase = 1u << 30;

}  // namespace

void Ball::restart(const Part& part, unsigned span) {
    if (std::ssize(counts_) < part.graph.n) {
        counts_.resize(part.graph.n);
        found_.resize(part.graph.n + 2);
    }
    if (next_base_ > kLastBase) {
        std::ranges::fill(counts_, 0);
        next_base_ = 0;
    }
    base_ = next_base_;
    next_base_ += span + 1;
}

void Ball::find_hubs(const Part& part, Vertex v, int most) {
    hubs_.clear();
    const Rule& rule = context_.rule;
    if (most == 0 || rule.diameter > 2 || rule.cliques_only() || !context_.techniques.hub_skipping)
        return;
    const Csr& graph = part.graph;
    std::int64_t others = 0;
    for (Vertex w : graph.neighbors(v)) {
        if (!part.has(w)) continue;
        others += graph.degree(w);
        if (graph.degree(w) > context_.threshold(tuning::kHubDegree)) hubs_.push_back(w);
    }
    if (hubs_.empty()) return;
    const auto end = hubs_.begin() + std::min<std::size_t>(most, hubs_.size());
    std::ranges::partial_sort(hubs_, end, {},
                              [&](Vertex w) { return std::pair(-graph.degree(w), w); });
    auto worthwhile = hubs_.begin();
    for (auto hub = hubs_.begin(); hub != end; ++hub) {
        others -= graph.degree(*hub);
        if (graph.degree(*hub) > context_.threshold(tuning::kLookupCost * others))
            worthwhile = hub + 1;
    }
    hubs_.erase(worthwhile, hubs_.end());
}

bool Ball::is_skipped(Vertex w) const { return std::ranges::find(hubs_, w) != hubs_.end(); }

int Ball::hubs_next_to(const Part& part, Vertex x) const {
    return std::ranges::count_if(hubs_, [&](Vertex hub) { return part.graph.has_edge(x, hub); });
}

// Lists the vertices that are next to `paths` of the last stops, or that need none. Their counts
// are left above the base.
std::span<const Vertex> Ball::walk(const Part& part, Vertex v, std::span<const Vertex> last_stops,
                                   int paths) {
    const Csr& graph = part.graph;
    const Vertex end = part.end;
    const unsigned plenty = paths + hubs_.size();
    restart(part, plenty + last_stops.size());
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
    if (graph.n > tuning::kCachedVertices) {
        for (Vertex w : last_stops) __builtin_prefetch(graph.neighbors(w).data());
    }
    for (Vertex w : last_stops) {
        if (!part.has(w) || (!hubs_.empty() && is_skipped(w))) continue;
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
    if (!part.degrees) return {first, next};
    Vertex* kept = first + 1;
    for (const Vertex x : std::span(first + 1, next)) *kept = x, kept += peek(part.degrees[x]) > 0;
    return {first, kept};
}

std::span<const Vertex> Ball::within(const Part& part, std::span<const Vertex> centers,
                                     int radius) {
    restart(part, 1);
    const unsigned seen = base_ + 1;
    inner_.assign(centers.begin(), centers.end());
    for (Vertex v : centers) counts_[v] = seen;
    for (std::size_t head = 0; radius-- > 0 && head < inner_.size();) {
        for (const std::size_t end = inner_.size(); head < end; ++head) {
            context_.meter.charge(2 * part.graph.degree(inner_[head]));
            for (Vertex x : part.graph.neighbors(inner_[head])) {
                if (x >= part.end) break;
                if (counts_[x] == seen || !part.has(x)) continue;
                counts_[x] = seen;
                inner_.push_back(x);
            }
        }
    }
    return inner_;
}

std::span<const Vertex> Ball::compatible(const Part& part, Vertex v) {
    find_hubs(part, v, context_.rule.paths - 1);
    return list(part, v);
}

// With fewer hubs than paths, one path runs through another neighbour.
std::span<const Vertex> Ball::list(const Part& part, Vertex v) {
    const Rule& rule = context_.rule;
    const auto neighbors = part.graph.neighbors(v);
    const int paths = std::min(rule.paths, part.graph.n);
    if (rule.cliques_only()) return walk(part, v, {}, 1);
    if (rule.diameter > 2)
        return walk(part, v, within(part, {&v, 1}, rule.diameter - 1).subspan(1), paths);
    const auto found = walk(part, v, neighbors, paths - static_cast<int>(hubs_.size()));
    if (hubs_.empty()) return found;
    const auto falls_short = [&](Vertex x) {
        return counts_[x] + hubs_next_to(part, x) < base_ + paths + FAULT(hub_skipping);
    };
    return {found_.begin(),
            std::remove_if(found_.begin() + 1, found_.begin() + found.size(), falls_short)};
}

// The neighbours of v without the `most` of the longest lists, the shortest first.
std::span<const Vertex> Ball::all_but_largest(const Part& part, Vertex v, int most) {
    if (marked_.words() < words_for(part.graph.n)) marked_.resize(words_for(part.graph.n));
    ranked_.clear();
    for (Vertex w : part.graph.neighbors(v)) {
        if (!part.has(w)) continue;
        ranked_.emplace_back(part.graph.degree(w), w);
        __builtin_prefetch(part.graph.neighbors(w).data());
    }
    std::ranges::sort(ranked_);
    context_.meter.charge(8 * ranked_.size());
    lesser_.clear();
    for (int i = 0; i + most < std::ssize(ranked_); ++i) lesser_.push_back(ranked_[i].second);
    return lesser_;
}

// Whether v may have `degree` edges with their paths. The longest lists are given the benefit of
// the doubt, so one such edge among the others is enough.
bool Ball::has_sound_edges(const Part& part, Vertex v) {
    const Csr& graph = part.graph;
    const auto lesser = all_but_largest(part, v, context_.rule.degree - 1);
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

// A bound on the members that are not next to v. Two paths of each avoid the `paths - 2` longest
// lists, so the other lists meet it again. Bits stay in the cache where counts would not.
std::int64_t Ball::met_again(const Part& part, Vertex v) {
    const auto lesser = all_but_largest(part, v, context_.rule.paths - 2);
    Word* const marked = marked_.data();
    std::int64_t met = 0;
    for (Vertex w : lesser) {
        context_.meter.charge(part.graph.degree(w));
        for (Vertex x : part.graph.neighbors(w)) {
            met += test_bit(marked, x) && x != v && part.has(x);
            set_bit(marked, x);
        }
    }
    for (Vertex w : lesser) {
        for (Vertex x : part.graph.neighbors(w)) marked[x / kWordBits] = 0;
    }
    return met;
}

int Ball::count(const Part& part, Vertex v, Tally& tally) {
    const Rule& rule = context_.rule;
    const Csr& graph = part.graph;
    const bool has_wedges = counts_wedges(rule);
    find_hubs(part, v, std::max(rule.paths - 1, 1));
    std::int64_t wedges = 0;
    for (Vertex w : graph.neighbors(v))
        wedges += part.has(w) && !is_skipped(w) ? graph.degree(w) : 0;
    const std::int64_t work = hubs_.empty() ? wedges : wedges * tuning::kLookupCost;
    // Tests are to meet both ways.
    const bool tallies = context_.techniques.eager ? v % 2 : work >= graph.n / tuning::kTallyFrom;
    if (has_wedges && tallies) return tally.count(part, v);
    if (rule.paths == 1 && !hubs_.empty()) {
        // All the hub's neighbours count, so only the others have to be found.
        if (const int around = part.degree(hubs_[0])) {
            const auto is_other = [&](Vertex x) { return hubs_next_to(part, x) == 0; };
            return around + std::ranges::count_if(walk(part, v, graph.neighbors(v), 1), is_other);
        }
        hubs_.clear();
    }
    if (has_wedges && rule.edges_too && !has_sound_edges(part, v)) return 0;
    if (has_wedges && rule.paths > 2 && !rule.edges_too && hubs_.empty()) {
        const std::int64_t most = 1 + graph.degree(v) + met_again(part, v);
        if (most <= context_.to_beat()) return most;
    }
    const int found = static_cast<int>(list(part, v).size()) - FAULT(ball);
    if (!rule.edges_too || found <= context_.to_beat()) return found;
    // An edge that lacks paths does not count towards v's degree.
    const auto is_sound = [&](Vertex w) {
        return counts_[w] + hubs_.size() >= base_ + std::size_t(rule.paths);
    };
    return std::ranges::count_if(graph.neighbors(v), is_sound) < rule.degree ? 0 : found;
}

}  // namespace wc2club
