// Tests whether a set of vertices is a club, and makes it one by leaving vertices out.
//
// A subset of a club need not be one: without its centre, a star falls apart. So a cluster that
// loses a vertex is tested again.
#pragma once

#include <bit>

#include "base.hpp"

namespace wc2club::partition {

using Weights = std::vector<std::int64_t>;

class ClubTest {
  public:
    ClubTest(Graph graph, int s, Meter& meter)
        : graph_(graph),
          s_(s),
          meter_(meter),
          inside_(graph.n()),
          near_(graph.n()),
          place_(graph.n()) {}

    bool is_club(const Vertices& set) {
        induce(set);
        const int size = static_cast<int>(set.size());
        for (int first = 0; first < size; first += kSourcesAtOnce) {
            const int sources = std::min(kSourcesAtOnce, size - first);
            spread(first, sources);
            for (int i = 0; i < size; ++i) {
                if (reached(i) < sources) return false;
            }
        }
        return true;
    }

    // A quick test that `leaving` may leave the club `set`: each path through one of them has a
    // detour that is no longer. A leaf passes, and so does a vertex whose neighbours are adjacent.
    bool has_detours(const Vertices& set, std::span<const int> leaving) {
        mark(set);
        return std::ranges::all_of(leaving, [&](int v) {
            inside_.remove(v);
            return neighbors_stay_near(v);
        });
    }

    // Moves vertices from `set` to `removed` until it is a club, but never its first one. Returns
    // their weight, or gives up with more than `most`.
    std::int64_t repair(Vertices& set, Vertices& removed, const Weights& weights,
                        std::int64_t most) {
        if (set.size() > kMostInRepair) return most + 1;
        for (std::int64_t cost = 0;;) {
            const int size = static_cast<int>(set.size());
            induce(set);
            spread(0, size);
            conflicts_.resize(size);
            for (int i = 0; i < size; ++i) conflicts_[i] = size - reached(i);
            const std::size_t before = removed.size();
            // A greedy vertex cover of the pairs that are too far apart.
            while (const int worst = most_conflicts_per_weight(set, weights)) {
                if ((cost += weights[set[worst]]) > most) return cost;
                for (int i = 0; i < size; ++i) conflicts_[i] -= !reaches(i, worst);
                conflicts_[worst] = 0;
                removed.push_back(set[worst]);
                inside_.remove(set[worst]);
            }
            if (removed.size() == before) return cost;
            std::erase_if(set, [&](int v) { return !inside_.has(v); });
        }
    }

  private:
    // Each vertex has a bit for each source, in two copies: 256 bytes in a test, and up to 1 kB
    // in a repair.
    static constexpr int kSourcesAtOnce = 1024;
    static constexpr std::size_t kMostInRepair = 4096;
    // With more neighbours than this, a vertex seldom has all its detours.
    static constexpr std::size_t kMostNeighbors = 12;

    void mark(const Vertices& set) {
        inside_.clear();
        for (const int v : set) inside_.add(v);
        meter_.spend(set.size());
    }

    bool neighbors_stay_near(int v) {
        ends_.clear();
        std::ranges::copy_if(graph_[v], std::back_inserter(ends_),
                             [&](int w) { return inside_.has(w); });
        if (ends_.size() > kMostNeighbors) return false;
        const auto is_near = [&](int w) { return near_.has(w); };
        for (std::size_t i = 1; i < ends_.size(); ++i) {
            near_.clear();
            for (const int w : graph_[ends_[i]]) {
                if (inside_.has(w)) near_.add(w);
            }
            meter_.spend(2 * graph_.degree(ends_[i]));
            for (const int other : std::span(ends_).first(i)) {
                if (!is_near(other) && std::ranges::none_of(graph_[other], is_near)) return false;
            }
        }
        return true;
    }

    // Lists the set's own edges, between places in it.
    void induce(const Vertices& set) {
        mark(set);
        for (std::size_t i = 0; i < set.size(); ++i) place_[set[i]] = static_cast<int>(i);
        starts_.assign(1, 0);
        arcs_.clear();
        std::int64_t work = 0;
        for (const int v : set) {
            for (const int w : graph_[v]) {
                if (inside_.has(w)) arcs_.push_back(place_[w]);
            }
            starts_.push_back(arcs_.size());
            work += graph_.degree(v);
        }
        meter_.spend(work);
    }

    // Gives each vertex a bit for each of these sources within s steps. In a round, a vertex takes
    // the bits of its neighbours.
    void spread(int first, int sources) {
        const std::size_t size = starts_.size() - 1;
        const std::size_t words = words_ = (sources + 63) / 64;
        bits_.assign(size * words, 0);
        for (int i = 0; i < sources; ++i) bits_[(first + i) * words + i / 64] = 1ULL << i % 64;
        for (int round = 0; round < s_; ++round) {
            last_ = bits_;
            for (std::size_t i = 0; i < size; ++i) {
                std::uint64_t* const own = &bits_[i * words];
                for (std::size_t arc = starts_[i]; arc < starts_[i + 1]; ++arc) {
                    const std::uint64_t* const other = &last_[arcs_[arc] * words];
                    for (std::size_t word = 0; word < words; ++word) own[word] |= other[word];
                }
            }
            meter_.spend((size + arcs_.size()) * (1 + words / 4));
            if (bits_ == last_) break;
        }
    }

    bool reaches(int i, int source) const {
        return bits_[i * words_ + source / 64] >> source % 64 & 1;
    }

    int reached(int i) const {
        int count = 0;
        for (const auto word : std::span(bits_).subspan(i * words_, words_))
            count += std::popcount(word);
        return count;
    }

    // Its place, or 0 if no conflict is left.
    int most_conflicts_per_weight(const Vertices& set, const Weights& weights) {
        int best = 0;
        for (int i = 1; i < std::ssize(set); ++i) {
            if (conflicts_[i] <= 0) continue;
            if (!best || conflicts_[i] * weights[set[best]] > conflicts_[best] * weights[set[i]])
                best = i;
        }
        meter_.spend(set.size());
        return best;
    }

    const Graph graph_;
    const int s_;
    Meter& meter_;
    Marks inside_, near_;
    Vertices place_, ends_, arcs_;
    std::vector<std::size_t> starts_;
    std::size_t words_ = 0;
    std::vector<std::uint64_t> bits_, last_;
    std::vector<int> conflicts_;
};

}  // namespace wc2club::partition
