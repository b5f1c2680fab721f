// The checks that decide whether a set is a club. Each `find_` returns a violation if there is any.
//
// Paths are disjoint if they share only their ends, and an edge is a path. Without `edges_too`,
// adjacent pairs need none.
#pragma once

#include <optional>
#include <tuple>

#include "club.hpp"

namespace wc2club::verify {

using Pair = std::pair<int, int>;

// common.cpp: a pair with fewer than `paths` paths of length at most two.
std::optional<Pair> find_pair_short_of_neighbours(const Club& club, int paths, bool edges_too);

// diameter.cpp: a pair that is more than s steps apart.
std::optional<Pair> find_far_pair(const Club& club, int s);

// clusters.cpp: two vertices of the graph that are more than s steps apart within their cluster.
using Clusters = std::vector<std::vector<int>>;
std::optional<Pair> find_far_pair_in_clusters(Lists graph, const Clusters& clusters, int s,
                                              const std::function<void()>& checkpoint);

// paths.cpp, for s of 3 or 4: a pair with fewer than `paths` disjoint paths of length at most s;
// and how many a pair has, counted up to `enough`.
std::optional<Pair> find_pair_short_of_paths(const Club& club, int s, int paths, bool edges_too);
int count_paths(const Club& club, int u, int v, int s, int enough);

// triangles.cpp: a vertex in fewer than t triangles, with their number; and what is left once the
// edges in fewer than t triangles have gone, again and again. The club must have kept t + 2 twins.
using Shortfall = std::pair<int, std::int64_t>;
std::optional<Shortfall> find_vertex_short_of_triangles(const Club& club, std::int64_t t);
Club without_weak_edges(Club club, int t);

// connectivity.cpp: fewer than t vertices, and two others that they separate. Needs t < n.
using Cut = std::tuple<std::vector<int>, int, int>;
std::optional<Cut> find_small_cut(const Club& club, int t);

}  // namespace wc2club::verify
