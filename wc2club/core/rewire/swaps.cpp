#include "swaps.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <stdexcept>

namespace wc2club::rewire {

// So at most one in 16 of the tallies is above 0, and none comes near the 255 that it can hold.
constexpr std::size_t kTalliesPerArc = 8;

Swapper::Swapper(std::span<const std::int64_t> offsets, std::span<const int> targets,
                 std::span<const char> left)
    : offsets_(offsets),
      sources_(targets.size()),
      targets_(targets.begin(), targets.end()),
      reverse_(targets.size()),
      tallies_(std::bit_ceil(kTalliesPerArc * targets.size())) {
    if (targets.size() > std::numeric_limits<Arc>::max()) {
        throw std::length_error("the graph has too many edges to be rewired");
    }
    // The lists ascend, so the arcs into a vertex come up in the order of its own list.
    std::vector<std::int64_t> next(offsets.begin(), offsets.end());
    for (int v = 0; v + 1 < int(offsets.size()); ++v) {
        for (Arc arc = offsets[v]; arc < offsets[v + 1]; ++arc) {
            sources_[arc] = v;
            reverse_[arc] = next[targets[arc]]++;
            if (v < targets[arc]) ++tally(v, targets[arc]);
            if (left.empty() || left[v]) drawn_.push_back(arc);
        }
    }
}

std::uint8_t& Swapper::tally(int u, int v) {
    const std::uint64_t edge = std::uint64_t(std::min(u, v)) << 32 | std::max(u, v);
    return tallies_[Random::mixed(edge) & (tallies_.size() - 1)];
}

bool Swapper::adjacent(int u, int v) {
    if (tally(u, v) == 0) return false;
    if (offsets_[u + 1] - offsets_[u] > offsets_[v + 1] - offsets_[v]) std::swap(u, v);
    // Without an early exit, the compiler compares several at once.
    int found = 0;
    for (auto arc = offsets_[u]; arc < offsets_[u + 1]; ++arc) found |= targets_[arc] == v;
    return found;
}

void Swapper::join(Arc one, Arc other) {
    targets_[one] = sources_[other];
    targets_[other] = sources_[one];
    reverse_[one] = other;
    reverse_[other] = one;
}

void Swapper::walk(std::uint64_t steps, Random& random) {
    if (drawn_.empty()) return;
    for (; steps > 0; --steps) {
        const std::uint64_t bits = random.next();
        const Arc ab = drawn_[(bits >> 32) * drawn_.size() >> 32];
        const Arc cd = drawn_[(bits & 0xffffffff) * drawn_.size() >> 32];
        const int a = sources_[ab], b = targets_[ab], c = sources_[cd], d = targets_[cd];
        if (a == d || c == b || adjacent(a, d) || adjacent(c, b)) continue;
        const Arc ba = reverse_[ab], dc = reverse_[cd];
        join(ab, dc);
        join(cd, ba);
        --tally(a, b);
        --tally(c, d);
        ++tally(a, d);
        ++tally(c, b);
    }
}

std::vector<int> Swapper::sorted_targets() const {
    std::vector<int> sorted(targets_.size());
    std::vector<std::int64_t> next(offsets_.begin(), offsets_.end());
    for (Arc arc = 0; arc < targets_.size(); ++arc) sorted[next[targets_[arc]]++] = sources_[arc];
    return sorted;
}

std::vector<char> left_ends(std::span<const std::int64_t> ends, std::size_t n, std::int64_t first) {
    std::vector<char> left(n), right(n);
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        const std::size_t u = std::size_t(ends[i]) - first, v = std::size_t(ends[i + 1]) - first;
        if (u == v) continue;
        if (u >= n || v >= n || right[u] || left[v]) return {};
        left[u] = right[v] = 1;
    }
    return left;
}

}  // namespace wc2club::rewire
