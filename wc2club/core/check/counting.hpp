// The rules that need no hint. None is lost when another is applied, so their order is free.
#pragma once

#include "node.hpp"

// The rules Size and Degree.
inline void peel(Node& node) {
    for (Number before = 0; std::exchange(before, node.changes) != node.changes;) {
        for (int v : node.alive.members()) {
            if (node.alive.shared(node.fits[v]) <= node.asked->beaten ||
                node.alive.shared(node.edges[v]) < node.asked->degree)
                node.remove(v);
        }
    }
}

// The rule Paths for v and the `others`. `near[w]` has those that are close enough to w.
inline void count_paths(Node& node, int v, Set others, const Table& near) {
    const Demands& asked = *node.asked;
    if (node.is_closed()) return;
    const List starts = node.neighbors(v);
    others &= node.alive, others &= node.fits[v], others.remove(v);
    Set lacking = in_fewer(asked.paths, near, starts, others - node.edges[v]);
    if (asked.edges_too && asked.paths > 1)
        lacking |= in_fewer(asked.paths - 1, near, starts, others & node.edges[v]);
    node.forbid(v, lacking);
}

// At diameter two the rule is the same from both ends, and so is applied from the later one.
inline void count_short_paths(Node& node) {
    const Set stale = std::exchange(node.stale, Set(node.rows())) & node.alive;
    for (int v = node.rows(); v-- > 0;) {
        if (stale.has(v)) count_paths(node, v, Set(node.rows(), v) & stale, node.edges);
    }
}

// Here `near[w]` has each other x that a path of vertices that fit x joins to w, in few enough
// steps.
inline void count_long_paths(Node& node) {
    const List living = node.alive.members();
    Table near = node.edges, next = near;
    for (Number steps = 2, news = 1; steps < node.asked->diameter && news; ++steps) {
        news = 0;
        for (int w : living) {
            Set open = (node.alive & node.fits[w]) - near[w];
            open.remove(w);
            open -= in_fewer(1, near, node.neighbors(w), open);
            news += open.size(), next[w] = near[w], next[w] |= open;
        }
        std::swap(near, next);
    }
    for (int v : living) count_paths(node, v, node.alive, near);
}

// The rule Heirs.
inline void inherit(Node& node, int anchor) {
    const Set near = node.around(anchor, node.asked->diameter - 1, node.alive);
    const Set apart = node.alive - node.edges[anchor];
    for (int v : in_fewer(node.asked->paths + 1, node.edges, near.members(), apart).members()) {
        if (v == anchor || !node.alive.has(v)) continue;
        Set kept = node.fits[v];
        for (int w : (node.edges[v] & near).members()) {
            kept &= node.fits[w];
            if (node.fixed.has(v)) node.fix(node.alive.has(w) ? w : -1);
        }
        node.forbid(v, node.fits[v] - kept);
    }
}

// The rule Backers.
inline void count_backers(Node& node, int v) {
    const Number degree = node.asked->degree;
    if (node.alive.shared(node.edges[v]) >= 4 * degree) return;
    node.forbid(v, in_fewer(degree, node.fits, node.neighbors(v), node.alive & node.fits[v]));
}

// The rule Triangles.
inline void count_triangles(Node& node, int v) {
    const Set around = node.alive & node.edges[v];
    Number twice = 0;
    for (int w : around.members()) {
        const int triangles = around.shared(node.edges[w]);
        if (triangles < node.asked->edge_triangles) node.cut_edge(v, w);
        twice += triangles;
    }
    if (node.alive.has(v) && twice / 2 < node.asked->vertex_triangles) node.remove(v);
}

// The rule Room.
inline void count_room(Node& node, int v) {
    const Number room = node.asked->most - node.fixed.size() - !node.fixed.has(v);
    if (room >= node.asked->paths || !node.alive.has(v)) return;
    const Set links = node.fixed & node.edges[v];
    const auto lacks = [&](int u) {
        return u != v && links.has(u) + links.shared(node.edges[u]) + room < node.asked->paths;
    };
    if (room < 0 || std::ranges::any_of(node.fixed.members(), lacks)) node.remove(v);
}

// Applies each rule once. False if it is known that none applies.
inline bool count_once(Node& node) {
    if (node.settled == node.changes) return false;
    const Demands& asked = *node.asked;
    peel(node);
    if (node.alive.size() <= node.rows() / 2) node = node.restricted(node.alive);
    node.settled = node.changes;
    asked.diameter == 2 ? count_short_paths(node) : count_long_paths(node);
    for (int v : node.fixed.members()) inherit(node, v);
    for (int v : node.alive.members()) {
        if (asked.degree > asked.paths) count_backers(node, v);
        if (asked.vertex_triangles || asked.edge_triangles) count_triangles(node, v);
        if (asked.is_tight) count_room(node, v);
    }
    return true;
}
