// Beyond diameter two: searches from a whole lane of sources at once.
#pragma once

#include <algorithm>

#include "base/rule.hpp"
#include "graph/bitset.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// A bit for each source, for each vertex.
class Lanes {
  public:
    void reset(std::size_t n) { words_.assign(n * kLaneWords, 0); }
    void resize(std::size_t n) { words_.resize(n * kLaneWords); }
    Word* row(std::size_t v) { return &words_[v * kLaneWords]; }
    Lane operator[](std::size_t v) const { return load(&words_[v * kLaneWords]); }
    void put(std::size_t v, Lane bits) { store(row(v), bits); }
    void add(std::size_t v, Lane bits) { put(v, (*this)[v] | bits); }

  private:
    Words words_;
};

// The sources that are within some steps of each vertex, now and one step later.
class Wave {
  public:
    // The sources start at `first`. Paths from one use only vertices v that have it in
    // `allowed(v)`. Calls `report(v, sources)` with the allowed ones that v conflicts with: exactly
    // those for one path, and else some. Returns the rounds made, which the caller is to charge.
    template <class Allowed, class Report>
    int run(const Csr& graph, const Rule& rule, Vertex first, Meter& meter, Allowed allowed,
            Report report) {
        mark(near_, graph, first, true);
        next_.resize(graph.n);
        int rounds = 1;
        for (bool grows = true; rounds < rule.diameter - 1 - FAULT(long_paths) && grows; ++rounds) {
            Lane news{};
            for (Vertex v = 0; v < graph.n; ++v) {
                const Lane open = allowed(v) & ~near_[v];
                const Lane found = open ^ short_of<0>(1, graph.neighbors(v), open);
                next_.put(v, near_[v] | found);
                news |= found;
            }
            std::swap(near_, next_);
            grows = any(news);
            meter.look_at_clock(4 * graph.arcs());
        }
        // Disjoint paths start at different neighbours, each within s - 1 steps of the source.
        if (rule.paths > 1) mark(next_, graph, first, !rule.edges_too);
        const Lanes& settled = rule.paths > 1 ? next_ : near_;
        for (Vertex v = 0; v < graph.n; ++v)
            report(v, short_of(rule.paths, graph.neighbors(v), allowed(v) & ~settled[v]));
        meter.look_at_clock(4 * graph.arcs());
        return rounds;
    }

  private:
    static void mark(Lanes& lanes, const Csr& graph, Vertex first, bool with_neighbors) {
        lanes.reset(graph.n);
        for (Vertex v = first; v < std::min(graph.n, first + kLaneBits); ++v) {
            set_bit(lanes.row(v), v - first);
            if (!with_neighbors) continue;
            for (Vertex w : graph.neighbors(v)) set_bit(lanes.row(w), v - first);
        }
    }

    // Those of the `sources` that fewer than `needed` of these vertices are near.
    Lane short_of(int needed, std::span<const Vertex> vertices, Lane sources) const {
        if (needed <= 1) return short_of<0>(needed, vertices, sources);
        if (needed <= 2) return short_of<1>(needed, vertices, sources);
        if (needed <= 4) return short_of<2>(needed, vertices, sources);
        return needed <= 32 ? short_of<5>(needed, vertices, sources)
                            : short_of<30>(needed, vertices, sources);
    }

    // With bit-sliced counters, preset to overflow at `needed`.
    template <int Planes>
    Lane short_of(int needed, std::span<const Vertex> vertices, Lane sources) const {
        const int preset = (1 << Planes) - needed;
        Lane planes[Planes + 1];
        for (int p = 0; p < Planes; ++p) planes[p] = preset >> p & 1 ? ~Lane{} : Lane{};
        const auto add = [&](Vertex w) {
            Lane carry = near_[w];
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

    Lanes near_, next_;
};

// Work is reckoned for the widest lane.
inline constexpr int kWaveSources = 512;

// The work of this many rounds from all sources. It is the same on all instruction sets.
inline std::int64_t wave_work(const Csr& graph, int rounds) {
    return (graph.n + kWaveSources - 1) / kWaveSources * std::int64_t{rounds} *
           (2 * graph.arcs() + 24 * graph.n);
}

}  // namespace wc2club
