// Graphs in compressed sparse rows.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace wc2club {

using Vertex = std::int32_t;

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
    Vertex label(Vertex v) const { return labels ? labels[v] : v; }
    std::int64_t arcs() const { return offsets[n]; }
};

// A graph that owns its arrays.
struct Subgraph {
    std::vector<std::int64_t> offsets{0};
    std::vector<Vertex> targets;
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

// The subgraph on `members`, numbered in their order.
Subgraph induce(const Csr& graph, std::span<const Vertex> members, Positions& positions);

// Ascending.
std::vector<Vertex> closed_neighborhood(const Csr& graph, Vertex v);

// Sorts by descending `key[v]`, which is not negative; ties keep their order.
void sort_descending(std::vector<Vertex>& vertices, std::span<const int> key);

}  // namespace wc2club
