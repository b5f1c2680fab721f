// Balls in a sparse graph. The ball of v is the set of vertices that are compatible with v.
//
// A club lies within the ball of each member. So once a club of 30 is known, a vertex whose ball
// has 30 vertices can be deleted.
#pragma once

#include <vector>

#include "reduction/common_neighbors.hpp"

namespace wc2club {

// Vertices beyond which a graph outgrows the cache, so that prefetching its lists pays.
inline constexpr int kCachedVertices = 100'000;

// Keeps a counter for each vertex of the graph, so that a ball costs only the edges that it scans.
class Ball {
  public:
    explicit Ball(Context& context) : context_(context) {}

    // A superset of v's ball, v first. This result and the next are valid until any other call.
    std::span<const Vertex> compatible(const LiveGraph& live, Vertex v);
    // Those at most `radius` steps from one of the `centers`, nearest first.
    std::span<const Vertex> within(const LiveGraph& live, std::span<const Vertex> centers,
                                   int radius);
    // A bound on the better clubs that hold v, which may be far cheaper than the list.
    int count(const LiveGraph& live, Vertex v, CommonNeighbors& counter);

  private:
    void restart(const LiveGraph& live, unsigned span);
    void find_hubs(const LiveGraph& live, Vertex v, int most);
    bool is_skipped(Vertex w) const;
    int hubs_next_to(const LiveGraph& live, Vertex x) const;
    std::span<const Vertex> walk(const LiveGraph& live, Vertex v,
                                 std::span<const Vertex> last_inner, int paths);
    std::span<const Vertex> all_but_largest(const LiveGraph& live, Vertex v, int most);
    std::int64_t count_repeats(const LiveGraph& live, Vertex v);
    bool has_edge_with_paths(const LiveGraph& live, Vertex v);
    std::span<const Vertex> list(const LiveGraph& live, Vertex v);

    Context& context_;
    // Neighbours whose lists dwarf all others. Scanning a hub's list for each of its neighbours
    // would be quadratic, so edges to these are looked up instead.
    std::vector<Vertex> hubs_;
    // Counts start from a rising base, so that they need no clearing.
    std::vector<unsigned> counts_;
    unsigned base_ = 0, next_base_ = 0;
    std::vector<Vertex> found_, inner_, lesser_;
    std::vector<std::pair<int, Vertex>> ranked_;
    Bitset<kWide> marked_;  // empty between uses
};

}  // namespace wc2club
