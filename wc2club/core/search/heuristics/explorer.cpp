#include "heuristics/explorer.hpp"

#include <algorithm>
#include <numeric>

#include "heuristics/dive.hpp"
#include "heuristics/tabu.hpp"

namespace wc2club {
namespace {

constexpr int kPolishWorkPerDive = 3;
// Swaps without progress, beyond the club's size, after which a local search gives up.
constexpr int kPatience = 600;

}  // namespace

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
