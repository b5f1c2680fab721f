// Weighted classes of pairwise conflicting vertices. Unlike a partition's, they may overlap.
#pragma once

#include <span>
#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// Conflicts only grow further down the search, so a node's classes hold in all nodes below it.
struct Cover {
    std::vector<Vertex> vertices;
    std::vector<int> starts{0};
    std::vector<float> weights;
    // How much of each vertex, from 0 to 1, a fractional club holds that no class has over 1 of.
    std::vector<float> shares;

    int size() const { return static_cast<int>(weights.size()); }
    std::span<const Vertex> members(int c) const {
        return {vertices.data() + starts[c], vertices.data() + starts[c + 1]};
    }

    void add(std::span<const Vertex> members, float weight) {
        vertices.insert(vertices.end(), members.begin(), members.end());
        starts.push_back(static_cast<int>(vertices.size()));
        weights.push_back(weight);
    }

    // For a kernel of n vertices in which v is `place(v)`, or missing if that is negative.
    // Classes that no longer say anything are left out.
    template <class Place>
    Cover moved(int n, Place place) const {
        Cover result;
        result.shares.resize(n);
        for (Vertex v = 0; v < std::ssize(shares); ++v) {
            if (place(v) >= 0) result.shares[place(v)] = shares[v];
        }
        std::vector<Vertex> kept;
        for (int c = 0; c < size(); ++c) {
            kept.clear();
            for (Vertex v : members(c)) {
                if (place(v) >= 0) kept.push_back(place(v));
            }
            if (kept.size() > 1 && weights[c] > 0) result.add(kept, weights[c]);
        }
        return result;
    }
};

}  // namespace wc2club
