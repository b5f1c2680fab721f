// Local search on partitions: dissolve a cluster, and find places for its vertices in the others.
//
// Placing a vertex may push others out of the cluster, which then need a place in turn. Each
// vertex has a weight, and may push out no more weight than its own. It gains weight whenever it
// finds no place, so the hard vertices win in the end and the easy ones make room.
#pragma once

#include <deque>

#include "linking.hpp"

namespace wc2club::partition {

class Dissolving {
  public:
    Dissolving(Graph graph, int s, Meter& meter, Random& random)
        : graph_(graph),
          meter_(meter),
          random_(random),
          clusters_(graph, s, meter),
          weights_(graph.n(), 1),
          linking_(clusters_, s, weights_, meter, random),
          is_touched_(graph.n()) {}

    // The last whole partition, and its number of clusters.
    const Vertices& kept() const { return kept_; }
    int count() const { return count_; }

    // Starts anew. It is false if the unplaced vertices find no place within so many steps.
    bool start(const Vertices& cluster_of, std::int64_t steps) {
        clusters_.assign(cluster_of);
        kept_ = cluster_of;
        std::ranges::fill(weights_, 1);
        forget_touched();
        waiting_.clear();
        for (int v = 0; v < graph_.n(); ++v) {
            if (cluster_of[v] == kUnplaced) waiting_.push_back(v);
        }
        if (!place_all(steps)) return false;
        keep();
        return true;
    }

    // One attempt to do with a cluster less. Failing that, the vertices that still wait found a
    // new one, which gives another partition of the same count. Failing that too, all is undone.
    bool dissolve_one(std::int64_t steps) {
        const int cluster = small_cluster();
        Vertices members = clusters_.members(cluster);
        if (merge(members)) return true;
        random_.shuffle(members);
        for (const int v : members) move(v, kUnplaced);
        steps += kStepsPerMember * std::ssize(members);
        bool is_whole = place_all(steps);
        if (!is_whole) {
            move(waiting_.back(), cluster);
            waiting_.pop_back();
            is_whole = place_all(steps);
        }
        const int before = count_;
        is_whole ? keep() : undo();
        return count_ < before;
    }

  private:
    // An attempt gets so many more steps for each vertex that it has to place.
    static constexpr int kStepsPerMember = 3;
    // The clusters that are drawn for one to dissolve, and the shakes after a step that failed.
    static constexpr int kDrawn = 3, kShakes = 2;
    // A move with links costs a search of the whole graph, so only a vertex this heavy gets one.
    static constexpr int kLeastWeightForLinks = 4;
    // Testing a larger set for a merge would take longer than the attempt.
    static constexpr std::size_t kMostMerged = 256;
    // A weight grows by one and this part of itself, so that it soon matches a large cluster.
    static constexpr int kGrowth = 16;
    // After an attempt, a weight loses this part of its excess over one, rounded up.
    static constexpr int kDecay = 16;
    static constexpr std::int64_t kMostWeight = 1LL << 30;  // keeps the sums from overflowing

    // Small clusters dissolve most easily, so this is the smallest of a few random ones.
    int small_cluster() {
        int best = kUnplaced;
        for (int drawn = 0; drawn < kDrawn;) {
            const int cluster = random_.below(clusters_.numbers());
            const std::size_t size = clusters_.members(cluster).size();
            if (size == 0) continue;
            if (drawn++ == 0 || size < clusters_.members(best).size()) best = cluster;
        }
        return best;
    }

    // Tries to move a cluster whole into a random neighbour. Two five-cycles may form a Petersen
    // graph, which is a 2-club, although no set between one cycle and both is.
    bool merge(const Vertices& members) {
        const int other = clusters_.of(random_.pick(graph_[random_.pick(members)]));
        if (other == clusters_.of(members[0])) return false;
        Vertices both = clusters_.members(other);
        both.insert(both.end(), members.begin(), members.end());
        if (both.size() > kMostMerged || !clusters_.test.is_club(both)) return false;
        for (const int v : members) move(v, other);
        keep();
        return true;
    }

    bool place_all(std::int64_t steps) {
        for (; !waiting_.empty() && steps > 0; --steps) {
            const int v = waiting_.front();
            waiting_.pop_front();
            if (!place(v)) waiting_.push_back(v);
        }
        return waiting_.empty();
    }

    bool place(int v) {
        list_clusters_around(v);
        if (around_.empty()) return false;
        std::int64_t least = weights_[v] + 1;
        int best = kUnplaced;
        for (const int cluster : around_) {
            const std::int64_t cost = cost_of_joining(v, cluster, least - 1);
            if (cost >= least) continue;
            least = cost;
            best = cluster;
            std::swap(pushed_, best_pushed_);
            if (cost == 0) break;
        }
        if (least > 0) {
            touch(v);
            const std::int64_t more = best == kUnplaced ? weights_[v] / kGrowth : 0;
            weights_[v] = std::min(weights_[v] + 1 + more, kMostWeight);
        }
        if (best == kUnplaced) return place_with_links(v);
        for (const int w : best_pushed_) move(w, kUnplaced);
        move(v, best);
        return true;
    }

    bool place_with_links(int v) {
        if (weights_[v] < kLeastWeightForLinks || !linking_.plan(v)) {
            for (int i = 0; i < kShakes; ++i) shake(v);
            return false;
        }
        for (const int w : linking_.pushed) move(w, kUnplaced);
        for (const int w : linking_.club) {
            if (clusters_.of(w) == kUnplaced) std::erase(waiting_, w);
            if (clusters_.of(w) != linking_.cluster) move(w, linking_.cluster);
        }
        return true;
    }

    void list_clusters_around(int v) {
        around_.clear();
        for (const int w : graph_[v]) {
            if (clusters_.of(w) != kUnplaced) around_.push_back(clusters_.of(w));
        }
        std::ranges::sort(around_);
        around_.erase(std::unique(around_.begin(), around_.end()), around_.end());
        random_.shuffle(around_);
        meter_.spend(10 + 3 * graph_.degree(v));
    }

    // The weight of those that must leave, who are then in `pushed_`; or more than `most`.
    std::int64_t cost_of_joining(int v, int cluster, std::int64_t most) {
        pushed_.clear();
        if (clusters_.takes(cluster, v)) return 0;
        const Vertices& members = clusters_.members(cluster);
        std::int64_t cost = 0;
        staying_.assign(1, v);
        meter_.spend(members.size());
        for (const int w : members) {
            (clusters_.is_near(w) ? staying_ : pushed_).push_back(w);
            if (!clusters_.is_near(w) && (cost += weights_[w]) > most) return cost;
        }
        if (clusters_.test.has_detours(members, pushed_)) return cost;
        return cost + clusters_.test.repair(staying_, pushed_, weights_, most - cost);
    }

    // Moves a vertex within two steps of v into another cluster, if both stay clubs. It may be the
    // link that v lacks there.
    void shake(int v) {
        int w = v;
        for (int steps = 1 + random_.below(2); steps > 0; --steps) w = random_.pick(graph_[w]);
        const int cluster = clusters_.of(random_.pick(graph_[w]));
        if (clusters_.of(w) == kUnplaced || cluster == kUnplaced || cluster == clusters_.of(w))
            return;
        if (clusters_.takes(cluster, w) && clusters_.spares(w)) move(w, cluster);
    }

    void move(int v, int cluster) {
        touch(v);
        clusters_.move(v, cluster);
        if (cluster == kUnplaced) waiting_.push_back(v);
    }

    void touch(int v) {
        if (is_touched_.add(v)) touched_.push_back(v);
    }

    void keep() {
        for (const int v : touched_) kept_[v] = clusters_.of(v);
        count_ = clusters_.count();
        forget_touched();
    }

    void undo() {
        for (const int v : touched_) clusters_.move(v, kept_[v]);
        waiting_.clear();
        forget_touched();
    }

    void forget_touched() {
        for (const int v : touched_) weights_[v] = 1 + (weights_[v] - 1) * (kDecay - 1) / kDecay;
        touched_.clear();
        is_touched_.clear();
    }

    const Graph graph_;
    Meter& meter_;
    Random& random_;
    Clusters clusters_;
    std::deque<int> waiting_;
    Weights weights_;
    Linking linking_;
    Vertices kept_;
    int count_ = 0;
    // Whose cluster or weight has changed since `kept_`.
    Vertices touched_;
    Marks is_touched_;
    Vertices around_, staying_, pushed_, best_pushed_;
};

}  // namespace wc2club::partition
