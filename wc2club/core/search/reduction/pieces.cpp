#include "reduction/pieces.hpp"

#include "graph/cuts.hpp"

namespace wc2club {
namespace {

// Each side with its separator. The last separator also splits the rest into all its components.
std::vector<std::vector<Vertex>> split(const Csr& graph, std::vector<Cut> cuts, Meter& meter) {
    std::vector<std::vector<Vertex>> parts;
    std::vector<char> is_placed(graph.n);
    for (Cut& cut : cuts) {
        for (Vertex v : cut.side) is_placed[v] = true;
        auto& part = parts.emplace_back(std::move(cut.side));
        part.insert(part.end(), cut.separator.begin(), cut.separator.end());
    }
    const std::vector<Vertex>& separator = cuts.back().separator;
    for (Vertex v : separator) is_placed[v] = true;
    for (Vertex start = 0; start < graph.n; ++start) {
        if (std::exchange(is_placed[start], true)) continue;
        auto& part = parts.emplace_back(1, start);
        for (std::size_t head = 0; head < part.size(); ++head) {
            meter.charge(graph.degree(part[head]) + 4);
            for (Vertex w : graph.neighbors(part[head])) {
                if (!std::exchange(is_placed[w], true)) part.push_back(w);
            }
        }
        part.insert(part.end(), separator.begin(), separator.end());
    }
    return parts;
}

}  // namespace

void visit_pieces(Context& context, Subgraph whole, std::int64_t budget,
                  const std::function<void(std::vector<Vertex>, bool)>& visit) {
    const int k = context.rule.degree + FAULT(components);
    const std::int64_t end = context.meter.work() + budget;
    // Parts are lists of the whole graph's vertices, and the largest comes next.
    const std::vector<Vertex> labels = std::exchange(whole.labels, all_vertices(whole.view()));
    std::vector<std::vector<Vertex>> open{whole.labels};
    const auto size = [](const std::vector<Vertex>& part) { return part.size(); };
    const auto report = [&](std::vector<Vertex> part, bool is_piece) {
        for (Vertex& v : part) v = labels[v];
        visit(std::move(part), is_piece);
    };
    const auto reopen = [&](std::vector<Vertex> part, const Csr& graph) {
        if (std::ssize(part) <= context.to_beat()) return;
        for (Vertex& v : part) v = graph.label(v);
        std::ranges::sort(part);
        open.push_back(std::move(part));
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
        const Subgraph part = is_whole ? Subgraph() : context.induce(whole.view(), members);
        const Csr graph = (is_whole ? whole : part).view();
        if (auto kept = core(graph, k, context.meter); std::ssize(kept) < graph.n) {
            reopen(std::move(kept), graph);
        } else if (auto cuts = find_cuts(graph, k, context.meter); cuts.empty()) {
            report(std::move(members), true);
        } else {
            for (auto& side : split(graph, std::move(cuts), context.meter))
                reopen(std::move(side), graph);
        }
    }
}

}  // namespace wc2club
