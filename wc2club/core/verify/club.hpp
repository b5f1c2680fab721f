// The set that is checked, as a subgraph in which paths are quick to count.
#pragma once

#include <functional>

#include "sets.hpp"

namespace wc2club::verify {

// Lists of neighbours, each in ascending order.
struct Lists {
    std::span<const std::int64_t> offsets;
    std::span<const int> targets;

    int n() const { return static_cast<int>(offsets.size()) - 1; }
    std::span<const int> operator[](int v) const {
        return targets.subspan(offsets[v], offsets[v + 1] - offsets[v]);
    }
};

// For each of the vertices, its number of neighbours among them.
std::vector<int> degrees_within(Lists graph, std::span<const int> vertices);

// The subgraph that `vertices` induce, numbered from 0 by falling degree. Twins are vertices with
// the same neighbours, such as the leaves of a star. Of each such group, it keeps at most `twins`.
//
// That changes no verdict on paths or cuts. A pair and fewer than `twins` - 2 deleted vertices
// leave one of the kept twins, which serves every path as well as a dropped one would.
class Club {
  public:
    // `checkpoint` is called now and then, and may end a check by throwing.
    Club(Lists graph, std::span<const int> vertices, int twins, std::function<void()> checkpoint);

    // The same vertices, numbered anew, with these edges in place of their own.
    Club with_edges(Lists edges) const;

    int n() const { return static_cast<int>(in_graph_.size()); }
    std::size_t arcs() const { return targets_.size(); }
    int in_graph(int v) const { return in_graph_.at(v); }
    int degree(int v) const { return static_cast<int>(offsets_[v + 1] - offsets_[v]); }
    std::span<const int> neighbours(int v) const { return Lists{offsets_, targets_}[v]; }
    Row row(int v) const { return Row(blocks_).subspan(rows_[v], rows_[v + 1] - rows_[v]); }

    bool adjacent(int u, int v) const;
    int count_common(int u, int v) const;

    // Every long loop reports its steps here, so that a check can be stopped.
    void spend(std::size_t steps) const {
        if ((spent_ += steps + 1) < kStepsPerCheckpoint) return;
        spent_ = 0;
        checkpoint_();
    }

  private:
    static constexpr std::size_t kStepsPerCheckpoint = 1 << 16;  // well under a millisecond

    std::vector<int> without_surplus_twins(Lists graph, int twins) const;
    void renumber(Lists graph, std::span<const int> order);

    std::function<void()> checkpoint_;
    mutable std::size_t spent_ = 0;
    std::vector<int> in_graph_, targets_;
    std::vector<std::int64_t> offsets_{0}, rows_{0};
    std::vector<Block> blocks_;
};

}  // namespace wc2club::verify
