// The partition bound on the whole graph, without a matrix of conflicts.
#pragma once

#include <list>

#include "reduction/bfs_balls.hpp"

namespace wc2club {

// The members conflict pairwise. The weight is the number of colours that have just these members.
struct ColorClass {
    std::vector<Vertex> members;
    int weight;
};

// Gives each vertex in turn the first colours whose members all conflict with it, as many as it
// weighs. One multi-source search finds the conflicts of the next few hundred vertices.
inline std::vector<ColorClass> color_greedily(Context& context, const FoldedGraph& folded) {
    const Csr graph = folded.graph.view();
    std::vector<int> lacking = folded.weights;
    // The last class has the colours that are still unused.
    std::list<ColorClass> classes{{{}, std::numeric_limits<int>::max()}};
    MultiBfs bfs;
    SourceSets conflicts;
    conflicts.resize(graph.n);
    for (Vertex first = 0; first < graph.n; first += kSimdBits) {
        Simd waiting = first_bits(graph.n - first);
        bfs.run(
            graph, context.rule, sources_from(graph, first), context.meter,
            [waiting](Vertex) { return waiting; },
            [&](Vertex v, Simd sources) { conflicts.put(v, sources); });
        for (auto color = classes.begin(); any(waiting); ++color) {
            Simd fitting = waiting;
            for (Vertex v : color->members) fitting &= conflicts[v];
            while (any(fitting)) {
                const int word = std::countr_zero(filled_words(fitting));
                const int bit = std::countr_zero(Word{fitting[word]});
                const Vertex v = first + word * kWordBits + bit;
                if (const int spare = color->weight - lacking[v]; spare > 0) {
                    classes.insert(std::next(color), {color->members, spare});
                    color->weight = lacking[v];
                }
                color->members.push_back(v);
                fitting &= conflicts[v];
                if ((lacking[v] -= color->weight) == 0) waiting[word] ^= Word{1} << bit;
            }
        }
    }
    context.meter.charge(search_work(graph, context.rule));
    classes.pop_back();
    return {std::move_iterator(classes.begin()), std::move_iterator(classes.end())};
}

// The members of a club differ in colour. So this bounds each vertex's clubs by the number of
// colours in its ball. The vertices are coloured by descending `key`.
inline std::vector<int> count_colors(ThreadPool& pool, const Csr& whole, std::span<const int> key) {
    Context& context = pool.main_context();
    const FoldedGraph folded(context, whole, key);
    const std::vector<ColorClass> classes = color_greedily(context, folded);
    std::vector<int> weights;
    for (const ColorClass& color : classes) weights.push_back(color.weight);
    const int colors = std::accumulate(weights.begin(), weights.end(), 0) - FAULT(colors);
    if (colors <= context.to_beat()) return std::vector<int>(whole.n, colors);
    return weigh_near_groups(pool, folded, weights,
                             [&](int i) { return std::span(classes[i].members); });
}

}  // namespace wc2club
