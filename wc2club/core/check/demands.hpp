// What the definitions ask of a club. Spelled out here, so that a slip in a solver's table shows.
#pragma once

#include "base.hpp"

// They hold for each club of more than `beaten` and at most `most` vertices: a "rival".
struct Demands {
    Number beaten = 0, most = 0, diameter = 0;
    // A pair needs so many short paths that share no inner vertex; an adjacent one only if
    // `edges_too`, and then its edge is one of them.
    Number paths = 1;
    bool edges_too = false;
    Number degree = 0, connectivity = 1, vertex_triangles = 0, edge_triangles = 0;
    bool is_tight = false;  // whether the rule Room applies
};

// For the sizes that come next after `beaten`, in a graph of n vertices.
inline Demands demands(const std::string& model, Number t, Number s, Number beaten, Number n) {
    Demands d{std::min(beaten, n), n, s};
    require(s >= 2 && (t >= 1 || model == "hereditary"), "t or s is too small");
    if (model == "robust") {
        d.paths = d.degree = t, d.edges_too = true;
    } else if (model == "hereditary" && beaten <= t) {
        // Two vertices without an edge need t + 1 others, so these are cliques.
        d.paths = n + 1, d.degree = d.beaten, d.most = t + 1, d.diameter = 2;
    } else if (model == "hereditary") {
        d.paths = d.degree = t + 1;
    } else if (model == "connected") {
        d.connectivity = d.degree = t;
    } else if (model == "vertex-triangle" && s == 2) {
        d.vertex_triangles = t;
        while (d.degree < n && d.degree * (d.degree - 1) / 2 < t) ++d.degree;
    } else if (model == "edge-triangle" && s == 2) {
        d.edge_triangles = t, d.degree = t + 1;
    } else {
        require(model == "relative" && s == 2 && t <= 100, "there is no such question");
        d.paths = d.degree = std::max<Number>(1, (t * d.beaten + 99) / 100);
        d.most = 100 * d.paths / t + 1, d.edges_too = d.is_tight = true;
    }
    d.beaten = std::max(d.beaten, d.degree);
    return d;
}
