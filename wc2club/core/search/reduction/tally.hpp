// Counts a ball of radius two in bit planes, where it is large beside the graph.
#pragma once

#include <vector>

#include "reduction/part.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Whether a ball is found by counting paths of length two.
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

// For each vertex, a bit-sliced counter of its paths from one other, preset to overflow at `paths`.
class Tally {
  public:
    Tally(Context& context, const HubRows& rows) : context_(context), rows_(rows) {}

    // A bound on the better clubs that hold v. The part is of the rows' graph.
    int count(const Part& part, Vertex v);
    // Those compatible with v, and perhaps others. It holds until the next call.
    const Word* ball(const Part& part, Vertex v);

  private:
    int count(const Part& part, Vertex v, bool may_end);
    void look(const Part& part);
    void add(std::span<const Vertex> list);
    // Returns how many have their paths now, and leaves those in `found_`.
    int add_rows(std::span<const Word* const> rows, bool resets);

    Context& context_;
    const HubRows& rows_;
    int planes_ = 0;
    // In blocks of vertices, each with its planes and then the overflow.
    Words counters_;
    Words is_there_, found_;
    std::vector<const Word*> hubs_;
    std::pair<int, int> filled_;  // the first and the last word in which one of those has a bit
    std::vector<Vertex> others_;
    std::int64_t next_look_ = 0;
};

}  // namespace wc2club
