// Chooses the vertices that a node branches on, or that a dive deletes.
//
// No choice can affect exactness. Nearly all branches with a fixed vertex close at once, so a good
// vertex is one whose branch is cheap and whose deletion makes new conflicts.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <random>
#include <vector>

#include "branching/branch.hpp"
#include "branching/critical_pairs.hpp"
#include "node/node.hpp"

namespace wc2club {

template <int W>
class Chooser {
  public:
    explicit Chooser(Context& context) : context_(context) {}

    // Both methods push their vertices onto the stack, the highest score on top.
    void for_branching(const Node<W>& node, std::vector<Vertex>& stack) {
        if (Cap<W>::has_groups(context_)) return choose_by_groups(node, stack);
        // Over the cap, a club likely keeps the hubs, and deleting one makes conflicts.
        if (node.is_conflict_free())
            return choose(node, 1, stack, [&](int v) { return node.degree(v); });
        if constexpr (W != kWide) {
            if (critical_pairs_pay(node)) return choose_by_critical_pairs(node, stack);
            // Deleting a vertex of high degree also starts a cascade of conflicts.
            choose(node, 1, stack, [&](int v) { return conflicts(node, v) * node.degree(v); });
        } else {
            // The batch grows with the gap: by 2 for each vertex with a cover, and else by 1/32.
            constexpr int kBatchPerGap = 2, kGapPerBatch = 32;
            const int gap = in_vertices(node, node.gap()), least = 1 + cheap_branches(node);
            if (const Cover* cover = node.cover()) {
                weigh(node, *cover);
                choose(node, least + kBatchPerGap * gap, stack, [&](int v) { return scores_[v]; });
            } else {
                choose(node, least + gap / kGapPerBatch, stack,
                       [&](int v) { return conflicts(node, v); });
            }
        }
    }

    void for_diving(const Node<W>& node, Goal goal, std::vector<Vertex>& stack) {
        if (node.is_conflict_free()) {
            const int count = 1 + std::max(node.size() - context_.rule.cap, 0) / kQuickDrop;
            return choose(node, count, stack, [&](int v) { return -node.degree(v); });
        }
        const Cover* cover = node.cover();
        if (cover && goal == Goal::branching_dive) return drop_highest_scores(node, *cover, stack);
        if (cover) return drop_lowest_lp_values(node, cover->lp_values, stack);
        if (context_.rule.diameter > 2) return drop_excess(node, stack);
        // The club is no larger than the least compatible vertex allows, so move towards that size.
        int least = node.size();
        node.state.alive.each([&](int v) { least = std::min(least, node.compatibles(v)); });
        choose(node, 1 + in_vertices(node, node.size() - least) / kQuickDrop, stack,
               [&](int v) { return float(conflicts(node, v)) / node.rows.kernel().weight(v); });
    }

  private:
    // A dive deletes this much at a step. More is faster, and finds smaller clubs.
    static constexpr int kQuickDrop = 4;          // without a cover, 1/4 of the vertices in excess
    static constexpr float kRejectedDrop = 0.4f;  // with one, of the vertices whose LP value is 0
    static constexpr float kUndecidedDrop = 0.125f;  // and of those with a fractional value
    static constexpr float kFullLpValue = 0.9f;      // an LP value above this counts as 1

    static std::int64_t conflicts(const Node<W>& node, int v) {
        return std::max(node.size() - node.compatibles(v), 0);
    }

    // Deleting a vertex of a group seldom lowers the bound. Of the others, the one with the lowest
    // bound of its own has the cheapest branch.
    void choose_by_groups(const Node<W>& node, std::vector<Vertex>& stack) {
        constexpr int kGapPerBatch = 32;
        choose(node, 1 + (W == kWide ? node.gap() / kGapPerBatch : 0), stack, [&](int v) {
            return std::pair(!node.cap().is_grouped(v), -node.cap().bound_with(v));
        });
    }

    bool critical_pairs_pay(const Node<W>& node) const {
        constexpr int kLeastGap = 14;  // vertices; near the leaves, counting costs too much
        return context_.techniques.support_branching && context_.rule.paths == 1 &&
               node.gap() > context_.threshold(kLeastGap);
    }

    // Scores what fixing a vertex deletes or forces, times the conflicts that deleting it makes.
    void choose_by_critical_pairs(const Node<W>& node, std::vector<Vertex>& stack) {
        constexpr float kSinglePathWeight = 0.2f, kLeastLoad = 15;  // fitted to the number of nodes
        critical_pairs_.count(node.rows, node.state.alive);
        context_.meter.charge(64 * node.size());
        choose(node, 1, stack, [&](int v) {
            if (conflicts(node, v) == 0) return 0.f;
            return (conflicts(node, v) + kSinglePathWeight * critical_pairs_.single_paths(v)) *
                   (kLeastLoad + critical_pairs_.load(v));
        });
    }

    float noise() { return random_() % 1024 / 1024.f; }

    static int in_vertices(const Node<W>& node, std::int64_t weight) {
        return weight * node.state.alive.count() / node.size();
    }

    // One deletion changes little in a wide kernel, so one evaluation serves a batch of vertices.
    // The smaller their branches are beside the node, the larger the batch.
    static int cheap_branches(const Node<W>& node) {
        constexpr int kCheapBatch = 10;        // vertices, if a branch is half as large as its node
        constexpr int kCheapBatchDivisor = 4;  // at most 1/4 of the node, or counts go stale
        double total = 0;
        node.state.alive.each([&](int v) { total += node.compatibles(v); });
        const int count = node.state.alive.count();
        const double smaller = double(node.size()) * count / total - 1;
        return std::min<double>(count / kCheapBatchDivisor, kCheapBatch * smaller * smaller);
    }

    // `club_bound` says how many vertices must go. This deletes those with the most conflicts.
    void drop_excess(const Node<W>& node, std::vector<Vertex>& stack) {
        counts_.clear();
        const int n = node.state.alive.count();
        node.state.alive.each(
            [&](int v) { counts_.push_back(n - conflicts(node, v) * n / node.size()); });
        choose(node, 1 + (n - club_bound(counts_, n)) / kQuickDrop, stack,
               [&](int v) { return conflicts(node, v); });
    }

    // Deletes the vertices of lowest LP value.
    void drop_lowest_lp_values(const Node<W>& node, const std::vector<float>& lp_values,
                               std::vector<Vertex>& stack) {
        // Noise and conflicts break ties, so that no two dives are the same. Both are in LP value.
        constexpr float kLpNoise = 0.05f, kConflictWeight = 0.1f;
        float count = 1;
        scores_.assign(lp_values.size(), 0);
        node.state.alive.each([&](int v) {
            if (conflicts(node, v) == 0) return;
            if (lp_values[v] < kFullLpValue)
                count += lp_values[v] < kZeroLpValue ? kRejectedDrop : kUndecidedDrop;
            scores_[v] = 2 - lp_values[v] + kLpNoise * noise() +
                         kConflictWeight * conflicts(node, v) / node.size();
        });
        choose(node, count, stack, [&](int v) { return scores_[v]; });
    }

    // Deletes what the exact search would branch on, and so would soon delete too.
    void drop_highest_scores(const Node<W>& node, const Cover& cover, std::vector<Vertex>& stack) {
        constexpr float kLpCeiling = 1.1f;   // above every LP value, so scores stay positive
        constexpr float kScoreNoise = 0.5f;  // relative, so that dives differ
        weigh(node, cover);
        int undecided = 0;
        node.state.alive.each([&](int v) {
            undecided += conflicts(node, v) > 0 && cover.lp_values[v] < kFullLpValue;
            scores_[v] *= (kLpCeiling - cover.lp_values[v]) * (1 + kScoreNoise * noise());
        });
        choose(node, 1 + undecided * kUndecidedDrop, stack, [&](int v) { return scores_[v]; });
    }

    // The score is the LP value that fixing a vertex removes, times what deleting it removes, which
    // is its own. Many conflicts also make its branch cheap. LP values are rounded to three bits,
    // so that population counts can add them up.
    void weigh(const Node<W>& node, const Cover& cover) {
        constexpr float kOwnLpOffset = 0.45f;  // in LP value, fitted to the number of nodes
        const std::vector<float>& lp_values = cover.lp_values;
        const Rows<W>& rows = node.rows;
        for (Bitset<W>& plane : planes_) plane.resize(rows.words());
        int total = 0;
        node.state.alive.each([&](int v) {
            const int sevenths = lp_values[v] * 7 + 0.5f;
            total += sevenths * rows.kernel().weight(v);
            for (int p = 0; p < 3; ++p) {
                if (sevenths >> p & 1) planes_[p].set(v);
            }
        });
        scores_.resize(lp_values.size());
        node.state.alive.each([&](int v) {
            if (conflicts(node, v) == 0) return void(scores_[v] = 0);
            int lost = total;
            for (int p = 0; p < 3; ++p) lost -= rows.weigh(planes_[p], rows.compatible(v)) << p;
            const float cheapness = std::sqrt(std::sqrt(float(1 + conflicts(node, v))));
            scores_[v] = lost * cheapness * (kOwnLpOffset + lp_values[v]) * rows.kernel().weight(v);
        });
        context_.meter.charge(std::ssize(lp_values) * (rows.words() + 4));
        if (context_.techniques.support_branching) weigh_support(node, cover);
    }

    // Deleting a vertex also takes paths from other pairs: the more, the more neighbours it has and
    // the more of the cover's weight counts on it as a helper.
    void weigh_support(const Node<W>& node, const Cover& cover) {
        constexpr float kHelpWeight = 2;  // fitted to the number of nodes
        help_.assign(cover.lp_values.size(), 0);
        for (const Cover::Class& c : cover.classes) {
            for (const auto [w, coefficient] : cover.helpers(c)) help_[w] += coefficient * c.weight;
        }
        node.state.alive.each([&](int v) {
            scores_[v] *= std::sqrt(float(node.degree(v))) *
                          (1 + kHelpWeight * help_[v] * (1 + cover.lp_values[v]));
        });
    }

    template <class Score>
    void choose(const Node<W>& node, int count, std::vector<Vertex>& stack, Score score) {
        assert(count > 0 && !node.state.alive.subset_of(node.state.fixed));
        if (count == 1) {
            Vertex best = -1;
            decltype(score(0)) most{};
            node.state.alive.each([&](int v) {
                if ((best < 0 || score(v) >= most) && !node.state.fixed.test(v))
                    most = score(v), best = v;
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
            return std::pair(score(v), v) > std::pair(score(w), w);
        });
        stack.insert(stack.end(), free_.rend() - count, free_.rend());
    }

    Context& context_;
    std::array<Bitset<W>, 3> planes_;
    CriticalPairs<W> critical_pairs_;
    std::vector<Vertex> free_;
    std::vector<int> counts_;
    std::vector<float> scores_, help_;
    std::minstd_rand random_;
};

}  // namespace wc2club
