// Which vertices a node branches on, or a dive drops. No choice can affect exactness.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "tree/node.hpp"

namespace wc2club {

template <int W>
class Chooser {
  public:
    // Both stack their vertices, the most urgent on top.
    void for_branching(const Node<W>& node, std::vector<Vertex>& stack) {
        // In a wide kernel one deletion changes little, so a full evaluation after each is waste.
        const int gap = node.gap();
        if (W != kWide) {
            // Deleting a vertex of high degree also starts a cascade of conflicts.
            choose(node, 1, stack, [&](int v) { return conflicts(node, v) * node.degree(v); });
        } else if (node.cover()) {
            weigh_conflicts(node, node.cover()->shares);
            choose(node, 1 + gap / 8, stack, [&](int v) { return weighed_[v]; });
        } else {
            choose(node, 1 + gap / 32, stack, [&](int v) { return conflicts(node, v); });
        }
    }

    // A dive closes an eighth of the gap to the least compatible vertex's count at a time.
    void for_diving(const Node<W>& node, std::vector<Vertex>& stack) {
        int least = node.size();
        node.state.alive.each([&](int v) { least = std::min(least, node.compatibles(v)); });
        choose(node, 1 + (node.size() - least) / 8, stack,
               [&](int v) { return conflicts(node, v); });
    }

  private:
    static std::int64_t conflicts(const Node<W>& node, int v) {
        return node.size() - node.compatibles(v);
    }

    // What fixing a vertex takes from the fractional club. Deleting it takes its own share, which
    // adds up to a half. Shares are rounded to three bits, so that whole words can be counted.
    void weigh_conflicts(const Node<W>& node, const std::vector<float>& shares) {
        std::array<Bitset<W>, 3> planes;
        planes.fill(Bitset<W>(node.rows.words()));
        int total = 0;
        node.state.alive.each([&](int v) {
            const int sevenths = shares[v] * 7 + 0.5f;
            total += sevenths;
            for (int p = 0; p < 3; ++p) {
                if (sevenths >> p & 1) planes[p].set(v);
            }
        });
        weighed_.resize(shares.size());
        node.state.alive.each([&](int v) {
            std::int64_t lost = total;
            for (int p = 0; p < 3; ++p) lost -= planes[p].count_and(node.rows.compatible(v)) << p;
            weighed_[v] = lost * std::int64_t(64 + 32 * shares[v]);
        });
    }

    template <class Urgency>
    void choose(const Node<W>& node, int count, std::vector<Vertex>& stack, Urgency urgency) {
        if (count == 1) {
            Vertex best = -1;
            std::int64_t most = -1;
            node.state.alive.each([&](int v) {
                if (urgency(v) >= most && !node.state.fixed.test(v)) most = urgency(v), best = v;
            });
            stack.push_back(best);
            return;
        }
        free_.clear();
        node.state.alive.each([&](int v) {
            if (!node.state.fixed.test(v)) free_.push_back(v);
        });
        count = std::min<int>(count, free_.size());
        std::partial_sort(free_.begin(), free_.begin() + count, free_.end(), [&](int v, int w) {
            return std::pair(urgency(v), v) > std::pair(urgency(w), w);
        });
        stack.insert(stack.end(), free_.rend() - count, free_.rend());
    }

    std::vector<Vertex> free_;
    std::vector<std::int64_t> weighed_;
};

}  // namespace wc2club
