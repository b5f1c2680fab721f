// Whole-graph reduction: discards vertices that are in no better club, without building kernels.
#pragma once

#include <vector>

#include "graph/twins.hpp"
#include "runtime/crew.hpp"

namespace wc2club {

// The size up to which one kernel beats many kernels of `own` vertices. The larger those are, the
// more each costs to build, and the more of them the reductions in a shared one make needless.
inline int shared_kernel_size(std::int64_t own) {
    return std::min<std::int64_t>(
        tuning::kLargeKernel,
        std::clamp<std::int64_t>(own / tuning::kRowsPerSharing, tuning::kLeastSharing,
                                 tuning::kMostSharing) *
            own);
}

// What is left of the graph. It is a view of the input until enough is gone to pay for a copy.
class Remainder {
  public:
    // With a crew, whose leader is then the context of all calls, large sweeps use its threads.
    explicit Remainder(const Csr& graph, Crew* crew = nullptr);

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
    // Removes what lies in too few triangles, in rounds, while they remove much.
    void sweep_triangles(Context& context);
    // Keeps only the vertices of well-connected pieces that beat the incumbent.
    void sweep_pieces(Context& context);
    // One exact count of each vertex's compatible vertices by waves, where they pay; else false.
    bool sweep_waves(Crew& crew);
    // The same by waves or balls. It may stop where a kernel does better. True if another is due.
    bool sweep_again(Crew& crew, bool may_stop);
    // The work of one `sweep_balls` at diameter two, at most.
    std::int64_t ball_work() const { return ball_work_; }
    // Seeks twins where they would make much work, and again only once so much has gone that there
    // may be many more. It may number the vertices anew.
    const Twins& find_twins(Context& context);
    // Whether bit matrices on all that is left cost at most a few times what a typical kernel does.
    bool suits_one_kernel(const Context& context) const;

  private:
    void sweep_balls(Crew& crew, bool may_stop);
    std::vector<Vertex> members() const;
    Blocks blocks(Context& context) const;
    bool has_hubs(const Context& context) const;
    void compact(Context& context, std::span<const Vertex> members);
    bool check_degrees(const Rule& rule, int to_beat, Vertex v);
    void fetch_ahead(std::span<const Vertex> coming) const;
    void discard(Vertex v);
    void measure();
    void tidy(Context& context);

    Crew* crew_;
    Proof* proof_;
    Subgraph copy_;
    Csr graph_;
    Twins twins_;
    int size_, size_at_twins_ = 0;
    std::int64_t ball_work_ = 0;
    std::vector<int> degree_;  // never too low, and 0 once discarded
    std::vector<int> reach_;
};

}  // namespace wc2club
