// Finds a vertex's conflicts by counting over the rows of its living neighbours.
#pragma once

#include <bit>
#include <vector>

#include "graph/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

template <int W>
class Recounter {
  public:
    void attach(const Kernel& kernel) {
        neighbors_ = Bitset<W>(kernel.words);
        wanted_ = neighbors_;
        if (std::ssize(list_) <= kernel.n) list_.resize(kernel.n + 1);
    }

    // Forbids what shares too few neighbours with v. Returns the work done, as does the next.
    int recount(Rows<W>& rows, const Rule& rule, const Bitset<W>& alive, int v) {
        find_neighbors(rows, alive, v);
        if constexpr (W != kWide) {
            if (rule.paths == 1) return reach(rows, v);
        }
        const int words = rows.words();
        wanted_.assign_and(alive, rows.compatible(v));
        if (!rule.edges_too) wanted_ -= rows.adjacent(v);
        wanted_.reset(v);
        size_ = 0;
        if (!rule.cliques_only())
            neighbors_.each([&](int w) { list_[size_++] = rows.adjacent(w); });
        // In the robust model an edge counts as one more path.
        if (rule.edges_too) list_[size_++] = rows.adjacent(v);
        const int work = keep_short(rule.paths);
        for (int i = 0; i < words; ++i) rows.restrict(v, i, ~wanted_.word(i));
        return work + 3 * words + size_;
    }

    // In a club with v and x, the `degree` neighbours that v needs are all compatible with x.
    int recount_backers(Rows<W>& rows, int degree, const Bitset<W>& alive, int v) {
        find_neighbors(rows, alive, v);
        wanted_.assign_and(alive, rows.compatible(v));
        wanted_.reset(v);
        size_ = 0;
        neighbors_.each([&](int w) { list_[size_++] = rows.compatible(w); });
        const int work = keep_short(degree);
        wanted_.each([&](int x) { rows.forbid_pair(v, x); });
        return work + 3 * rows.words() + size_;
    }

  private:
    using Bits = typename Lane<W>::Bits;
    static constexpr int kLaneWords = sizeof(Bits) / sizeof(Word);

    static Bits load(const Word* row, int word) {
        Bits bits;
        std::memcpy(&bits, row + word, sizeof bits);
        return bits;
    }
    static bool any(const Bits& bits) {
        Word found = 0;
        for (int i = 0; i < kLaneWords; ++i) found |= bits[i];
        return found != 0;
    }

    // One common neighbour in a narrow kernel: the hottest loop on random graphs.
    int reach(Rows<W>& rows, int v) {
        Bits reached = load(rows.adjacent(v), 0);
        neighbors_.each([&](int w) { reached |= load(rows.adjacent(w), 0); });
        Bitset<W> itself;
        itself.set(v);
        for (int i = 0; i < W; ++i) rows.restrict(v, i, reached[i] | itself.word(i));
        return 16;
    }

    // A neighbour that conflicts with v is in no club with v, so it does nothing for v.
    void find_neighbors(const Rows<W>& rows, const Bitset<W>& alive, int v) {
        neighbors_.assign_and(alive, rows.adjacent(v));
        neighbors_ &= rows.compatible(v);
    }

    // Keeps those of `wanted_` that are in fewer than `needed` of the listed rows.
    int keep_short(int needed) {
        if (size_ < needed) return 0;
        switch (std::bit_width(unsigned(needed - 1))) {
            case 0:
                return keep_short<0>(needed);
            case 1:
                return keep_short<1>(needed);
            case 2:
                return keep_short<2>(needed);
            case 3:
            case 4:
                return keep_short<4>(needed);
            case 5:
            case 6:
                return keep_short<6>(needed);
            case 7:
            case 8:
            case 9:
                return keep_short<9>(needed);
            default:
                return keep_short<30>(needed);
        }
    }

    // Adds up the rows in bit-sliced counters, preset to overflow at `needed`.
    template <int Planes>
    int keep_short(int needed) {
        const int words = wanted_.words(), preset = (1 << Planes) - needed;
        int work = 0;
        for (int word = 0; word < words; word += kLaneWords) {
            Bits missing = {};
            for (int i = 0; i < kLaneWords && word + i < words; ++i)
                missing[i] = wanted_.word(word + i);
            std::array<Bits, Planes> planes;
            for (int p = 0; p < Planes; ++p) planes[p] = preset >> p & 1 ? ~Bits{} : Bits{};
            int next = 0;
            while (next < size_ && any(missing)) {
                for (const int stop = std::min(size_, next + 16); next < stop; ++next) {
                    Bits carry = load(list_[next], word);
                    for (int p = 0; p < Planes; ++p) {
                        const Bits sum = planes[p] ^ carry;
                        carry &= planes[p];
                        planes[p] = sum;
                    }
                    missing &= ~carry;
                }
            }
            work += next * (Planes + 2) / 2;
            for (int i = 0; i < kLaneWords && word + i < words; ++i)
                wanted_.word(word + i) = missing[i];
        }
        return work;
    }

    Bitset<W> neighbors_;
    Bitset<W> wanted_;
    int size_ = 0;
    std::vector<const Word*> list_;
};

}  // namespace wc2club
