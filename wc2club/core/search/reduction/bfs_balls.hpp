// Beyond diameter two: counts the balls of all vertices by multi-source breadth-first search.
#pragma once

#include <numeric>

#include "graph/multi_bfs.hpp"
#include "runtime/thread_pool.hpp"

namespace wc2club {

// Steps up to which the cost of a search is estimated. By then it has read most graphs whole.
inline constexpr int kLongestWalk = 8;

// The work of searching from all vertices.
inline std::int64_t search_work(const Csr& graph, const Rule& rule) {
    return multi_bfs_work(graph, std::min(rule.diameter, kLongestWalk) - 1);
}

// A few twins give all the paths that their class does, so the others become weights.
struct FoldedGraph {
    Subgraph graph;
    std::vector<int> weights;
    // For each vertex of the whole graph, the one that stands for it here.
    std::vector<Vertex> place;

    // The vertices are numbered by descending `key`.
    FoldedGraph(Context& context, const Csr& whole, std::span<const int> key) : place(whole.n) {
        const Twins twins = context.techniques.twins ? Twins(whole, context.meter) : Twins();
        const int others = context.rule.paths > 1 ? context.rule.paths : 0;
        const auto stand_in = [&](Vertex v) {
            return twins.is_spare(v, others) && whole.degree(v) > 0 ? twins.representative(v) : v;
        };
        std::vector<Vertex> kept = all_vertices(whole);
        std::erase_if(kept, [&](Vertex v) { return stand_in(v) != v; });
        sort_descending(kept, key);
        weights.resize(kept.size());
        for (Vertex v = 0; v < std::ssize(kept); ++v) place[kept[v]] = v;
        for (Vertex v = 0; v < whole.n; ++v) ++weights[place[v] = place[stand_in(v)]];
        graph = context.induce(whole, kept);
    }
};

// For each vertex of the whole graph, a bound on the weight of the groups that its ball meets.
// `members(i)` are the vertices of group i in the folded graph.
template <class Members>
std::vector<int> weigh_near_groups(ThreadPool& pool, const FoldedGraph& folded,
                                   std::span<const int> weights, Members members) {
    const Csr graph = folded.graph.view();
    const int groups = weights.size();
    std::vector<int> near(graph.n, std::accumulate(weights.begin(), weights.end(), 0));
    std::atomic<std::int64_t> next = 0;
    std::mutex mutex;
    pool.run([&](Context& context, int) {
        MultiBfs bfs;
        ExtraWeights extra;
        std::vector<int> far(graph.n);
        for (std::int64_t first; (first = next.fetch_add(kSimdBits)) < groups;) {
            const int count = std::min<int>(kSimdBits, groups - first);
            extra.assign(weights.subspan(first, count));
            const auto each_source = [&](auto visit) {
                for (int i = 0; i < count; ++i) {
                    for (Vertex v : members(first + i)) visit(v, i);
                }
            };
            bfs.run(
                graph, context.rule, each_source, context.meter,
                [all = first_bits(count)](Vertex) { return all; },
                [&](Vertex v, Simd sources) {
                    Word bits[kSimdWords];
                    store(bits, sources);
                    far[v] += sum(ones(sources)) + extra.of(bits, bits);
                });
        }
        const std::lock_guard lock(mutex);
        for (Vertex v = 0; v < graph.n; ++v) near[v] -= far[v];
    });
    Context& context = pool.main_context();
    context.meter.charge(search_work(graph, context.rule));
    std::vector<int> counts;
    for (Vertex v : folded.place) counts.push_back(near[v] - FAULT(multi_bfs));
    return counts;
}

// For each vertex, an upper bound on the size of its ball.
inline std::vector<int> count_by_multi_bfs(ThreadPool& pool, const Csr& whole) {
    std::vector<int> degrees(whole.n);
    for (Vertex v = 0; v < whole.n; ++v) degrees[v] = whole.degree(v);
    // Hubs come first: they reach most, so a list can end early.
    const FoldedGraph folded(pool.main_context(), whole, degrees);
    return weigh_near_groups(pool, folded, folded.weights, [](Vertex v) { return std::array{v}; });
}

// Whether that is cheaper than a breadth-first search from each vertex.
inline bool multi_bfs_pays(Context& context, const Csr& graph) {
    constexpr int kMultiBfsCost = 4;  // arcs that one search reads for the price of one SIMD step
    const int diameter = context.rule.diameter;
    if (diameter == 2 || !context.techniques.waves) return false;
    if (graph.n <= context.threshold(kSmallKernel)) return false;
    // A search reads no more arcs than its vertex has walks, nor than there are.
    std::vector<double> walks(graph.n, 1), longer(graph.n);
    for (int steps = 0; steps < std::min(diameter, kLongestWalk); ++steps) {
        for (Vertex v = 0; v < graph.n; ++v) {
            double sum = 0;
            for (Vertex w : graph.neighbors(v)) sum += walks[w];
            longer[v] = std::min<double>(sum, graph.arcs());
        }
        walks.swap(longer);
        context.meter.charge(graph.arcs());
    }
    const double by_multi_bfs = (graph.n / kBfsSources + 1.0) * (diameter - 1) * graph.arcs();
    return context.techniques.eager ||
           std::accumulate(walks.begin(), walks.end(), 0.0) > kMultiBfsCost * by_multi_bfs;
}

}  // namespace wc2club
