#include "reduction/waves.hpp"

#include <numeric>

#include "graph/wave.hpp"

namespace wc2club {

std::vector<int> count_by_waves(Crew& crew, const Csr& whole) {
    // A few of a class of twins give all paths, and the first stands for the rest.
    Context& leader = crew.leader();
    const Twins twins = leader.techniques.twins ? Twins(whole, leader.meter) : Twins();
    const int others = leader.rule.paths > 1 ? leader.rule.paths : 0;
    const auto stand_in = [&](Vertex v) {
        return twins.is_spare(v, others) && whole.degree(v) > 0 ? twins.leader(v) : v;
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
    const Subgraph merged = leader.induce(whole, kept);
    const Csr graph = merged.view();

    std::vector<int> conflicts(graph.n);
    std::atomic<std::int64_t> next = 0;
    std::mutex mutex;
    crew.run([&](Context& context, int) {
        Wave wave;
        ExtraWeights extra;
        std::vector<int> found(graph.n);
        for (std::int64_t first; (first = next.fetch_add(kLaneBits)) < graph.n;) {
            const int count = std::min<int>(kLaneBits, graph.n - first);
            extra.assign(std::span(weights).subspan(first, count));
            Word bits[kLaneWords]{};
            for (int i = 0; i < count; ++i) set_bit(bits, i);
            wave.run(
                graph, context.rule, first, context.meter,
                [all = load(bits)](Vertex) { return all; },
                [&](Vertex v, Lane sources) {
                    store(bits, sources);
                    found[v] += sum(ones(sources)) + extra.of(bits, bits);
                });
        }
        const std::lock_guard lock(mutex);
        for (Vertex v = 0; v < graph.n; ++v) conflicts[v] += found[v];
    });
    leader.meter.charge(wave_work(graph, std::min(leader.rule.diameter, tuning::kLongestWalk) - 1));
    std::vector<int> counts(whole.n);
    for (Vertex v = 0; v < whole.n; ++v)
        counts[v] = whole.n - conflicts[place[v]] - FAULT(multi_bfs);
    return counts;
}

bool waves_pay(Context& context, const Csr& graph) {
    const int diameter = context.rule.diameter;
    if (diameter == 2 || !context.techniques.waves) return false;
    if (graph.n <= context.threshold(tuning::kWavesFrom)) return false;
    // A search reads no more arcs than its vertex has walks, nor than there are.
    std::vector<double> walks(graph.n, 1), longer(graph.n);
    for (int steps = 0; steps < std::min(diameter, tuning::kLongestWalk); ++steps) {
        for (Vertex v = 0; v < graph.n; ++v) {
            double sum = 0;
            for (Vertex w : graph.neighbors(v)) sum += walks[w];
            longer[v] = std::min<double>(sum, graph.arcs());
        }
        walks.swap(longer);
        context.meter.charge(graph.arcs());
    }
    const double by_waves = (graph.n / kWaveSources + 1.0) * (diameter - 1) * graph.arcs();
    return context.techniques.eager ||
           std::accumulate(walks.begin(), walks.end(), 0.0) > tuning::kWaveCost * by_waves;
}

}  // namespace wc2club
