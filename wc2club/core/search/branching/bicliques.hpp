// The exact search in a bipartite graph, where every 2-club is a biclique.
//
// It lists the sets that could be a biclique's smaller side. The larger side is then all their
// common neighbours. That beats kernels where the smaller side has few vertices, as when ten films
// share 700 viewers. Where it has many, covers are tight, and this search gives up.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "runtime/context.hpp"

namespace wc2club {

// The vertices of each side, or nothing if the graph has an odd cycle.
inline std::optional<std::array<std::vector<Vertex>, 2>> two_sides(const Csr& graph, Meter& meter) {
    std::array<std::vector<Vertex>, 2> sides;
    std::vector<int> side(graph.n, -1);
    std::vector<Vertex> reached;
    for (Vertex start = 0; start < graph.n; ++start) {
        if (side[start] < 0) side[start] = 0, reached.push_back(start);
        while (!reached.empty()) {
            const Vertex v = reached.back();
            reached.pop_back();
            sides[side[v]].push_back(v);
            for (Vertex w : graph.neighbors(v)) {
                if (side[w] == side[v]) return std::nullopt;
                if (side[w] < 0) side[w] = 1 - side[v], reached.push_back(w);
            }
            meter.charge(2 * graph.degree(v));
        }
    }
    return sides;
}

class BicliqueSearch {
  public:
    // Whether the rule's clubs are the bicliques with `degree` vertices on each side.
    static bool suits(const Rule& rule) {
        return rule.diameter == 2 && !rule.edges_too && !rule.cliques_only() &&
               !rule.has_triangles() && !rule.has_cap();
    }

    // Seeks the bicliques whose smaller side lies in `small`.
    BicliqueSearch(Context& context, const Csr& graph, std::span<const Vertex> small,
                   std::span<const Vertex> large)
        : context_(context), graph_(graph), small_(small), large_(large) {}

    // False if it gave up.
    bool run() {
        constexpr int kSpareDepth = 4;  // vertices that a smaller side may have beyond the least
        const int words = words_for(large_.size());
        levels_.resize(context_.rule.degree + kSpareDepth + 1);
        for (Level& level : levels_) level.common.resize(words);
        context_.positions.assign(graph_.n, large_);
        for (int i = 0; i < std::ssize(large_); ++i) levels_[0].common.set(i);
        for (int i = 0; i < std::ssize(small_); ++i) {
            Bitset<kWide>& row = rows_.emplace_back(words);
            for (Vertex w : graph_.neighbors(small_[i])) row.set(context_.positions[w]);
            levels_[0].candidates.push_back({graph_.degree(small_[i]), i});
            context_.meter.charge(words + 2 * graph_.degree(small_[i]));
        }
        return search();
    }

  private:
    struct Candidate {
        int support;  // the common neighbours that are left if it is chosen
        int row;
    };
    struct Level {
        Bitset<kWide> common;
        std::vector<Candidate> candidates;
    };

    // Tries each candidate, from the lowest support, together with those of higher support.
    bool search() {
        const int depth = static_cast<int>(chosen_.size());
        auto& [common, candidates] = levels_[depth];
        std::ranges::stable_sort(candidates, std::greater{}, &Candidate::support);
        context_.meter.charge(32 * std::ssize(candidates));
        ++context_.nodes;
        for (int most; (most = most_to_add(candidates)) > 0; candidates.pop_back()) {
            const int least_support =
                context_.to_beat() + 1 - depth - most + FAULT(biclique_support);
            const auto [support, row] = candidates.back();
            if (support < least_support) continue;
            if (depth + 1 == std::ssize(levels_)) return false;
            Level& next = levels_[depth + 1];
            next.common.assign_and(common, rows_[row]);
            chosen_.push_back(row);
            offer(next.common, support);
            next.candidates.clear();
            for (const Candidate& other : std::span(candidates).first(candidates.size() - 1)) {
                const int left = next.common.count_and(rows_[other.row]);
                if (left >= least_support) next.candidates.push_back({left, other.row});
            }
            context_.meter.charge(std::ssize(candidates) * (common.words() / 4 + 8));
            if (!search()) return false;
            chosen_.pop_back();
        }
        return true;
    }

    // The most candidates that a better club can take. Any j of them have no more common neighbours
    // than the j-th highest support. With the supports 9, 7 and 3, a club gains at most 1 + 9,
    // 2 + 7 or 3 + 3 vertices.
    int most_to_add(std::span<const Candidate> candidates) {
        const int depth = static_cast<int>(chosen_.size()), to_beat = context_.to_beat();
        const int least = std::max(context_.rule.degree - depth, 1);
        int j = static_cast<int>(candidates.size());
        for (; j >= least; --j) {
            const int support = candidates[j - 1].support;
            if (support >= depth + j && depth + j + support > to_beat + FAULT(biclique_bound))
                break;
        }
        context_.meter.charge(std::ssize(candidates) - j + 1);
        return j < least ? 0 : j;
    }

    void offer(const Bitset<kWide>& common, int size) {
        const int depth = static_cast<int>(chosen_.size());
        if (std::min(depth, size) < context_.rule.degree || depth + size <= context_.to_beat())
            return;
        std::vector<Vertex> club;
        for (int row : chosen_) club.push_back(graph_.label(small_[row]));
        common.each([&](int i) { club.push_back(graph_.label(large_[i])); });
        context_.offer(std::move(club));
    }

    Context& context_;
    const Csr graph_;
    const std::span<const Vertex> small_, large_;
    std::vector<Bitset<kWide>> rows_;  // for each of `small_`, its neighbours in `large_`
    std::vector<Level> levels_;        // one for each number of chosen vertices
    std::vector<int> chosen_;
};

// True if the graph is bipartite and has now been searched in full.
inline bool search_bicliques(Context& context, const Csr& graph) {
    const bool applies = context.techniques.bicliques && BicliqueSearch::suits(context.rule) &&
                         !context.listing && context.incumbent.required_count() == 0;
    if (!applies || graph.n > kLargeKernel) return false;
    const auto sides = two_sides(graph, context.meter);
    return sides && BicliqueSearch(context, graph, (*sides)[0], (*sides)[1]).run() &&
           BicliqueSearch(context, graph, (*sides)[1], (*sides)[0]).run();
}

}  // namespace wc2club
