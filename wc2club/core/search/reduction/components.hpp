// Splits a graph into its k-connected components, which may overlap in fewer than k vertices.
//
// A club at level k is k-connected, and so lies within one of them. For k = 2 they are the blocks:
// two cliques that share one vertex are two components.
#pragma once

#include <functional>

#include "graph/cuts.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Each side with its separator. The last separator also splits the rest into all its components.
inline std::vector<std::vector<Vertex>> split_at_cuts(const Csr& graph, std::vector<Cut> cuts,
                                                      Meter& meter) {
    std::vector<std::vector<Vertex>> sets;
    std::vector<char> is_placed(graph.n);
    for (Cut& cut : cuts) {
        for (Vertex v : cut.side) is_placed[v] = true;
        auto& set = sets.emplace_back(std::move(cut.side));
        set.insert(set.end(), cut.separator.begin(), cut.separator.end());
    }
    const std::vector<Vertex>& separator = cuts.back().separator;
    for (Vertex v : separator) is_placed[v] = true;
    for (Vertex start = 0; start < graph.n; ++start) {
        if (std::exchange(is_placed[start], true)) continue;
        auto& set = sets.emplace_back(1, start);
        for (std::size_t head = 0; head < set.size(); ++head) {
            meter.charge(graph.degree(set[head]) + 4);
            for (Vertex w : graph.neighbors(set[head])) {
                if (!std::exchange(is_placed[w], true)) set.push_back(w);
            }
        }
        set.insert(set.end(), separator.begin(), separator.end());
    }
    return sets;
}

// Calls `visit(labels, true)` for each component that is larger than the size to beat. Once the
// budget of work is spent, it calls `visit(labels, false)` for the sets that are yet to be split.
inline void visit_components(Context& context, Subgraph whole, std::int64_t budget,
                             const std::function<void(std::vector<Vertex>, bool)>& visit) {
    const int k = context.rule.degree + FAULT(components);
    const std::int64_t end = context.meter.work() + budget;
    // `open` is a heap of vertex sets that are yet to be split, the largest first.
    const std::vector<Vertex> labels = std::exchange(whole.labels, all_vertices(whole.view()));
    std::vector<std::vector<Vertex>> open{whole.labels};
    const auto size = [](const std::vector<Vertex>& set) { return set.size(); };
    const auto report = [&](std::vector<Vertex> set, bool is_component) {
        for (Vertex& v : set) v = labels[v];
        visit(std::move(set), is_component);
    };
    const auto reopen = [&](std::vector<Vertex> set, const Csr& graph) {
        if (std::ssize(set) <= context.to_beat()) return;
        for (Vertex& v : set) v = graph.label(v);
        std::ranges::sort(set);
        open.push_back(std::move(set));
        std::ranges::push_heap(open, {}, size);
    };
    while (!open.empty() && std::ssize(open.front()) > context.to_beat()) {
        std::ranges::pop_heap(open, {}, size);
        std::vector<Vertex> members = std::move(open.back());
        open.pop_back();
        if (context.meter.work() > end) {
            report(std::move(members), false);
            continue;
        }
        const bool is_whole = members.size() == labels.size();
        const Subgraph subgraph = is_whole ? Subgraph() : context.induce(whole.view(), members);
        const Csr graph = (is_whole ? whole : subgraph).view();
        if (auto kept = core(graph, k, context.meter); std::ssize(kept) < graph.n) {
            reopen(std::move(kept), graph);
        } else if (auto cuts = find_cuts(graph, k, context.meter); cuts.empty()) {
            report(std::move(members), true);
        } else {
            for (auto& side : split_at_cuts(graph, std::move(cuts), context.meter))
                reopen(std::move(side), graph);
        }
    }
}

}  // namespace wc2club
