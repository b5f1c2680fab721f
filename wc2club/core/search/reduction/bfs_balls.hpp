// Beyond diameter two: counts the balls of all vertices by multi-source breadth-first search.
#pragma once

#include <numeric>

#include "graph/multi_bfs.hpp"
#include "runtime/thread_pool.hpp"

namespace wc2club {

// Steps up to which the cost of a search is estimated. By then it has read most graphs whole.
inline constexpr int kLongestWalk = 8;

// For each vertex, an upper bound on the size of its ball.
inline std::vector<int> count_by_multi_bfs(ThreadPool& pool, const Csr& whole) {
    // A few twins give all the paths that their class does, so the others become weights.
    Context& context = pool.main_context();
    const Twins twins = context.techniques.twins ? Twins(whole, context.meter) : Twins();
    const int others = context.rule.paths > 1 ? context.rule.paths : 0;
    const auto stand_in = [&](Vertex v) {
        return twins.is_spare(v, others) && whole.degree(v) > 0 ? twins.representative(v) : v;
    };
    std::vector<Vertex> kept, place(whole.n);
    std::vector<int> degrees(whole.n);
    for (Vertex v = 0; v < whole.n; ++v) {
        if (stand_in(v) == v) kept.push_back(v);
        degrees[v] = whole.degree(v);
    }
    sort_descending(kept, degrees);  // hubs first: they reach most, so a list can end early
    std::vector<int> weights(kept.size());
    for (Vertex v = 0; v < std::ssize(kept); ++v) place[kept[v]] = v;
    for (Vertex v = 0; v < whole.n; ++v) ++weights[place[v] = place[stand_in(v)]];
    const Subgraph merged = context.induce(whole, kept);
    const Csr graph = merged.view();

    std::vector<int> conflicts(graph.n);
    std::atomic<std::int64_t> next = 0;
    std::mutex mutex;
    pool.run([&](Context& context, int) {
        MultiBfs bfs;
        ExtraWeights extra;
        std::vector<int> found(graph.n);
        for (std::int64_t first; (first = next.fetch_add(kSimdBits)) < graph.n;) {
            const int count = std::min<int>(kSimdBits, graph.n - first);
            extra.assign(std::span(weights).subspan(first, count));
            Word bits[kSimdWords]{};
            for (int i = 0; i < count; ++i) set_bit(bits, i);
            bfs.run(
                graph, context.rule, first, context.meter,
                [all = load(bits)](Vertex) { return all; },
                [&](Vertex v, Simd sources) {
                    store(bits, sources);
                    found[v] += sum(ones(sources)) + extra.of(bits, bits);
                });
        }
        const std::lock_guard lock(mutex);
        for (Vertex v = 0; v < graph.n; ++v) conflicts[v] += found[v];
    });
    context.meter.charge(multi_bfs_work(graph, std::min(context.rule.diameter, kLongestWalk) - 1));
    std::vector<int> counts(whole.n);
    for (Vertex v = 0; v < whole.n; ++v)
        counts[v] = whole.n - conflicts[place[v]] - FAULT(multi_bfs);
    return counts;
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
