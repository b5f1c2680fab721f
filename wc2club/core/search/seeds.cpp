#include "seeds.hpp"

#include <algorithm>
#include <numeric>

#include "cuts.hpp"
#include "reduce.hpp"
#include "tabu.hpp"

namespace wc2club {
namespace {

constexpr int kPolishWorkPerDive = 3;
// Swaps without progress, beyond the club's size, after which a local search gives up.
constexpr int kPatience = 600;

void offer(Context& context, const Csr& graph, std::vector<Vertex> club) {
    if (std::ssize(club) <= context.to_beat()) return;
    for (Vertex& v : club) v = graph.label(v);
    context.incumbent.offer(std::move(club));
}

std::vector<Vertex> closed_neighborhood(const Csr& graph, Vertex v) {
    std::vector<Vertex> members(graph.neighbors(v).begin(), graph.neighbors(v).end());
    members.insert(std::ranges::lower_bound(members, v), v);
    return members;
}

// A clique of `level` vertices with all their common neighbours is a club in every model, and
// so is a clique alone where only cliques are sought.
void try_chain(Context& context, const Csr& graph, Vertex hub) {
    const int length = context.rule.cliques_only() ? graph.n : context.rule.degree;
    std::vector<Vertex> chain{hub},
        common(graph.neighbors(hub).begin(), graph.neighbors(hub).end());
    std::vector<Vertex> narrowed;
    while (std::ssize(chain) + std::ssize(common) > context.to_beat()) {
        if (std::ssize(chain) == length || common.empty()) {
            common.insert(common.end(), chain.begin(), chain.end());
            return offer(context, graph, std::move(common));
        }
        const Vertex next = std::ranges::max(common, {}, [&](Vertex v) { return graph.degree(v); });
        context.meter.charge(4 * (std::ssize(common) + graph.degree(next)));
        narrowed.clear();
        std::ranges::set_intersection(common, graph.neighbors(next), std::back_inserter(narrowed));
        common.swap(narrowed);
        chain.push_back(next);
    }
}

// Any set around a universal vertex has diameter two, so only its small cuts have to go.
void try_cuts(Context& context, Subgraph around) {
    while (std::ssize(around.labels) > context.to_beat()) {
        const Csr graph = around.view();
        const std::vector<Cut> cuts = find_cuts(graph, context.rule.connectivity, context.meter);
        if (cuts.empty()) return context.incumbent.offer(std::move(around.labels));
        std::vector<Vertex> rest(graph.n);
        std::iota(rest.begin(), rest.end(), 0);
        for (const Cut& cut : cuts) {
            for (Vertex v : cut.side) rest[v] = -1;
        }
        std::erase(rest, -1);
        around = induce(graph, rest, context.positions);
    }
}

void dive(Context& context, Brancher& brancher, const Csr& graph) {
    Remainder rest(graph);
    rest.sweep_degrees(context);
    std::vector<Vertex> members = rest.by_descending_reach();
    members.resize(std::min<std::size_t>(members.size(), kLargeKernel));
    Kernel kernel;
    if (context.load(kernel, rest.graph(), members)) brancher.dive(kernel);
}

}  // namespace

void try_hubs(Context& context, const Csr& graph) {
    if (graph.n == 0) return;
    std::vector<int> degree(graph.n);
    for (Vertex v = 0; v < graph.n; ++v) degree[v] = graph.degree(v);
    try_chain(context, graph, std::ranges::max_element(degree) - degree.begin());
    std::vector<Vertex> hubs;
    for (Vertex v = 0; v < graph.n; ++v) {
        if (degree[v] >= context.to_beat()) hubs.push_back(v);
    }
    sort_descending(hubs, degree);

    const auto for_hubs = [&](std::int64_t budget, auto attempt) {
        const std::int64_t end = context.meter.work() + budget;
        for (Vertex hub : hubs) {
            if (degree[hub] < context.to_beat() || context.meter.work() > end) return;
            context.meter.charge(degree[hub]);
            attempt(hub);
        }
    };
    for_hubs(graph.arcs() / 4, [&](Vertex hub) { try_chain(context, graph, hub); });
    Brancher brancher(context);
    for_hubs(graph.arcs(), [&](Vertex hub) {
        Subgraph around = induce(graph, closed_neighborhood(graph, hub), context.positions);
        for (Vertex w : graph.neighbors(hub)) context.meter.charge(2 * degree[w]);
        if (context.rule.connectivity > 1) {
            try_cuts(context, std::move(around));
        } else {
            dive(context, brancher, around.view());
        }
    });
}

Explorer::Explorer(Context& context, const Csr& graph, std::span<const Vertex> seeds, int thread,
                   int threads)
    : context_(context), graph_(graph), random_(thread + 1), brancher_(context) {
    for (std::size_t i = thread; i < seeds.size(); i += threads) seeds_.push_back(seeds[i]);
}

bool Explorer::step() {
    if (seeds_.empty()) return false;
    const std::int64_t start = context_.meter.work();
    const int before = context_.to_beat();
    const bool can_polish = before < kMaxTabuVertices / 2 && !context_.rule.cliques_only();
    if (dives_ < seeds_.size() &&
        (!can_polish || dive_work_ * kPolishWorkPerDive <= polish_work_)) {
        dive_around(seeds_[dives_++]);
        dive_work_ += context_.meter.work() - start;
        // Even turns start from the incumbent, and a new incumbent deserves the next one.
        if (context_.to_beat() > before) polishes_ += polishes_ % 2;
    } else if (can_polish) {
        const Vertex seed = seeds_[polishes_ / 2 % seeds_.size()];
        polish(polishes_++ % 2 ? closed_neighborhood(graph_, seed) : incumbent_here(), before + 1);
        polish_work_ += context_.meter.work() - start;
    } else {
        return false;
    }
    return true;
}

void Explorer::dive_around(Vertex seed) {
    const auto near =
        wedges_.compatible(context_, graph_, seed, graph_.n, [](Vertex) { return true; });
    std::vector<Vertex> wide(near.begin(), near.end());
    std::ranges::sort(wide);
    for (const auto& members : {wide, closed_neighborhood(graph_, seed)}) {
        if (std::ssize(members) <= context_.to_beat()) continue;
        for (Vertex v : members) context_.meter.charge(2 * graph_.degree(v));
        dive(context_, brancher_, induce(graph_, members, context_.positions).view());
    }
}

std::vector<Vertex> Explorer::incumbent_here() const {
    const std::vector<Vertex> club = context_.incumbent.club();
    std::vector<Vertex> members;
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (std::ranges::binary_search(club, graph_.label(v))) members.push_back(v);
    }
    context_.meter.charge(8 * graph_.n);
    return members;
}

// Searches among `start` and the vertices with the most neighbours in it.
void Explorer::polish(std::vector<Vertex> start, int target) {
    start.resize(std::min<std::size_t>(start.size(), target));
    std::vector<int> pull(graph_.n);
    for (Vertex v : start) {
        for (Vertex w : graph_.neighbors(v)) ++pull[w];
    }
    std::vector<Vertex> members(graph_.n);
    std::iota(members.begin(), members.end(), 0);
    int kept = 0;
    for (Vertex v : members) {
        if (std::ranges::binary_search(start, v) ||
            context_.incumbent.is_required(graph_.label(v))) {
            pull[v] = graph_.n;
            ++kept;
        }
    }
    context_.meter.charge(16 * graph_.n);
    sort_descending(members, pull);
    members.resize(std::min({graph_.n, kMaxTabuVertices, 128 + 3 * target}));
    start.resize(std::min<std::size_t>(kept, members.size()));
    std::iota(start.begin(), start.end(), 0);
    tabu_search(context_, induce(graph_, members, context_.positions).view(), start,
                target + kPatience, random_);
}

}  // namespace wc2club
