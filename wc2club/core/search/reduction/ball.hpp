// Finds the vertices that are compatible with one vertex of a sparse graph.
#pragma once

#include <vector>

#include "reduction/tally.hpp"

namespace wc2club {

// A count for each vertex of the graph, reused so that a ball costs only the edges that it walks.
class Ball {
  public:
    explicit Ball(Context& context) : context_(context) {}

    // Those compatible with v, v first, and perhaps others. Like the next, it holds until any call.
    std::span<const Vertex> compatible(const Part& part, Vertex v);
    // Those at most `radius` steps from one of the `centers`, nearest first.
    std::span<const Vertex> within(const Part& part, std::span<const Vertex> centers, int radius);
    // A bound on the better clubs that hold v, which may be far cheaper than the list.
    int count(const Part& part, Vertex v, Tally& tally);

  private:
    void restart(const Part& part, unsigned span);
    void find_hubs(const Part& part, Vertex v, int most);
    bool is_skipped(Vertex w) const;
    int hubs_next_to(const Part& part, Vertex x) const;
    std::span<const Vertex> walk(const Part& part, Vertex v, std::span<const Vertex> last_stops,
                                 int paths);
    std::span<const Vertex> all_but_largest(const Part& part, Vertex v, int most);
    std::int64_t met_again(const Part& part, Vertex v);
    bool has_sound_edges(const Part& part, Vertex v);
    std::span<const Vertex> list(const Part& part, Vertex v);

    Context& context_;
    // The neighbours that are not walked through, because their lists dwarf all others.
    std::vector<Vertex> hubs_;
    // Counts start from a rising base, so that they need no clearing.
    std::vector<unsigned> counts_;
    unsigned base_ = 0, next_base_ = 0;
    std::vector<Vertex> found_, inner_, lesser_;
    std::vector<std::pair<int, Vertex>> ranked_;
    Bitset<kWide> marked_;  // empty between uses
};

}  // namespace wc2club
