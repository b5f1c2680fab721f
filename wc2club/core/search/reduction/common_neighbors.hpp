// Counts the common neighbours of one vertex with all others, in bit-sliced counters. This finds a
// ball at diameter two faster than `Ball` does, if the ball is large beside the graph.
#pragma once

#include <vector>

#include "reduction/live_graph.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Whether a ball is found by counting wedges, which are paths of two edges.
inline bool counts_wedges(const Rule& rule) { return rule.diameter == 2 && !rule.cliques_only(); }

// The longest lists of a graph as rows of bits, which are faster to add up. Threads share them.
class HubRows {
  public:
    struct Row {
        const Word* bits;
        int first, last;  // words that are not zero, which in a mesh are close together
    };

    HubRows(const Context& context, const Csr& graph, const Blocks& blocks);

    // Null if v has none. The longer its list, the lower the address of its bits.
    const Row* of(Vertex v) const { return place_[v] < 0 ? nullptr : &rows_[place_[v]]; }
    int words() const { return words_; }

  private:
    const int words_;
    std::vector<int> place_;
    std::vector<Row> rows_;
    Words bits_;
};

// Plane p holds binary digit p of each vertex's counter, so one word operation adds to 64 counters.
// They start so that they overflow at `paths`, and the overflow bits are the ball.
class CommonNeighbors {
  public:
    CommonNeighbors(Context& context, const HubRows& rows) : context_(context), rows_(rows) {}

    // A bound on the better clubs that hold v. The graph is the one that the rows were made from.
    int count(const LiveGraph& live, Vertex v);
    // A superset of v's ball, which is valid until the next call.
    const Word* ball(const LiveGraph& live, Vertex v);

  private:
    int count(const LiveGraph& live, Vertex v, bool may_end);
    void refresh_alive(const LiveGraph& live);
    void add(std::span<const Vertex> list);
    // Returns how many vertices now have their paths, and leaves those in `found_`.
    int add_rows(std::span<const Word* const> rows, bool resets);

    Context& context_;
    const HubRows& rows_;
    int planes_ = 0;
    // In blocks of vertices, each with its planes and then the overflow.
    Words counters_;
    Words alive_, found_;
    std::vector<const Word*> hubs_;
    std::pair<int, int> filled_;  // the first and the last word in which one of those has a bit
    std::vector<Vertex> others_;
    std::int64_t next_refresh_ = 0;
};

}  // namespace wc2club
