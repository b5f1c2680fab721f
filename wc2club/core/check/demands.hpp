// Turns the definition of each model into the few demands that the checker's rules use.
//
// A counterexample is a club that has the required vertices and is larger than the claimed bound.
// In some models the demands depend on its size, so a proof treats one range of sizes at a time.
//
// The solvers have a table like this one. It is not shared, so that a slip in either shows.
#pragma once

#include <algorithm>
#include <string>

#include "base.hpp"

struct Question {
    std::string model;
    Number t = 0;
    Number s = 0;
};

// What holds for every counterexample in one range of sizes.
struct Demands {
    // It has more than `bound` vertices, and at most `max_size`. These are L and M in the docs.
    Number bound = 0;
    Number max_size = 0;
    // Two members without an edge are joined by `paths` short paths that share no inner vertex. A
    // path is short if it has at most `diameter` edges.
    Number diameter = 0;
    Number paths = 1;
    // Whether two members with an edge need as many paths. The edge is then one of them.
    bool adjacent_pairs_need_paths = false;
    // Each member has this many neighbours in the club.
    Number min_degree = 0;
    // Deleting fewer members than this leaves the others connected.
    Number connectivity = 1;
    // Each member, and each edge that the club uses, lies in this many triangles.
    Number triangles_per_vertex = 0;
    Number triangles_per_edge = 0;
    // Whether the rule Maximum size applies. It is sound only if `diameter` is 2 and all pairs
    // need paths.
    bool uses_max_size = false;
};

// Every pair has t paths. They leave a member through t different neighbours.
inline void demand_robust(Demands& demands, Number t) {
    demands.paths = t;
    demands.adjacent_pairs_need_paths = true;
    demands.min_degree = t;
}

// A hereditary club stays a club when any t members are deleted. With at most t + 1 members it is
// therefore a clique: deleting all but two members that have no edge would disconnect it.
inline void demand_small_hereditary(Demands& demands, Number t, Number vertex_count) {
    demands.max_size = t + 1;
    // No pair has this many paths, so all members must be adjacent.
    demands.paths = vertex_count + 1;
    demands.diameter = 2;
    // Each is adjacent to all the others, and there are at least `bound` of those.
    demands.min_degree = demands.bound;
}

// For more than t + 1 members. No t deletions cut all short paths between two members without an
// edge, so the two have t + 1 disjoint ones (Lovász, Neumann-Lara and Plummer 1978). A member thus
// has t + 1 neighbours, through those paths or because it is adjacent to all others.
inline void demand_large_hereditary(Demands& demands, Number t) {
    demands.paths = t + 1;
    demands.min_degree = t + 1;
}

// A t-connected graph has no vertex of a degree below t.
inline void demand_connected(Demands& demands, Number t) {
    demands.connectivity = t;
    demands.min_degree = t;
}

// A vertex with d neighbours lies in at most d (d - 1) / 2 triangles. So t = 4 needs d = 4.
inline void demand_vertex_triangles(Demands& demands, Number t, Number vertex_count) {
    Number degree = 0;
    while (degree < vertex_count && degree * (degree - 1) / 2 < t) {
        ++degree;
    }
    demands.triangles_per_vertex = t;
    demands.min_degree = degree;
}

// A member has an edge that the club uses. Its other end and the t vertices that complete its
// triangles are t + 1 neighbours.
inline void demand_edge_triangles(Demands& demands, Number t) {
    demands.triangles_per_edge = t;
    demands.min_degree = t + 1;
}

// In a club of k members, every pair has `percent` of k - 1 paths, rounded up, and k - 1 is at
// least `bound`. The range ends at the last size that needs no more. At 30 per cent and the bound
// 11, for example, the sizes 12 to 14 need 4 paths.
inline void demand_relative(Demands& demands, Number percent) {
    const Number rounded_up = (percent * demands.bound + 99) / 100;
    demand_robust(demands, std::max<Number>(1, rounded_up));
    demands.max_size = 100 * demands.paths / percent + 1;
    demands.uses_max_size = true;
}

// The demands for the range of sizes that starts at `bound` + 1.
//
// A greater `bound` never gives a smaller `min_degree`. checker.hpp relies on that.
inline Demands demands_above(Number bound, const Question& question, Number vertex_count) {
    const auto& [model, t, s] = question;
    require(s >= 2 && (t >= 1 || model == "hereditary"), "t or s is too small");
    Demands demands{
        .bound = std::min(bound, vertex_count), .max_size = vertex_count, .diameter = s};
    if (model == "robust") {
        demand_robust(demands, t);
    } else if (model == "hereditary") {
        // The theorem on disjoint paths fails for longer ones.
        require(s <= 4 || t == 0, "this question can be checked only for s up to 4");
        if (bound <= t) {
            demand_small_hereditary(demands, t, vertex_count);
        } else {
            demand_large_hereditary(demands, t);
        }
    } else if (model == "connected") {
        demand_connected(demands, t);
    } else if (model == "vertex-triangle" && s == 2) {
        demand_vertex_triangles(demands, t, vertex_count);
    } else if (model == "edge-triangle" && s == 2) {
        demand_edge_triangles(demands, t);
    } else if (model == "relative" && s == 2 && t <= 100) {
        demand_relative(demands, t);
    } else {
        throw Rejected("there is no such question");
    }
    // A member and its neighbours are more than `min_degree` vertices.
    demands.bound = std::max(demands.bound, demands.min_degree);
    return demands;
}

// Rejects a question for which there are no demands.
inline void require_known(const Question& question) { demands_above(0, question, 0); }
