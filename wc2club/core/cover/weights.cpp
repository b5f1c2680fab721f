#include "weights.hpp"

#include <algorithm>

#include "check.hpp"

namespace wc2club::cover {
namespace {

// Early rounds are short, since most of the cliques that matter are still missing.
constexpr int kStepsAddedPerRound = 5, kMostStepsPerRound = 200;
// A clique without a share is forgotten once it is lighter than this.
constexpr double kLightWeight = 0.9;
// A cover that exceeds the bound by less leaves nothing that the steps could reach.
constexpr double kTolerance = 1e-3;

}  // namespace

WeightSearch::WeightSearch(NearGraph near) : near_(std::move(near)), weights_(near_.size()) {}

void WeightSearch::improve(Effort& effort) {
    if (rounds_++ == 0) {
        cover_greedily(effort);
    } else {
        take_steps(effort);
    }
    const Checked checked = check_weights(near_, weights_, effort);
    bound_ = std::max(bound_, checked.bound);
    finished_ = cover_size() < bound_ + kTolerance;
    renew_cliques(checked.heavy, effort);
}

// Adds vertices to the clique while any fits, the heaviest first.
std::vector<int> WeightSearch::maximal(std::vector<int> clique, Effort& effort) const {
    std::vector<int> common = near_[clique[0]];
    for (std::size_t i = 1; !common.empty(); ++i) {
        if (i == clique.size()) {
            clique.push_back(std::ranges::max(common, {}, [&](int v) { return weights_[v]; }));
        }
        const std::vector<int>& list = near_[clique[i]];
        effort.add(16 * common.size());
        std::erase_if(common, [&](int v) { return !std::ranges::binary_search(list, v); });
    }
    std::ranges::sort(clique);
    return clique;
}

// Each vertex that is not yet covered starts a clique, and weighs 1 before the check.
void WeightSearch::cover_greedily(Effort& effort) {
    std::vector<double> starts(size());
    std::ranges::fill(weights_, 1);
    for (int v = 0; v < size() && !effort.stopped(); ++v) {
        if (weights_[v] == 0) continue;
        starts[v] = 1;
        cliques_.push_back({maximal({v}, effort), 1});
        for (int u : cliques_.back().members) weights_[u] = 0;
    }
    weights_ = starts;
}

// The steps circle round the optimum, so the round ends at their mean.
void WeightSearch::take_steps(Effort& effort) {
    const int steps = std::min(rounds_ * kStepsAddedPerRound, kMostStepsPerRound);
    std::vector<double> holders(size()), covered(size());
    std::vector<double> weight_sums(size()), share_sums(cliques_.size());
    std::int64_t entries = size();
    for (const Clique& clique : cliques_) {
        for (int v : clique.members) ++holders[v];
        entries += 8 + clique.members.size();
    }
    for (int step = 0; step < steps && !effort.stopped(); ++step) {
        effort.add(entries);
        for (std::size_t i = 0; i < cliques_.size(); ++i) {
            Clique& clique = cliques_[i];
            const double before = clique.share;
            clique.share = std::max(0.0, before + (weight_of(clique) - 1) / clique.members.size());
            share_sums[i] += clique.share;
            const double ahead = 2 * clique.share - before;
            if (ahead == 0) continue;
            for (int v : clique.members) covered[v] += ahead;
        }
        for (int v = 0; v < size(); ++v) {
            const double gain = (1 - std::exchange(covered[v], 0)) / std::max(1.0, holders[v]);
            weights_[v] = std::clamp(weights_[v] + gain, 0.0, 1.0);
            weight_sums[v] += weights_[v];
        }
    }
    for (int v = 0; v < size(); ++v) weights_[v] = weight_sums[v] / steps;
    for (std::size_t i = 0; i < cliques_.size(); ++i) cliques_[i].share = share_sums[i] / steps;
}

void WeightSearch::renew_cliques(const std::vector<std::vector<int>>& heavy, Effort& effort) {
    std::erase_if(cliques_, [&](const Clique& clique) {
        return clique.share == 0 && weight_of(clique) < kLightWeight;
    });
    for (const std::vector<int>& clique : heavy) {
        if (!effort.stopped()) cliques_.push_back({maximal(clique, effort)});
    }
    // Of two equal cliques the older stays, which has the share.
    std::ranges::stable_sort(cliques_, {}, &Clique::members);
    cliques_.erase(std::ranges::unique(cliques_, {}, &Clique::members).begin(), cliques_.end());
}

double WeightSearch::weight_of(const Clique& clique) const {
    double weight = 0;
    for (int v : clique.members) weight += weights_[v];
    return weight;
}

// The shares, and what each vertex lacks of being covered once.
double WeightSearch::cover_size() const {
    std::vector<double> covered(size());
    double total = 0;
    for (const Clique& clique : cliques_) {
        total += clique.share;
        for (int v : clique.members) covered[v] += clique.share;
    }
    for (double share : covered) total += std::max(0.0, 1 - share);
    return total;
}

}  // namespace wc2club::cover
