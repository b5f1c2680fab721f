// Shows for most pairs that they have their disjoint paths, from a whole lane of sources at once.
#pragma once

#include "graph/wave.hpp"

namespace wc2club {

// Each source gives its neighbours colours. At diameter four some of their neighbours become
// relays, which take one colour each. Any other vertex can end a path of any colour that is next to
// it. Paths of different colours with different ends share no inner vertex.
class Forest {
  public:
    // Removes from `doubt[x]` sources that have their paths to x, by way of vertices that have them
    // in `allowed`. The sources start at `first`. Each `turn` makes other choices.
    void grow(const Csr& graph, const Rule& rule, Vertex first, int turn, const Lanes& allowed,
              Lanes& doubt) {
        colors_ = rule.paths;
        own_.reset(std::size_t(graph.n) * colors_);
        ends_.reset(std::size_t(graph.n) * colors_);
        has_.resize(colors_);
        free_ = allowed;
        for (Vertex v = first; v < std::min(graph.n, first + kLaneBits); ++v) {
            clear_bit(free_.row(v), v - first);
            int place = 0;
            for (Vertex w : graph.neighbors(v)) {
                // Each run of neighbours gets all colours, after the first turn from a random one.
                const int shift = turn ? lot(v + place / colors_, turn) % colors_ : 0;
                set_bit(own_.row(at(w, (place++ + shift) % colors_)), v - first);
                clear_bit(free_.row(w), v - first);
            }
        }
        spread(graph);
        if (rule.diameter > 3) {
            choose_relays(graph, turn);
            spread(graph);
        }
        for (Vertex v = 0; v < graph.n; ++v) {
            for (int c = 0; c < colors_; ++c)
                ends_.put(at(v, c), own_[at(v, c)] | (ends_[at(v, c)] & free_[v]));
        }
        for (Vertex x = 0; x < graph.n; ++x) {
            if (any(doubt[x])) doubt.put(x, unmatched(graph, x, turn, doubt[x]));
        }
    }

  private:
    static unsigned lot(Vertex v, int turn) { return scatter(v * 31u + turn) >> 40; }
    std::size_t at(Vertex v, int color) const { return std::size_t(v) * colors_ + color; }

    void spread(const Csr& graph) {
        for (Vertex v = 0; v < graph.n; ++v) {
            for (int c = 0; c < colors_; ++c) {
                const Lane sources = own_[at(v, c)];
                if (!any(sources)) continue;
                for (Vertex w : graph.neighbors(v)) ends_.add(at(w, c), sources);
            }
        }
    }

    // A vertex with few neighbours is worth more as an end.
    void choose_relays(const Csr& graph, int turn) {
        for (Vertex v = 0; v < graph.n; ++v) {
            const unsigned chance = lot(v, turn);
            if (int(chance % tuning::kRelayDegree) >= graph.degree(v)) continue;
            if (turn > 0 && chance / tuning::kRelayDegree % tuning::kRelayPause == 0) continue;
            for (int i = 0; i < colors_; ++i) {
                const int c = ((turn ? chance >> 12 : 0) + colors_ - 1 - i) % colors_;
                const Lane taken = ends_[at(v, c)] & free_[v];
                own_.add(at(v, c), taken);
                free_.put(v, free_[v] & ~taken);
            }
        }
    }

    // Each neighbour of x ends the first of its colours that is still missing. A path of x's own
    // colour needs no end. Returns the sources that still miss one.
    Lane unmatched(const Csr& graph, Vertex x, int turn, Lane sources) {
        for (int c = 0; c < colors_; ++c) has_.put(c, own_[at(x, c)]);
        const auto left = [&] {
            Lane all = sources;
            for (int c = 0; c < colors_; ++c) all &= has_[c];
            return sources & ~all;
        };
        int seen = 0;
        for (Vertex w : graph.neighbors(x)) {
            Lane unused = sources;
            for (int i = 0, c = turn % colors_; i < colors_; ++i, c = (c ? c : colors_) - 1) {
                const Lane ends = ends_[at(w, c)] & unused & ~has_[c];
                has_.add(c, ends);
                unused &= ~ends;
            }
            if (++seen % 8 == 0 && !any(left())) break;
        }
        return left();
    }

    int colors_ = 0;
    // For each vertex and colour: the sources for which it has that colour, or can end its paths.
    Lanes own_, ends_;
    Lanes free_, has_;
};

}  // namespace wc2club
