// The steps `apart` and `cut`. Each names a small set of vertices that separates others, which
// the checker would otherwise have to find with a flow.
#pragma once

#include "node.hpp"
#include "reader.hpp"

// Labels of other vertices are passed over: no counterexample contains those.
inline Set candidates_among(const Node& node, std::span<const Number> labels) {
    Set found = Set::empty(node.capacity());
    for (const Number label : labels) {
        if (const std::optional<int> v = node.find(label)) {
            found.add(*v);
        }
    }
    return found;
}

// Whether u and v have a short path that has inner vertices, all of them `allowed`. On such a
// path, some inner vertex is within half of the diameter from u, and within the rest from v.
inline bool has_short_path_through(const Node& node, int u, int v, const Set& allowed) {
    const Number steps_from_u = node.demands().diameter / 2;
    const Number steps_from_v = node.demands().diameter - steps_from_u;
    return node.reach(u, steps_from_u, allowed).intersects(node.reach(v, steps_from_v, allowed));
}

// The step `apart u v w...`, which makes u and v conflict. False if it does not hold.
//
// Suppose that each short path from u to v is their edge or passes through a w. Disjoint paths
// cannot share a w, so there are no more of them than the w and the edge. If 2 paths are needed,
// u and v have no edge, and all their short paths pass through vertex 5, the two conflict.
inline bool try_apart(Node& node, const Reader& step) {
    const Demands& demands = node.demands();
    const std::optional<int> first = node.find(step.number(0));
    const std::optional<int> second = node.find(step.number(1));
    if (!first || !second || !node.compatible(*first).has(*second)) {
        return true;  // it is known already
    }
    const int u = *first;
    const int v = *second;
    const bool has_edge = node.adjacent(u).has(v);
    if (u == v || (has_edge && !demands.adjacent_pairs_need_paths)) {
        return false;
    }
    const Set cut = candidates_among(node, step.numbers().subspan(2));
    const int most_paths = cut.size() + (has_edge ? 1 : 0);
    if (most_paths >= demands.paths) {
        return false;
    }
    // In a counterexample with u and v, every vertex is compatible with both.
    Set outside_cut = (node.candidates() & node.compatible(u) & node.compatible(v)) - cut;
    outside_cut.remove(u);
    outside_cut.remove(v);
    if (has_short_path_through(node, u, v, outside_cut)) {
        return false;
    }
    Set only_v = Set::empty(node.capacity());
    only_v.add(v);
    node.add_conflicts(u, only_v);
    return true;
}

// The step `cut k w... a...`, with k vertices w. It makes the side, which is the a, conflict with
// the candidates that are not listed. False if it does not hold.
//
// If no edge joins the side to the rest, deleting the w disconnects a club that has a vertex of
// each. With k below `connectivity`, no counterexample is like that. Two cliques that share only
// vertex 5, for example, are never both in a 2-connected club.
inline bool try_cut(Node& node, const Reader& step) {
    const Number cut_size = step.number(0);
    const std::span<const Number> labels = step.numbers().subspan(1);
    if (cut_size >= node.demands().connectivity || cut_size > std::ssize(labels)) {
        return false;
    }
    const Set cut = candidates_among(node, labels.first(cut_size));
    const Set side = candidates_among(node, labels.subspan(cut_size)) - cut;
    const Set rest = node.candidates() - cut - side;
    const VertexList side_vertices = side.members();
    for (const int v : side_vertices) {
        if (node.adjacent(v).intersects(rest)) {
            return false;
        }
    }
    for (const int v : side_vertices) {
        node.add_conflicts(v, rest);
    }
    return true;
}
