// Vertices with the same neighbours, each other aside. A largest club has all of them or none.
#pragma once

#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// The classes of twins in one graph, each as a list in ascending order.
class Twins {
  public:
    // As if no vertex had a twin.
    Twins() = default;
    Twins(const Csr& graph, Meter& meter);
    // Twins stay twins in a subgraph. This is the one on `members`, numbered in their order.
    Twins among(std::span<const Vertex> members) const;

    // The least vertex of v's class.
    Vertex leader(Vertex v) const { return leader_.empty() ? v : leader_[v]; }
    // The next greater vertex of v's class, or -1.
    Vertex next(Vertex v) const { return next_.empty() ? -1 : next_[v]; }
    // Whether a kernel can do without v, because `enough + 1` of its class come before it. Those
    // give any pair its paths, and no small cut holds them all.
    bool is_spare(Vertex v, int enough) const {
        return !rank_.empty() && rank_[v] > enough * !FAULT(twins);
    }

  private:
    explicit Twins(Vertex n);
    void append(Vertex last, Vertex v);

    std::vector<Vertex> leader_, next_;
    std::vector<int> rank_;
};

}  // namespace wc2club
