// Shows for most pairs that they have their disjoint paths, from many sources at once. This is far
// cheaper than a flow for each pair, and flows decide the pairs that are left.
#pragma once

#include "graph/multi_bfs.hpp"

namespace wc2club {

// Each source splits its neighbours into `paths` colours. At diameter four, some vertices at
// distance two get a colour too. An uncoloured vertex can be the last inner vertex of a path of any
// colour next to it. Paths that differ in colour and in that vertex are disjoint.
class Forest {
  public:
    // Removes from `undecided[x]` sources that have their paths to x. The sources start at `first`,
    // and use only vertices that have them in `allowed`. Each `turn` colours anew.
    void grow(const Csr& graph, const Rule& rule, Vertex first, int turn, const SourceSets& allowed,
              SourceSets& undecided) {
        colors_ = rule.paths;
        own_.reset(std::size_t(graph.n) * colors_);
        ends_.reset(std::size_t(graph.n) * colors_);
        has_.resize(colors_);
        free_ = allowed;
        for (Vertex v = first; v < std::min(graph.n, first + kSimdBits); ++v) {
            clear_bit(free_.row(v), v - first);
            int place = 0;
            for (Vertex w : graph.neighbors(v)) {
                // Each run of neighbours gets all colours, after the first turn from a random one.
                const int shift = turn ? pseudo_random(v + place / colors_, turn) % colors_ : 0;
                set_bit(own_.row(at(w, (place++ + shift) % colors_)), v - first);
                clear_bit(free_.row(w), v - first);
            }
        }
        spread(graph);
        if (rule.diameter > 3) {
            color_second_layer(graph, turn);
            spread(graph);
        }
        for (Vertex v = 0; v < graph.n; ++v) {
            for (int c = 0; c < colors_; ++c)
                ends_.put(at(v, c), own_[at(v, c)] | (ends_[at(v, c)] & free_[v]));
        }
        for (Vertex x = 0; x < graph.n; ++x) {
            if (any(undecided[x])) undecided.put(x, unmatched(graph, x, turn, undecided[x]));
        }
    }

  private:
    static unsigned pseudo_random(Vertex v, int turn) { return scatter(v * 31u + turn) >> 40; }
    std::size_t at(Vertex v, int color) const { return std::size_t(v) * colors_ + color; }

    void spread(const Csr& graph) {
        for (Vertex v = 0; v < graph.n; ++v) {
            for (int c = 0; c < colors_; ++c) {
                const Simd sources = own_[at(v, c)];
                if (!any(sources)) continue;
                for (Vertex w : graph.neighbors(v)) ends_.add(at(w, c), sources);
            }
        }
    }

    // A vertex with few neighbours is worth more uncoloured, as the last inner vertex of a path.
    void color_second_layer(const Csr& graph, int turn) {
        constexpr int kColoredDegree = 16;  // degree d is coloured with probability d / 16
        constexpr int kSkipEvery = 4;  // later turns leave out 1/4 of those, so that they differ
        for (Vertex v = 0; v < graph.n; ++v) {
            const unsigned chance = pseudo_random(v, turn);
            if (int(chance % kColoredDegree) >= graph.degree(v)) continue;
            if (turn > 0 && chance / kColoredDegree % kSkipEvery == 0) continue;
            for (int i = 0; i < colors_; ++i) {
                const int c = ((turn ? chance >> 12 : 0) + colors_ - 1 - i) % colors_;
                const Simd taken = ends_[at(v, c)] & free_[v];
                own_.add(at(v, c), taken);
                free_.put(v, free_[v] & ~taken);
            }
        }
    }

    // Matches colours to the neighbours of x greedily. If x has a colour itself, that one needs no
    // neighbour. Returns the sources that still miss a colour.
    Simd unmatched(const Csr& graph, Vertex x, int turn, Simd sources) {
        for (int c = 0; c < colors_; ++c) has_.put(c, own_[at(x, c)]);
        const auto left = [&] {
            Simd all = sources;
            for (int c = 0; c < colors_; ++c) all &= has_[c];
            return sources & ~all;
        };
        int seen = 0;
        for (Vertex w : graph.neighbors(x)) {
            Simd unused = sources;
            for (int i = 0, c = turn % colors_; i < colors_; ++i, c = (c ? c : colors_) - 1) {
                const Simd ends = ends_[at(w, c)] & unused & ~has_[c];
                has_.add(c, ends);
                unused &= ~ends;
            }
            if (++seen % 8 == 0 && !any(left())) break;
        }
        return left();
    }

    int colors_ = 0;
    // For each vertex and colour: the sources for which it has that colour, or can end its paths.
    SourceSets own_, ends_;
    SourceSets free_, has_;
};

}  // namespace wc2club
