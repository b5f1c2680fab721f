#include "kernel.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace wc2club::cover {
namespace {

constexpr std::int64_t kMostDominationSteps = 2'000'000'000;
constexpr int kStepsPerLookup = 32;

// Of the vertices near u, those that are near all the others.
std::vector<int> dominated_by(const NearGraph& near, int u, Effort& effort) {
    std::vector<int> common = near[u];
    for (int w : near[u]) {
        if (common.empty()) break;
        effort.add(kStepsPerLookup * common.size());
        std::erase_if(common,
                      [&](int v) { return v != w && !std::ranges::binary_search(near[w], v); });
    }
    return common;
}

// Marks the dominated vertices. The lists of the others may still name them.
std::vector<char> drop_dominated(NearGraph& near, Effort& effort) {
    const std::int64_t limit = effort.steps() + kMostDominationSteps;
    std::vector<char> dropped(near.size()), queued(near.size(), true);
    std::deque<int> queue(near.size());
    std::iota(queue.begin(), queue.end(), 0);
    for (; !queue.empty() && effort.within(limit); queue.pop_front()) {
        const int u = queue.front();
        if (dropped[u]) continue;
        std::erase_if(near[u], [&](int v) { return dropped[v]; });
        for (int v : dominated_by(near, u, effort)) {
            dropped[v] = true;
            for (int w : std::exchange(near[v], {})) {
                if (!std::exchange(queued[w], true)) queue.push_back(w);
            }
        }
        queued[u] = false;
    }
    return dropped;
}

}  // namespace

std::vector<NearGraph> kernel_components(NearGraph near, Effort& effort) {
    const std::vector<char> dropped = drop_dominated(near, effort);
    std::vector<char> seen = dropped;
    std::vector<int> number(near.size());
    std::vector<NearGraph> components;
    for (int first = 0; first < int(near.size()); ++first) {
        if (std::exchange(seen[first], true)) continue;
        std::vector<int> members = {first};
        for (std::size_t next = 0; next < members.size(); ++next) {
            std::erase_if(near[members[next]], [&](int v) { return dropped[v]; });
            for (int v : near[members[next]]) {
                if (!std::exchange(seen[v], true)) members.push_back(v);
            }
        }
        // The new numbers keep the order, so that the lists still ascend.
        std::ranges::sort(members);
        for (int i = 0; i < int(members.size()); ++i) number[members[i]] = i;
        NearGraph& component = components.emplace_back();
        for (int v : members) {
            for (int& u : near[v]) u = number[u];
            component.push_back(std::move(near[v]));
        }
    }
    return components;
}

}  // namespace wc2club::cover
