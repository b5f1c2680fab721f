// The rules that the checker applies to a node by itself, without a line in the certificate.
//
// Each rule counts vertices or edges. What it concludes still follows after another rule has
// removed more, so their order does not matter. Below, p is `paths` and s is `diameter`.
#pragma once

#include "format.hpp"
#include "node.hpp"

// The rules Size and Degree, until neither removes a vertex.
//
// A counterexample with v lies among the candidates that are compatible with v. With the bound 10,
// v goes if those are 10 or fewer, v included. It also goes if it lacks the neighbours that every
// member has.
inline void apply_size_and_degree(Node& node) {
    const Demands& demands = node.demands();
    Number changes_before = 0;
    do {
        changes_before = node.changes();
        for (const int v : node.candidates().members()) {
            if (node.count_compatible(v) <= demands.bound || node.degree(v) < demands.min_degree) {
                node.remove(v);
            }
        }
    } while (node.changes() != changes_before);
}

// The rule Paths, for the pairs of v and one of the `partners`. `near[w]` must have each other
// vertex x that w reaches in s - 1 steps in some counterexample.
//
// The p paths from v to x leave v through p different neighbours, and each of those is near x. If
// v and x are adjacent, their edge is one path, and p - 1 other neighbours are enough. With s = 2
// and p = 3, two vertices with no edge and two common neighbours conflict.
inline void apply_paths_from(Node& node, int v, Set partners, const Matrix& near) {
    if (node.is_closed()) {
        return;
    }
    const Demands& demands = node.demands();
    const VertexList neighbors = node.neighbor_list(v);
    partners &= node.candidates();
    partners &= node.compatible(v);
    partners.remove(v);
    Set too_few_paths = in_fewer_than(demands.paths, near, neighbors, partners - node.adjacent(v));
    if (demands.adjacent_pairs_need_paths && demands.paths > 1) {
        too_few_paths |=
            in_fewer_than(demands.paths - 1, near, neighbors, partners & node.adjacent(v));
    }
    node.add_conflicts(v, too_few_paths);
}

// The rule Paths for s = 2, where near means adjacent. It counts common neighbours, which is the
// same from both ends, so each pair is counted from its later vertex alone.
inline void apply_paths_of_two_edges(Node& node) {
    const Set to_recount = node.take_vertices_to_recount();
    for (int v = node.capacity() - 1; v >= 0; --v) {
        if (to_recount.has(v)) {
            Set earlier = Set::all_below(v, node.capacity()) & to_recount;
            apply_paths_from(node, v, std::move(earlier), node.adjacent());
        }
    }
}

// Row w has each other candidate x that w reaches in at most `max_steps` steps, through vertices
// that are compatible with x. A path inside a counterexample with x has no others.
inline Matrix find_near_vertices(const Node& node, Number max_steps) {
    const VertexList candidates = node.candidates().members();
    Matrix near = node.adjacent();
    Matrix one_step_further = near;
    bool has_grown = true;
    for (Number steps = 1; steps < max_steps && has_grown; ++steps) {
        has_grown = false;
        for (const int w : candidates) {
            // One more step takes w to whatever is near one of its neighbours.
            Set gained = (node.candidates() & node.compatible(w)) - near[w];
            gained.remove(w);
            gained -= in_fewer_than(1, near, node.neighbor_list(w), gained);
            if (gained.size() > 0) {
                has_grown = true;
            }
            one_step_further[w] = near[w];
            one_step_further[w] |= gained;
        }
        std::swap(near, one_step_further);
    }
    return near;
}

// The rule Paths for s > 2.
inline void apply_longer_paths(Node& node) {
    const Matrix near = find_near_vertices(node, node.demands().diameter - 1);
    for (const int v : node.candidates().members()) {
        apply_paths_from(node, v, node.candidates(), near);
    }
}

// The caller has shown that each counterexample with v contains all the `forced` vertices. Then v
// conflicts with whatever one of them conflicts with. And if v is fixed, so are they.
inline void force_with(Node& node, int v, const VertexList& forced) {
    Set compatible_with_all = node.compatible(v);
    for (const int w : forced) {
        compatible_with_all &= node.compatible(w);
        if (node.fixed().has(v)) {
            node.fix(w);
        }
    }
    node.add_conflicts(v, node.compatible(v) - compatible_with_all);
}

// The rule Forced neighbours, for one fixed vertex.
//
// A candidate v that is not adjacent to it needs p paths to it. They leave v through p neighbours
// that are within s - 1 steps of the fixed vertex. If v has just p of those, a counterexample with
// v contains them all. If it has fewer, there is no such counterexample, and the same holds
// vacuously. With s = 2 and p = 1: if w is their only common neighbour, v comes only with w.
inline void apply_forced_neighbors(Node& node, int fixed_vertex) {
    const Demands& demands = node.demands();
    const Set near = node.reach(fixed_vertex, demands.diameter - 1, node.candidates());
    const Set without_spare_path = in_fewer_than(demands.paths + 1, node.adjacent(), near.members(),
                                                 node.candidates() - node.adjacent(fixed_vertex));
    for (const int v : without_spare_path.members()) {
        if (v != fixed_vertex && node.candidates().has(v)) {
            force_with(node, v, near.common_members(node.adjacent(v)));
        }
    }
}

// The rule Compatible neighbours.
//
// A counterexample with v and x contains `min_degree` neighbours of v, and each is compatible with
// x. So if v needs 3 neighbours and has 4, of which 2 conflict with x, then v conflicts with x.
inline void apply_compatible_neighbors(Node& node, int v) {
    const Number min_degree = node.demands().min_degree;
    if (node.degree(v) >= kFewNeighborsFactor * min_degree) {
        return;
    }
    const Set too_few_neighbors =
        in_fewer_than(min_degree, node.compatible(), node.neighbor_list(v),
                      node.candidates() & node.compatible(v));
    node.add_conflicts(v, too_few_neighbors);
}

// The rule Triangles, for v and its edges.
//
// Each triangle of a counterexample is one of the node. So with t = 2, a vertex or an edge that
// lies in one triangle of the node cannot lie in two of a counterexample.
inline void apply_triangles(Node& node, int v) {
    const Demands& demands = node.demands();
    const Set neighbors = node.neighbors(v);
    Number sum_over_edges = 0;
    for (const int w : neighbors.members()) {
        const int triangles_of_edge = neighbors.count_common(node.adjacent(w));
        if (triangles_of_edge < demands.triangles_per_edge) {
            node.remove_edge(v, w);
        }
        sum_over_edges += triangles_of_edge;
    }
    // Each triangle of v has two edges at v.
    const Number triangles_of_vertex = sum_over_edges / 2;
    if (node.candidates().has(v) && triangles_of_vertex < demands.triangles_per_vertex) {
        node.remove(v);
    }
}

// The rule Maximum size.
//
// A counterexample with v has only so many places beside v and the fixed vertices. As s is 2, the
// vertex in each place adds at most one path to a pair. So with 2 places and p = 4, v goes unless
// its edge and the fixed vertices give it 2 paths to each fixed vertex.
inline void apply_maximum_size(Node& node, int v) {
    const Demands& demands = node.demands();
    const int taken_places = node.fixed().size() + (node.fixed().has(v) ? 0 : 1);
    const Number free_places = demands.max_size - taken_places;
    if (free_places >= demands.paths || !node.candidates().has(v)) {
        return;
    }
    if (free_places < 0) {
        node.remove(v);
        return;
    }
    const Set fixed_neighbors = node.fixed() & node.adjacent(v);
    for (const int u : node.fixed().members()) {
        const int direct_paths = fixed_neighbors.has(u) ? 1 : 0;
        const int paths_through_fixed = fixed_neighbors.count_common(node.adjacent(u));
        if (u != v && direct_paths + paths_through_fixed + free_places < demands.paths) {
            node.remove(v);
            return;
        }
    }
}

// Applies each rule once. False if nothing has changed since the last time, so that none applies.
inline bool apply_rules_once(Node& node) {
    if (node.changes_since_rules() == 0) {
        return false;
    }
    const Demands& demands = node.demands();
    apply_size_and_degree(node);
    // Shorter rows make all that follows quicker.
    if (node.candidates().size() <= node.capacity() / 2) {
        node = node.restricted_to(node.candidates());
    }
    node.note_that_rules_start();
    if (demands.diameter == 2) {
        apply_paths_of_two_edges(node);
    } else {
        apply_longer_paths(node);
    }
    for (const int v : node.fixed().members()) {
        apply_forced_neighbors(node, v);
    }
    for (const int v : node.candidates().members()) {
        if (demands.min_degree > demands.paths) {
            apply_compatible_neighbors(node, v);
        }
        if (demands.triangles_per_vertex > 0 || demands.triangles_per_edge > 0) {
            apply_triangles(node, v);
        }
        if (demands.uses_max_size) {
            apply_maximum_size(node, v);
        }
    }
    return true;
}
