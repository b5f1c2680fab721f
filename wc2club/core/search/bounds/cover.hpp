// Weighted classes, of each of which a club has few. Unlike a partition's, they may overlap.
#pragma once

#include <span>
#include <vector>

#include "graph/bitset.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// A better club has at most `limit` of a class's members, and one more for each of its helpers,
// which may repeat. The limit is 1, or 0 for one member that cannot do without the helpers. Members
// that conflict pairwise need no helpers. A node's classes hold in all nodes below it.
struct Cover {
    struct Class {
        int members, helpers, end;  // places in `vertices`
        int limit;
        float weight;
    };

    std::vector<Vertex> vertices;
    std::vector<Class> classes;
    // How much of each vertex, from 0 to 1, a fractional club holds that obeys all classes.
    std::vector<float> shares;

    std::span<const Vertex> members(const Class& c) const {
        return {vertices.data() + c.members, vertices.data() + c.helpers};
    }
    std::span<const Vertex> helpers(const Class& c) const {
        return {vertices.data() + c.helpers, vertices.data() + c.end};
    }

    void add(std::span<const Vertex> members, std::span<const Vertex> helpers, int limit,
             float weight) {
        const int begin = static_cast<int>(vertices.size());
        vertices.insert(vertices.end(), members.begin(), members.end());
        vertices.insert(vertices.end(), helpers.begin(), helpers.end());
        classes.push_back(
            {begin, begin + int(members.size()), int(vertices.size()), limit, weight});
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
        result.vertices.resize(vertices.size());
        result.classes.reserve(classes.size());
        int end = 0;
        const auto copy = [&](std::span<const Vertex> list) {
            for (Vertex v : list) end += (result.vertices[end] = place(v)) >= 0;
            return end;
        };
        for (const Class& c : classes) {
            if (c.weight <= 0) continue;
            const int begin = end, split = copy(members(c));
            if (split - begin > c.limit) {
                result.classes.push_back({begin, split, copy(helpers(c)), c.limit, c.weight});
            } else {
                end = begin;
            }
        }
        result.vertices.resize(end);
        return result;
    }
};

inline Cover remaining(const Cover& cover, const Bitset<kWide>& alive) {
    return cover.moved(cover.shares.size(), [&](Vertex v) { return alive.test(v) ? v : -1; });
}

}  // namespace wc2club
