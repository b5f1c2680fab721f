// Random graphs with the degrees of a given one, by swapping the ends of edges.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace wc2club::rewire {

// SplitMix64. The standard library's distributions differ between machines, and this does not.
class Random {
  public:
    // Each stream of a seed starts at a place of its own.
    Random(std::uint64_t seed, std::uint64_t stream) : state_(mixed(mixed(seed) + stream)) {}

    std::uint64_t next() { return mixed(state_ += 0x9e3779b97f4a7c15); }

    static std::uint64_t mixed(std::uint64_t x) {
        x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
        x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
        return x ^ (x >> 31);
    }

  private:
    std::uint64_t state_;
};

// A simple graph whose edges move. An edge is two arcs, one in the list of each of its ends.
class Swapper {
  public:
    // `left` is empty, or marks one side of a bipartite graph. Then the sides are kept.
    Swapper(std::span<const std::int64_t> offsets, std::span<const int> targets,
            std::span<const char> left);

    // Each step draws two arcs a-b and c-d, and makes them a-d and c-b, unless that gives a loop
    // or a repeated edge. A refused swap is a step too. Otherwise, graphs that allow many swaps
    // would come up more often than others.
    void walk(std::uint64_t steps, Random& random);

    // The lists of neighbours for the same offsets, each ascending.
    std::vector<int> sorted_targets() const;

  private:
    using Arc = std::uint32_t;

    std::uint8_t& tally(int u, int v);
    bool adjacent(int u, int v);
    void join(Arc one, Arc other);

    std::span<const std::int64_t> offsets_;
    // For each arc: where it starts, which never changes, where it ends, and the arc back.
    std::vector<int> sources_, targets_;
    std::vector<Arc> reverse_;
    // The arcs that a step draws from.
    std::vector<Arc> drawn_;
    // The number of edges with each hash value. Most are 0, which saves searching a list.
    std::vector<std::uint8_t> tallies_;
};

// Marks the first ends of the edges u0, v0, u1, v1, ..., in which `first` is vertex 0. The answer
// is empty if a vertex is a first and a second end. Loops do not count.
std::vector<char> left_ends(std::span<const std::int64_t> ends, std::size_t n, std::int64_t first);

}  // namespace wc2club::rewire
