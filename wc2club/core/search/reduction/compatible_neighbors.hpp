// The rule "compatible neighbours" in the sparse graph, where it can save building a kernel.
//
// A club with v holds k neighbours of v, and lies within the ball of each. So only a vertex that is
// in k of those balls can be a member. If too few vertices are, v is deleted.
#pragma once

#include "reduction/common_neighbors.hpp"

namespace wc2club {

class CompatibleNeighbors {
  public:
    CompatibleNeighbors(Context& context, CommonNeighbors& counter)
        : context_(context), counter_(counter) {}

    // False if v is in no better club. Neighbours of low bound exclude most, so come first.
    bool keeps(const LiveGraph& live, Vertex v, std::span<const int> bounds) {
        const int to_beat = context_.to_beat(), words = words_for(live.graph.n);
        constexpr int kAssumedFromDegree = 128;  // larger balls cost much and exclude little
        // The ball of a hub is assumed to hold every vertex, which only weakens the rule.
        const int hub_degree = context_.techniques.eager ? 8 : kAssumedFromDegree;
        int needed = context_.rule.degree + FAULT(sparse_compatible_neighbors);
        neighbors_.clear();
        for (Vertex w : live.graph.neighbors(v)) {
            if (!live.has(w)) continue;
            live.degree(w) > hub_degree ? void(--needed)
                                        : void(neighbors_.emplace_back(relaxed_load(bounds[w]), w));
        }
        if (needed <= 0) return true;
        std::ranges::sort(neighbors_);
        while (std::ssize(in_balls_) <= needed) in_balls_.emplace_back(words);
        in_balls_[0].assign(counter_.ball(live, v));
        const auto is_large = [&](const Bitset<kWide>& set) { return set.count() > to_beat; };
        // The sets above `top` are still empty. Those below `least` are too far behind to matter.
        int top = 0, least = needed - static_cast<int>(neighbors_.size());
        for (const auto& [key, w] : neighbors_) {
            if (least > top || !is_large(in_balls_[std::max(least, 0)])) return false;
            const Word* const ball = counter_.ball(live, w);
            context_.meter.charge(words);
            // A neighbour in the club is compatible with all of it.
            if (in_balls_[std::max(least++, 0)].count_and(ball) <= to_beat) continue;
            if (top < needed) in_balls_[++top].clear();
            for (int i = top; i >= std::max(least, 1); --i) {
                in_balls_[i].fill(
                    [&, more = in_balls_[i].data(), fewer = in_balls_[i - 1].data()](int at) {
                        return load(more + at) | (load(fewer + at) & load(ball + at));
                    });
                context_.meter.charge(words / 2);
            }
            if (top == needed && is_large(in_balls_[top])) return true;
        }
        return false;
    }

  private:
    Context& context_;
    CommonNeighbors& counter_;
    std::vector<std::pair<int, Vertex>> neighbors_;
    // Entry i has the vertices of v's ball that are in the balls of i of the neighbours so far.
    std::vector<Bitset<kWide>> in_balls_;
};

}  // namespace wc2club
