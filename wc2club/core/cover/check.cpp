#include "check.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace wc2club::cover {
namespace {

using Weight = std::int64_t;
constexpr Weight kOne = Weight(1) << 30;

// A vertex that is near more earlier ones gets no weight.
constexpr std::size_t kMostCandidates = 512;
// A search that takes longer answers with an upper bound.
constexpr std::int64_t kStepsPerSearch = 2'000'000;
// The vertices that a check has not reached by then get no weight.
constexpr std::int64_t kStepsPerCheck = 2'000'000'000;

using Row = std::bitset<kMostCandidates>;

// Branch and bound for the heaviest clique of a small graph.
class CliqueSearch {
  public:
    CliqueSearch(const std::vector<Row>& rows, const std::vector<Weight>& weights, Effort& effort)
        : rows_(rows), weights_(weights), effort_(effort) {}

    // A weight of at least `harmless` that no clique exceeds.
    Weight upper_bound(Weight harmless) {
        best_ = harmless;
        limit_ = effort_.steps() + kStepsPerSearch;
        std::vector<int> all(rows_.size());
        std::iota(all.begin(), all.end(), 0);
        const Weight unexplored = branch(all, 0);
        return std::max(best_, unexplored);
    }

    // Empty if none was found that is more than harmless.
    const std::vector<int>& heaviest() const { return heaviest_; }

  private:
    // Pays off the weights with independent sets, each of which a clique meets at most once.
    // Reorders the vertices as they are paid off, and returns what was paid up to each.
    std::vector<Weight> colour(std::vector<int>& vertices) {
        std::vector<std::pair<int, Weight>> owed;
        for (int v : vertices) owed.emplace_back(v, weights_[v]);
        vertices.clear();
        std::vector<Weight> bounds;
        for (Weight paid = 0; !owed.empty();) {
            effort_.add(4 * owed.size());
            Row blocked;
            Weight least = kOne;
            for (const auto& [v, rest] : owed) {
                if (blocked[v]) continue;
                blocked |= rows_[v];
                least = std::min(least, rest);
            }
            paid += least;
            for (auto& [v, rest] : owed) {
                if (!blocked[v]) rest -= least;
                if (rest > 0) continue;
                vertices.push_back(v);
                bounds.push_back(paid);
            }
            std::erase_if(owed, [](const auto& debt) { return debt.second == 0; });
        }
        return bounds;
    }

    // Returns a bound on the cliques that it had no time for, or 0.
    Weight branch(std::vector<int>& candidates, Weight weight) {
        if (weight > best_) {
            best_ = weight;
            heaviest_ = clique_;
        }
        const std::vector<Weight> bounds = colour(candidates);
        for (int i = int(candidates.size()) - 1; i >= 0 && weight + bounds[i] > best_; --i) {
            if (!effort_.within(limit_)) return weight + bounds[i];
            const int v = candidates[i];
            std::vector<int> rest(candidates.begin(), candidates.begin() + i);
            std::erase_if(rest, [&](int u) { return !rows_[v][u]; });
            clique_.push_back(v);
            const Weight unexplored = branch(rest, weight + weights_[v]);
            clique_.pop_back();
            if (unexplored > 0) return weight + bounds[i];
        }
        return 0;
    }

    const std::vector<Row>& rows_;
    const std::vector<Weight>& weights_;
    Effort& effort_;
    std::int64_t limit_ = 0;
    Weight best_ = 0;
    std::vector<int> clique_, heaviest_;
};

// The matrix of the near pairs among the members. `place` is all -1, before and after.
std::vector<Row> matrix(const std::vector<int>& members, const NearGraph& earlier,
                        std::vector<int>& place, Effort& effort) {
    std::vector<Row> rows(members.size());
    for (int i = 0; i < int(members.size()); ++i) place[members[i]] = i;
    for (int v : members) {
        effort.add(2 * earlier[v].size());
        for (int u : earlier[v]) {
            if (place[u] >= 0) rows[place[v]][place[u]] = rows[place[u]][place[v]] = true;
        }
    }
    for (int v : members) place[v] = -1;
    return rows;
}

}  // namespace

Checked check_weights(const NearGraph& near, std::span<const double> proposed, Effort& effort) {
    const std::int64_t limit = effort.steps() + kStepsPerCheck;
    std::vector<int> order(near.size()), place(near.size(), -1);
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](int v) { return !(proposed[v] > 0); });
    std::ranges::stable_sort(order, {}, [&](int v) { return -proposed[v]; });
    std::vector<Weight> weights(near.size());
    NearGraph earlier(near.size());
    Checked checked;
    for (int v : order) {
        if (!effort.within(limit)) break;
        effort.add(near[v].size());
        std::vector<Weight> their_weights;
        for (int u : near[v]) {
            if (weights[u] == 0) continue;
            earlier[v].push_back(u);
            their_weights.push_back(weights[u]);
        }
        if (earlier[v].size() > kMostCandidates) continue;
        const std::vector<Row> rows = matrix(earlier[v], earlier, place, effort);
        CliqueSearch search(rows, their_weights, effort);
        const Weight wanted = Weight(std::min(proposed[v], 1.0) * kOne);
        weights[v] = std::max<Weight>(0, kOne - search.upper_bound(kOne - wanted));
        if (search.heaviest().empty()) continue;
        std::vector<int>& clique = checked.heavy.emplace_back(1, v);
        for (int i : search.heaviest()) clique.push_back(earlier[v][i]);
    }
    checked.bound = int((std::reduce(weights.begin(), weights.end()) + kOne - 1) / kOne);
    return checked;
}

}  // namespace wc2club::cover
