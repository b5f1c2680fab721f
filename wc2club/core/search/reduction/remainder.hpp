// Whole-graph reduction: discards vertices that are in no better club, without building kernels.
#pragma once

#include <vector>

#include "runtime/crew.hpp"

namespace wc2club {

// Roots share one kernel if it is at most this many times as large as their own would be.
inline constexpr std::int64_t kKernelSlack = 4;

// What is left of the graph. It is a view of the input until enough is gone to pay for a copy.
class Remainder {
  public:
    explicit Remainder(const Csr& graph);

    const Csr& graph() const { return graph_; }
    // For each vertex, a bound on the clubs that hold it, or 0 if it is discarded.
    const std::vector<int>& reach() const { return reach_; }
    int size() const { return size_; }
    // A bound on all clubs that are left.
    int bound() const;
    std::vector<Vertex> by_descending_reach() const;

    // Keeps only what is compatible with every required vertex. Comes first, if at all.
    void focus(Context& context, std::span<const Vertex> required);
    // Repeats the bound from degrees while it discards much.
    void sweep_degrees(Context& context);
    // One exact count of each vertex's compatible vertices.
    void sweep_wedges(Crew& crew);
    // The work of one `sweep_wedges`, at most.
    std::int64_t wedge_work() const;
    // Whether bit matrices on all that is left are at most a few times a typical kernel wide.
    bool suits_one_kernel(int to_beat) const;

  private:
    bool check_degrees(const Rule& rule, int to_beat, Vertex v);
    void discard(Vertex v);
    void tidy(Context& context);

    Subgraph copy_;
    Csr graph_;
    int size_;
    std::vector<int> degree_;  // never too low, and 0 once discarded
    std::vector<int> reach_;
};

}  // namespace wc2club
