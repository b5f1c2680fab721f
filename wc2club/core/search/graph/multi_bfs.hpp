// Bit-parallel breadth-first search from many sources at once.
#pragma once

#include <algorithm>

#include "base/rule.hpp"
#include "graph/bitset.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// For each vertex, a set of sources: one SIMD vector, with a bit for each source.
class SourceSets {
  public:
    void reset(std::size_t n) { words_.assign(n * kSimdWords, 0); }
    void resize(std::size_t n) { words_.resize(n * kSimdWords); }
    Word* row(std::size_t v) { return &words_[v * kSimdWords]; }
    Simd operator[](std::size_t v) const { return load(&words_[v * kSimdWords]); }
    void put(std::size_t v, Simd bits) { store(row(v), bits); }
    void add(std::size_t v, Simd bits) { put(v, (*this)[v] | bits); }

  private:
    Words words_;
};

// The set of the first `count` sources, or of all if there are fewer.
inline Simd first_bits(int count) {
    Word bits[kSimdWords]{};
    for (int i = 0; i < std::min(count, kSimdBits); ++i) set_bit(bits, i);
    return load(bits);
}

// The vertices from `first` on as the sources of a search, with one bit for each.
inline auto sources_from(const Csr& graph, Vertex first) {
    return [first, end = std::min(graph.n, first + kSimdBits)](auto visit) {
        for (Vertex v = first; v < end; ++v) visit(v, v - first);
    };
}

// Each round gives a vertex the union of its neighbours' sets, so after i rounds it has the sources
// within i steps.
class MultiBfs {
  public:
    // `each_source(visit)` calls `visit(vertex, bit)` for each source. If several share a bit, a
    // conflict with that bit is one with them all. A source's paths may use v only if it is in
    // `allowed(v)`. Calls `report(v, sources)` with allowed sources that conflict with v: all of
    // them if one path is enough, and else some. Returns the rounds made, for the caller to charge.
    template <class Sources, class Allowed, class Report>
    int run(const Csr& graph, const Rule& rule, Sources each_source, Meter& meter, Allowed allowed,
            Report report) {
        mark(near_, graph, each_source, true);
        next_.resize(graph.n);
        int rounds = 1;
        for (bool grows = true; rounds < rule.diameter - 1 - FAULT(long_paths) && grows; ++rounds) {
            Simd news{};
            for (Vertex v = 0; v < graph.n; ++v) {
                const Simd open = allowed(v) & ~near_[v];
                const Simd found = open ^ short_of<0>(1, graph.neighbors(v), open);
                next_.put(v, near_[v] | found);
                news |= found;
            }
            std::swap(near_, next_);
            grows = any(news);
            meter.tick(4 * graph.arcs());
        }
        // Disjoint paths start at different neighbours, each within s - 1 steps of the source.
        if (rule.paths > 1) mark(next_, graph, each_source, !rule.edges_too);
        const SourceSets& settled = rule.paths > 1 ? next_ : near_;
        for (Vertex v = 0; v < graph.n; ++v)
            report(v, short_of(rule.paths, graph.neighbors(v), allowed(v) & ~settled[v]));
        meter.tick(4 * graph.arcs());
        return rounds;
    }

  private:
    template <class Sources>
    static void mark(SourceSets& sets, const Csr& graph, Sources each_source, bool with_neighbors) {
        sets.reset(graph.n);
        each_source([&](Vertex v, int bit) {
            set_bit(sets.row(v), bit);
            if (!with_neighbors) return;
            for (Vertex w : graph.neighbors(v)) set_bit(sets.row(w), bit);
        });
    }

    // The `sources` that have reached fewer than `needed` of these vertices.
    Simd short_of(int needed, std::span<const Vertex> vertices, Simd sources) const {
        if (needed <= 1) return short_of<0>(needed, vertices, sources);
        if (needed <= 2) return short_of<1>(needed, vertices, sources);
        if (needed <= 4) return short_of<2>(needed, vertices, sources);
        return needed <= 32 ? short_of<5>(needed, vertices, sources)
                            : short_of<30>(needed, vertices, sources);
    }

    // With bit-sliced counters, preset to overflow at `needed`.
    template <int Planes>
    Simd short_of(int needed, std::span<const Vertex> vertices, Simd sources) const {
        const int preset = (1 << Planes) - needed;
        Simd planes[Planes + 1];
        for (int p = 0; p < Planes; ++p) planes[p] = preset >> p & 1 ? ~Simd{} : Simd{};
        const auto add = [&](Vertex w) {
            Simd carry = near_[w];
            for (int p = 0; p < Planes; ++p) carry &= ~(planes[p] ^= carry);
            sources &= ~carry;
        };
        const Vertex *next = vertices.data(), *const end = next + vertices.size();
        for (; end - next > 8 && any(sources); next += 8) {
            for (int i = 0; i < 8; ++i) add(next[i]);
        }
        if (any(sources)) std::for_each(next, end, add);
        return sources;
    }

    SourceSets near_, next_;
};

// Work is reckoned for the widest SIMD vector.
inline constexpr int kBfsSources = 512;

// The work of this many rounds from all sources. It is the same on all instruction sets.
inline std::int64_t multi_bfs_work(const Csr& graph, int rounds) {
    return (graph.n + kBfsSources - 1) / kBfsSources * std::int64_t{rounds} *
           (2 * graph.arcs() + 24 * graph.n);
}

}  // namespace wc2club
