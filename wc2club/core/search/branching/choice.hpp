// Which vertices a node branches on, or a dive drops. No choice can affect exactness.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <random>
#include <vector>

#include "branching/branch.hpp"
#include "branching/reliance.hpp"
#include "node/node.hpp"

namespace wc2club {

// Holds the urgency of each vertex, and the noise that makes dives differ.
template <int W>
class Chooser {
  public:
    explicit Chooser(Context& context) : context_(context) {}

    // Both stack their vertices, the most urgent on top.
    void for_branching(const Node<W>& node, std::vector<Vertex>& stack) {
        // Over the cap, a club likely keeps the hubs, and deleting one makes conflicts.
        if (node.is_conflict_free())
            return choose(node, 1, stack, [&](int v) { return node.degree(v); });
        if constexpr (W != kWide) {
            if (is_reliance_worthwhile(node)) return choose_by_reliance(node, stack);
            // Deleting a vertex of high degree also starts a cascade of conflicts.
            choose(node, 1, stack, [&](int v) { return conflicts(node, v) * node.degree(v); });
        } else {
            // One deletion changes little here, so a full evaluation after each would be waste.
            const int gap = in_vertices(node, node.gap()), least = 1 + cheap_branches(node);
            if (const Cover* cover = node.cover()) {
                weigh(node, *cover);
                choose(node, least + tuning::kBatchPerGap * gap, stack,
                       [&](int v) { return urgency_[v]; });
            } else {
                choose(node, least + gap / tuning::kGapPerBatch, stack,
                       [&](int v) { return conflicts(node, v); });
            }
        }
    }

    void for_diving(const Node<W>& node, Goal goal, std::vector<Vertex>& stack) {
        if (node.is_conflict_free()) {
            const int count = 1 + std::max(node.size() - context_.rule.cap, 0) / tuning::kQuickDrop;
            return choose(node, count, stack, [&](int v) { return -node.degree(v); });
        }
        const Cover* cover = node.cover();
        if (cover && goal == Goal::branching_dive) return drop_most_urgent(node, *cover, stack);
        if (cover) return drop_least_shares(node, cover->shares, stack);
        if (context_.rule.diameter > 2) return drop_excess(node, stack);
        // Closes a part of the gap to the least compatible vertex's count.
        int least = node.size();
        node.state.alive.each([&](int v) { least = std::min(least, node.compatibles(v)); });
        choose(node, 1 + in_vertices(node, node.size() - least) / tuning::kQuickDrop, stack,
               [&](int v) { return float(conflicts(node, v)) / node.rows.kernel().weight(v); });
    }

  private:
    static std::int64_t conflicts(const Node<W>& node, int v) {
        return std::max(node.size() - node.compatibles(v), 0);
    }

    // Counting costs as much as a node, and so pays only well above the leaves.
    bool is_reliance_worthwhile(const Node<W>& node) const {
        return context_.techniques.support_branching && context_.rule.paths == 1 &&
               node.gap() > context_.threshold(tuning::kRelianceGap);
    }

    // What fixing a vertex deletes or hands down, times the conflicts that deleting it makes.
    void choose_by_reliance(const Node<W>& node, std::vector<Vertex>& stack) {
        reliance_.count(node.rows, node.state.alive);
        context_.meter.charge(64 * node.size());
        choose(node, 1, stack, [&](int v) {
            if (conflicts(node, v) == 0) return 0.f;
            return (conflicts(node, v) + tuning::kSinglePathWeight * reliance_.single_paths(v)) *
                   (tuning::kLeastLoad + reliance_.load(v));
        });
    }

    float noise() { return random_() % 1024 / 1024.f; }

    static int in_vertices(const Node<W>& node, std::int64_t weight) {
        return weight * node.state.alive.count() / node.size();
    }

    // The smaller the branches are beside their node, the more of them one evaluation should serve.
    static int cheap_branches(const Node<W>& node) {
        double total = 0;
        node.state.alive.each([&](int v) { total += node.compatibles(v); });
        const int count = node.state.alive.count();
        const double smaller = double(node.size()) * count / total - 1;
        return std::min<double>(count / tuning::kCheapBatchPart,
                                tuning::kCheapBatch * smaller * smaller);
    }

    // A part of those that must go: no club keeps a vertex with more conflicts than it drops.
    void drop_excess(const Node<W>& node, std::vector<Vertex>& stack) {
        counts_.clear();
        const int n = node.state.alive.count();
        node.state.alive.each(
            [&](int v) { counts_.push_back(n - conflicts(node, v) * n / node.size()); });
        choose(node, 1 + (n - club_bound(counts_, n)) / tuning::kQuickDrop, stack,
               [&](int v) { return conflicts(node, v); });
    }

    // Some of the vertices that the cover leaves undecided, and more of those that it rejects.
    // Conflicts and noise break the ties, so that no two dives are the same.
    void drop_least_shares(const Node<W>& node, const std::vector<float>& shares,
                           std::vector<Vertex>& stack) {
        float count = 1;
        urgency_.assign(shares.size(), 0);
        node.state.alive.each([&](int v) {
            if (conflicts(node, v) == 0) return;
            if (shares[v] < tuning::kSureShare)
                count += shares[v] < tuning::kLeastShare ? tuning::kRejectedDrop
                                                         : tuning::kUndecidedDrop;
            urgency_[v] = 2 - shares[v] + tuning::kShareNoise * noise() +
                          tuning::kConflictWeight * conflicts(node, v) / node.size();
        });
        choose(node, count, stack, [&](int v) { return urgency_[v]; });
    }

    // The search would delete these too, after a proof that no better club holds them.
    void drop_most_urgent(const Node<W>& node, const Cover& cover, std::vector<Vertex>& stack) {
        weigh(node, cover);
        int undecided = 0;
        node.state.alive.each([&](int v) {
            undecided += conflicts(node, v) > 0 && cover.shares[v] < tuning::kSureShare;
            urgency_[v] *=
                (tuning::kSpareShare - cover.shares[v]) * (1 + tuning::kUrgencyNoise * noise());
        });
        choose(node, 1 + undecided * tuning::kUndecidedDrop, stack,
               [&](int v) { return urgency_[v]; });
    }

    // What fixing a vertex takes from the fractional club, times what deleting it does, which grows
    // with its own share. Many conflicts also make its branch small and cheap. Shares are rounded
    // to three bits, so that whole words can be counted.
    void weigh(const Node<W>& node, const Cover& cover) {
        const std::vector<float>& shares = cover.shares;
        const Rows<W>& rows = node.rows;
        for (Bitset<W>& plane : planes_) plane.resize(rows.words());
        int total = 0;
        node.state.alive.each([&](int v) {
            const int sevenths = shares[v] * 7 + 0.5f;
            total += sevenths * rows.kernel().weight(v);
            for (int p = 0; p < 3; ++p) {
                if (sevenths >> p & 1) planes_[p].set(v);
            }
        });
        urgency_.resize(shares.size());
        node.state.alive.each([&](int v) {
            if (conflicts(node, v) == 0) return void(urgency_[v] = 0);
            int lost = total;
            for (int p = 0; p < 3; ++p) lost -= rows.weigh(planes_[p], rows.compatible(v)) << p;
            const float cheapness = std::sqrt(std::sqrt(float(1 + conflicts(node, v))));
            urgency_[v] =
                lost * cheapness * (tuning::kOwnShareOffset + shares[v]) * rows.kernel().weight(v);
        });
        context_.meter.charge(std::ssize(shares) * (rows.words() + 4));
        if (context_.techniques.support_branching) weigh_support(node, cover);
    }

    // Deleting a vertex also takes paths from other pairs: the more, the more neighbours it has and
    // the more of the cover's weight counts on it as a helper.
    void weigh_support(const Node<W>& node, const Cover& cover) {
        help_.assign(cover.shares.size(), 0);
        for (const Cover::Class& c : cover.classes) {
            for (const auto [w, part] : cover.helpers(c)) help_[w] += part * c.weight;
        }
        node.state.alive.each([&](int v) {
            urgency_[v] *= std::sqrt(float(node.degree(v))) *
                           (1 + tuning::kHelpWeight * help_[v] * (1 + cover.shares[v]));
        });
    }

    template <class Urgency>
    void choose(const Node<W>& node, int count, std::vector<Vertex>& stack, Urgency urgency) {
        assert(count > 0 && !node.state.alive.subset_of(node.state.fixed));
        if (count == 1) {
            Vertex best = -1;
            decltype(urgency(0)) most{};
            node.state.alive.each([&](int v) {
                if ((best < 0 || urgency(v) >= most) && !node.state.fixed.test(v))
                    most = urgency(v), best = v;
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

    Context& context_;
    std::array<Bitset<W>, 3> planes_;
    Reliance<W> reliance_;
    std::vector<Vertex> free_;
    std::vector<int> counts_;
    std::vector<float> urgency_, help_;
    std::minstd_rand random_;
};

}  // namespace wc2club
