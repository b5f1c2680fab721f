// Finds conflicts where a short path may have more than two edges.
#pragma once

#include <vector>

#include "kernel/recount.hpp"
#include "node/flow.hpp"
#include "node/forest.hpp"

namespace wc2club {

// Multi-source breadth-first search is the cheap test, and a flow for each pair the exact one.
// Disjoint trees from one vertex, or a `Forest` from many, spare most pairs their flow.
class LongPaths {
  public:
    explicit LongPaths(Context& context) : context_(context) {}

    void attach(const Kernel& kernel) {
        recounter_.attach(kernel);
        flow_.attach(kernel);
        for (Bitset<kWide>* set : {&reached_, &frontier_, &step_, &undecided_})
            set->resize(kernel.words);
        // Trees in more colours settle more pairs, and each colour is one more row to add up.
        constexpr int kLeastColors = 16, kColorsPerPath = 2;
        colors_.resize(
            std::min(kernel.n, std::max(kLeastColors, kColorsPerPath * context_.rule.paths)));
        for (Bitset<kWide>& color : colors_) color.resize(kernel.words);
        color_of_.resize(kernel.n);
    }

    // Counts all rows by breadth-first search. It is exact for one path, and else misses conflicts.
    void recount(Rows<kWide>& rows, const Bitset<kWide>& alive) {
        const Csr graph = list_edges(rows, alive);
        int rounds = 0;
        for (int word = 0; word < rows.words(); word += kSimdWords) {
            if (!any(load(alive + word))) continue;
            // With one path, a source's own count finds the same.
            const auto forbid = [&](Vertex v, Simd sources) {
                rows.forbid_vector(v, word, sources, context_.rule.paths > 1);
            };
            allowed_[0].resize(graph.n);
            for (Vertex v = 0; v < graph.n; ++v)
                allowed_[0].put(v, compatible(rows, alive, v, word));
            const auto allowed = [&](Vertex v) { return allowed_[0][v]; };
            const auto sources = sources_from(graph, word * kWordBits);
            rounds = std::max(
                rounds, bfs_.run(graph, context_.rule, sources, context_.meter, allowed, forbid));
        }
        context_.meter.charge(multi_bfs_work(graph, rounds));
    }

    // What is within `steps` of v, by way of vertices that are compatible with v.
    const Bitset<kWide>& within(const Rows<kWide>& rows, const Bitset<kWide>& alive, int v,
                                int steps) {
        reached_.clear();
        reached_.set(v);
        for (frontier_ = reached_; steps-- > 0 && frontier_.any(); reached_ |= frontier_) {
            step_.clear();
            frontier_.each([&](int w) { step_ |= rows.adjacent(w); });
            context_.meter.charge((frontier_.count() + 8) * (rows.words() + 4) / 4);
            frontier_.assign_and(step_, alive, rows.compatible(v));
            frontier_ -= reached_;
        }
        return reached_;
    }

    // Finds all of v's conflicts.
    void find_conflicts(Rows<kWide>& rows, const Bitset<kWide>& alive, int v) {
        if (context_.rule.paths == 1) {
            undecided_.assign_minus(alive, within(rows, alive, v, context_.rule.diameter));
            return rows.forbid_all(v, undecided_);
        }
        undecided_.assign_and(alive, rows.compatible(v));
        if (!context_.rule.edges_too) undecided_ -= rows.adjacent(v);
        undecided_.reset(v);
        constexpr int kTreesFrom = 16;  // trees beat flows while 1/16 of the vertices are undecided
        for (const bool weakest_first : {true, false}) {
            if (undecided_.count() > alive.count() / kTreesFrom)
                grow_trees(rows, alive, v, weakest_first);
        }
        undecided_.each([&](int x) {
            if (!flow_.has_paths(rows, context_, alive, v, x)) rows.forbid_pair(v, x);
        });
    }

    // Finds the conflicts that `recount` misses, and returns their number. The later vertex of a
    // pair is its source: it tends to have fewer paths, and so the better forest.
    std::int64_t find_all_conflicts(Rows<kWide>& rows, const Bitset<kWide>& alive) {
        const Csr graph = list_edges(rows, alive);
        std::int64_t found = 0;
        for (int first = 0; first < rows.words(); first += kGroupWords) {
            const int vectors = (std::min(kGroupWords, rows.words() - first) - 1) / kSimdWords + 1;
            std::int64_t pairs = 0;
            for (int i = 0; i < vectors; ++i) pairs += list_undecided(rows, alive, first, i);
            if (context_.techniques.forests) grow_forests(graph, first, vectors, pairs);
            for (Vertex x = 0; x < graph.n; ++x) {
                for (int word = 0; word < vectors * kSimdWords; ++word) {
                    Word rest = undecided_pairs_[word / kSimdWords].row(x)[word % kSimdWords];
                    for (; rest; rest &= rest - 1) {
                        const Vertex v = (first + word) * kWordBits + std::countr_zero(rest);
                        if (!flow_.has_paths(rows, context_, alive, v, x))
                            rows.forbid_pair(v, x), ++found;
                    }
                }
            }
        }
        return found;
    }

  private:
    // Sources that are settled together: as many on all instruction sets, which then do the same.
    static constexpr int kGroupWords = 8, kGroupVectors = kGroupWords / kSimdWords;

    // Grows one forest after another, for as long as they cost less than the flows that they save.
    void grow_forests(const Csr& graph, int first, int vectors, std::int64_t pairs) {
        constexpr int kFlowRows = 8;  // rows that a typical flow reads
        const Rule& rule = context_.rule;
        const std::int64_t work =
            2 * (graph.arcs() + 4 * graph.n) * rule.paths * (rule.diameter - 1);
        const std::int64_t flows = work / (kFlowRows * (words_for(graph.n) + 4));
        std::int64_t settled = pairs;
        for (int turn = 0; std::min(settled, pairs) > context_.threshold(flows); ++turn) {
            const std::int64_t before = std::exchange(pairs, 0);
            for (int i = 0; i < vectors; ++i) {
                const Vertex source = (first + i * kSimdWords) * kWordBits;
                forest_.grow(graph, rule, source, turn, allowed_[i], undecided_pairs_[i]);
                for (Vertex x = 0; x < graph.n; ++x) pairs += sum(ones(undecided_pairs_[i][x]));
            }
            settled = before - pairs;
            context_.meter.charge(work);
        }
    }

    static Simd compatible(const Rows<kWide>& rows, const Bitset<kWide>& alive, int v, int word) {
        return alive.test(v) ? load(alive + word) & load(rows.compatible(v) + word) : Simd{};
    }

    // The edges between alive vertices that do not conflict.
    Csr list_edges(const Rows<kWide>& rows, const Bitset<kWide>& alive) {
        const int n = rows.kernel().n;
        offsets_.assign(n + 1, 0);
        for (int v = 0; v < n; ++v) {
            offsets_[v + 1] = offsets_[v];
            if (!alive.test(v)) continue;
            if (std::ssize(targets_) < offsets_[v] + n + kWordBits)
                targets_.resize(2 * (offsets_[v] + n + kWordBits));
            step_.assign_and(alive, rows.adjacent(v), rows.compatible(v));
            offsets_[v + 1] += step_.list(&targets_[offsets_[v]]);
            context_.meter.charge(rows.words() + 8);
        }
        return {n, offsets_.data(), targets_.data()};
    }

    // Marks and counts the undecided pairs of one SIMD vector of sources.
    std::int64_t list_undecided(const Rows<kWide>& rows, const Bitset<kWide>& alive, int first,
                                int vector) {
        const int n = rows.kernel().n, word = first + vector * kSimdWords;
        allowed_[vector].resize(n);
        undecided_pairs_[vector].resize(n);
        std::int64_t pairs = 0;
        Simd later = ~Simd{};
        for (Vertex x = 0; x < n; ++x) {
            if (const unsigned place = x - word * kWordBits; place < kSimdBits)
                later[place / kWordBits] <<= 1;
            Simd sources = compatible(rows, alive, x, word);
            allowed_[vector].put(x, sources);
            if (!context_.rule.edges_too && any(later)) sources &= ~load(rows.adjacent(x) + word);
            undecided_pairs_[vector].put(x, sources & later);
            pairs += sum(ones(sources & later));
        }
        return pairs;
    }

    // Grows disjoint trees from v's neighbours, in a few colours. A vertex that is next to trees of
    // `paths` colours has that many disjoint paths to v, and needs no flow.
    void grow_trees(const Rows<kWide>& rows, const Bitset<kWide>& alive, int v,
                    bool weakest_first) {
        frontier_.assign_and(alive, rows.compatible(v));  // not yet in a tree
        frontier_.reset(v);
        step_.assign_and(frontier_, rows.adjacent(v));
        frontier_ -= step_;
        const int colors = std::min<int>(colors_.size(), step_.count());
        for (int c = 0; c < colors; ++c) colors_[c].clear();
        order_.clear();
        step_.each([&](int w) {
            color_of_[w] = order_.size() % colors;
            colors_[color_of_[w]].set(w);
            order_.push_back(w);
        });
        std::size_t head = 0;
        for (int depth = 1; depth < context_.rule.diameter; ++depth) {
            if (weakest_first) std::reverse(order_.begin() + head, order_.end());
            for (const std::size_t end = order_.size(); head < end; ++head) {
                const Vertex w = order_[head];
                colors_[color_of_[w]] |= rows.adjacent(w);
                if (depth + 1 == context_.rule.diameter) continue;
                frontier_.each_and(rows.adjacent(w), [&](int x) {
                    color_of_[x] = color_of_[w];
                    order_.push_back(x);
                });
                frontier_ -= rows.adjacent(w);
            }
        }
        const int work = recounter_.keep_short(undecided_, std::span(colors_).first(colors),
                                               context_.rule.paths);
        context_.meter.charge(work + std::ssize(order_) * (rows.words() + 16) / 2);
    }

    Context& context_;
    Recounter<kWide> recounter_;
    PairFlow flow_;
    MultiBfs bfs_;
    Forest forest_;
    std::vector<std::int64_t> offsets_;
    std::vector<Vertex> targets_;
    std::array<SourceSets, kGroupVectors> allowed_, undecided_pairs_;
    Bitset<kWide> reached_, frontier_, step_, undecided_;
    std::vector<Bitset<kWide>> colors_;  // what the trees of each colour touch
    std::vector<int> color_of_;
    std::vector<Vertex> order_;
};

}  // namespace wc2club
