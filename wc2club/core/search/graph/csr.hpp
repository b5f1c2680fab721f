// Sparse graphs as compressed sparse rows (CSR), and small algorithms on them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "base/faults.hpp"
#include "base/meter.hpp"
#include "graph/simd.hpp"

namespace wc2club {

using Vertex = std::int32_t;

// List entries that can be scanned for the price of one binary search.
inline constexpr int kSearchCost = 16;
// A smaller copy of a graph or a kernel repays its cost once it saves a quarter of the size.
inline constexpr int kCopySaving = 4;

// A view of a simple undirected graph whose neighbour lists ascend.
struct Csr {
    Vertex n = 0;
    const std::int64_t* offsets = nullptr;
    const Vertex* targets = nullptr;
    // Each vertex's index in the input graph; null in the input graph itself.
    const Vertex* labels = nullptr;

    int degree(Vertex v) const { return static_cast<int>(offsets[v + 1] - offsets[v]); }
    std::span<const Vertex> neighbors(Vertex v) const {
        return {targets + offsets[v], targets + offsets[v + 1]};
    }
    bool has_edge(Vertex v, Vertex w) const {
        if (degree(v) > degree(w)) std::swap(v, w);
        return std::ranges::binary_search(neighbors(v), w);
    }
    Vertex label(Vertex v) const { return labels ? labels[v] : v; }
    std::int64_t arcs() const { return offsets[n]; }
};

// A graph that owns its arrays.
struct Subgraph {
    std::vector<std::int64_t> offsets{0};
    std::vector<Vertex, AlignedAllocator<Vertex>> targets;
    std::vector<Vertex> labels;

    Csr view() const {
        return {static_cast<Vertex>(labels.size()), offsets.data(), targets.data(), labels.data()};
    }
};

// Maps some vertices to their places in a list and all others to -1, in time linear in the list.
class Positions {
  public:
    void assign(Vertex n, std::span<const Vertex> members);
    Vertex operator[](Vertex v) const { return place_[v]; }

  private:
    std::vector<Vertex> place_;
    std::vector<Vertex> members_;
};

// A parallel for loop: runs a job on each block of `size` indices, perhaps on several threads.
struct Blocks {
    using Job = std::function<void(int begin, int end, Meter&)>;

    int size;
    std::function<void(int count, const Job&)> run;

    // One block, on the caller's thread.
    static Blocks alone(Meter& meter) {
        return {std::numeric_limits<int>::max(),
                [&meter](int count, const Job& job) { job(0, count, meter); }};
    }
};

// The subgraph on `members`, numbered in their order.
Subgraph induce(const Csr& graph, std::span<const Vertex> members, Positions& positions,
                Meter& meter, const Blocks& blocks);

// A number that looks random, for hashing and for breaking ties.
inline std::uint64_t scatter(Vertex v) {
    const std::uint64_t mixed = (std::uint64_t(v) + 1) * 0x9E3779B97F4A7C15;
    return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9;
}

std::vector<Vertex> all_vertices(const Csr& graph);

// The k-core: what is left when vertices of degree below k are deleted repeatedly.
std::vector<Vertex> core(const Csr& graph, int k, Meter& meter);

// v and its neighbours, in ascending order.
std::vector<Vertex> closed_neighborhood(const Csr& graph, Vertex v);

// Sorts distinct vertices that are all below n.
std::vector<Vertex> sorted(std::span<const Vertex> vertices, Vertex n);

// The h-index of the counts, up to `most`. If each vertex counts those compatible with it, no club
// is larger: with the counts 5, 4, 3, 3, 2, only two vertices fit a club of 4, so the bound is 3.
int club_bound(std::span<const int> counts, int most);

// Sorts by descending `key[v]`, which is not negative; ties keep their order.
void sort_descending(std::vector<Vertex>& vertices, std::span<const int> key);

}  // namespace wc2club
