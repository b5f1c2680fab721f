// Reduces the whole graph: deletes vertices that are in no better club, without building kernels. A
// sweep applies one rule to every vertex.
#pragma once

#include <vector>

#include "graph/twins.hpp"
#include "runtime/thread_pool.hpp"

namespace wc2club {

// One kernel that is shared by many roots may be 4 to 32 times as large as a root's own.
inline constexpr int kLeastSharing = 4, kMostSharing = 32;

// The size up to which one shared kernel beats many of `own` vertices. Sharing saves building them,
// but makes each node slower. The larger they are, the more it saves.
inline int shared_kernel_size(std::int64_t own) {
    constexpr int kRowsPerSharing = 64;  // own rows for each step of the factor
    return std::min<std::int64_t>(
        kLargeKernel,
        std::clamp<std::int64_t>(own / kRowsPerSharing, kLeastSharing, kMostSharing) * own);
}

// What is left of the graph. It is a view of the input until enough is deleted to pay for a copy.
class ReducedGraph {
  public:
    // With a pool, large sweeps use its threads, and all calls must pass its main context.
    explicit ReducedGraph(const Csr& graph, ThreadPool* pool = nullptr);

    const Csr& graph() const { return graph_; }
    // For each vertex, a bound on the better clubs that hold it, or 0 if it is deleted.
    const std::vector<int>& bounds() const { return bounds_; }
    int size() const { return size_; }
    // A bound on all clubs that are left.
    int bound() const;
    std::vector<Vertex> by_descending_bound() const;

    // Keeps only what is compatible with every required vertex. Comes first, if at all.
    void keep_compatible_with(Context& context, std::span<const Vertex> required);
    // Bounds each vertex by its degree and its neighbours' degrees, while that deletes much.
    void sweep_degrees(Context& context);
    // Deletes what lies in too few triangles, while that deletes much.
    void sweep_triangles(Context& context);
    // Keeps only the k-connected components that are larger than the size to beat.
    void sweep_components(Context& context);
    // Beyond diameter two, bounds the balls of a large graph by walks, while that deletes much.
    void sweep_walks(Context& context);
    // Counts the colours in each ball, if that pays. True if it has deleted enough for another
    // sweep.
    bool sweep_colors(ThreadPool& pool);
    // Counts all balls by multi-source search, if that pays. False if it does not.
    bool sweep_multi_bfs(ThreadPool& pool);
    // Counts all balls in the cheapest way. With `may_stop` it ends early where a kernel would do
    // better. True if it has deleted enough for another sweep to pay.
    bool sweep_any_balls(ThreadPool& pool, bool may_stop);
    // The work of one `sweep_balls` at diameter two, at most.
    std::int64_t ball_work() const { return ball_work_; }
    // Seeks twins if they would cause much work, and again once half of the graph is deleted. It
    // may renumber the vertices.
    const Twins& find_twins(Context& context);
    // What a step that may spare that sweep can cost: a sixteenth, so that a failure is cheap.
    std::int64_t preparation_budget() const { return ball_work_ / 16; }
    // Whether bit matrices on all that is left cost at most a few times what a typical kernel does.
    bool suits_one_kernel(const Context& context) const;

  private:
    void sweep_balls(ThreadPool& pool, bool may_stop);
    std::vector<Vertex> members() const;
    Blocks blocks(Context& context) const;
    bool has_hubs(const Context& context) const;
    void compact(Context& context, std::span<const Vertex> members);
    bool check_degrees(const Rule& rule, int to_beat, Vertex v);
    void fetch_ahead(std::span<const Vertex> coming) const;
    void discard(Vertex v);
    void measure();
    bool colors_pay(Context& context) const;
    void lower_bounds(Context& context, std::span<const int> bounds);
    void finish_sweep(Context& context);

    ThreadPool* pool_;
    Proof* proof_;
    Subgraph copy_;
    Csr graph_;
    Twins twins_;
    int size_, size_at_twins_ = 0;
    std::int64_t ball_work_ = 0;
    std::vector<int> degree_;  // never too low, and 0 once discarded
    std::vector<int> bounds_;
};

}  // namespace wc2club
