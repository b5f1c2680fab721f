// Finds a vertex's conflicts at diameter two, by adding up the adjacency rows of its neighbours. A
// vertex that is in c of those rows has c common neighbours with it.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "base/rule.hpp"
#include "kernel/rows.hpp"

namespace wc2club {

// Holds only buffers, which are kept between counts to spare allocations.
template <int W>
class Recounter {
  public:
    void attach(const Kernel& kernel) {
        words_ = kernel.words;
        wanted_.resize(kernel.words);
        neighbors_.resize(kernel.words);
        if (nothing_.words() < kernel.words) nothing_.resize(kernel.words);
        if (std::ssize(list_) < kernel.n + kWordBits) {
            list_.resize(kernel.n + kWordBits);
            vertices_.resize(kernel.n + kWordBits);
        }
    }

    // Puts v in conflict with all that share too few neighbours with it. Like the other public
    // methods, it returns the work done.
    int recount(Rows<W>& rows, const Rule& rule, const Bitset<W>& alive, int v) {
        find_neighbors(rows, alive, v);
        if (W != kWide && rule.paths == 1) return reach(rows, v);
        want(rows, alive, v, rule.edges_too);
        const int work =
            rule.cliques_only()
                ? 0
                : keep_short_of_paths(rows, v, rule.paths + FAULT(paths), rule.edges_too);
        rows.forbid_all(v, wanted_);
        return work + 3 * rows.words();
    }

    // The same for v's pairs with earlier vertices; later ones tend to have shorter lists.
    int update(Rows<W>& rows, const Rule& rule, const Bitset<W>& alive, int v) {
        find_neighbors(rows, alive, v);
        want(rows, alive, v, rule.edges_too);
        wanted_.keep_below(v);
        const int work = keep_short_of_paths(rows, v, rule.paths, rule.edges_too);
        rows.forbid_pairs(v, wanted_);
        return work + 3 * rows.words();
    }

    // The rule "compatible neighbours". A club with v and x holds `degree` neighbours of v, which
    // are all compatible with x. So if v needs 3, and only 2 of its neighbours are compatible with
    // x, then v conflicts with x.
    int count_compatible_neighbors(Rows<W>& rows, int degree, const Bitset<W>& alive, int v) {
        find_neighbors(rows, alive, v);
        want(rows, alive, v, true);
        list([&](int w) { return rows.compatible(w); });
        const int work = keep_short(degree + FAULT(compatible_neighbors));
        rows.forbid_pairs(v, wanted_);
        return work + 3 * rows.words() + size_;
    }

    // Keeps those of `set` that are in fewer than `needed` of the rows.
    int keep_short(Bitset<W>& set, std::span<const Bitset<W>> rows, int needed) {
        for (size_ = 0; size_ < std::ssize(rows); ++size_) list_[size_] = rows[size_];
        std::swap(set, wanted_);
        const int work = keep_short(needed);
        std::swap(set, wanted_);
        return work;
    }

    // Keeps those of `set` that are next to fewer than `needed` of the `middles`.
    int keep_short_of_neighbors(Bitset<W>& set, const Rows<W>& rows, const Bitset<W>& middles,
                                int needed) {
        neighbors_ = middles;
        std::swap(set, wanted_);
        const int work = keep_short_of_paths(rows, 0, needed, false);
        std::swap(set, wanted_);
        return work;
    }

  private:
    using Bits = BitsFor<W>;
    static constexpr int kBitsWords = sizeof(Bits) / sizeof(Word);

    // The W words at `row` as a vector, without reading beyond them.
    static Bits load_exactly(const Word* row) {
        if constexpr (W == 3) return Bits{row[0], row[1], row[2], 0};
        return load<Bits>(row);
    }

    void want(const Rows<W>& rows, const Bitset<W>& alive, int v, bool neighbors_too) {
        wanted_.assign_and(alive, rows.compatible(v));
        if (!neighbors_too) wanted_ -= rows.adjacent(v);
        wanted_.reset(v);
        size_ = 0;
    }

    // Appends the neighbours' rows to the list, stopping soon after `most`.
    template <class Row>
    void list(Row row, int most = std::numeric_limits<int>::max()) {
        const int count = neighbors_.list(vertices_.data(), most);
        const Word** const end = list_.data() + size_;
        const Vertex* const vertices = vertices_.data();
        for (int i = 0; i < count; ++i) end[i] = row(vertices[i]);
        size_ += count;
    }

    // One common neighbour in a narrow kernel: the hottest loop on random graphs.
    int reach(Rows<W>& rows, int v) {
        Bits reached = load<Bits>(rows.adjacent(v));
        neighbors_.each([&](int w) { reached |= load<Bits>(rows.adjacent(w)); });
        Bitset<W> itself;
        itself.set(v);
        for (int i = 0; i < W; ++i) rows.restrict(v, i, reached[i] | itself[i]);
        return 16;
    }

    // A neighbour that conflicts with v is in no club with v, so no path of v may use it.
    void find_neighbors(const Rows<W>& rows, const Bitset<W>& alive, int v) {
        neighbors_.assign_and(alive, rows.adjacent(v), rows.compatible(v));
    }

    // Keeps those of `wanted_` that are next to fewer than `needed` of `neighbors_`. The edge to v
    // may count as one more.
    int keep_short_of_paths(const Rows<W>& rows, int v, int needed, bool with_edge) {
        size_ = 0;
        if (with_edge) list_[size_++] = rows.adjacent(v);
        if constexpr (W == kWide) {
            constexpr int kFirstPerPath = 4, kFirstExtra = 8;  // rows
            constexpr double kPairsPerRow = 2 / 3.0;  // pairs tested for the price of adding a row
            // The first few rows settle most pairs. If few pairs are left, they are tested singly.
            const int degree = neighbors_.count(), first = kFirstPerPath * needed + kFirstExtra;
            if (degree > 2 * first) {
                list([&](int w) { return rows.adjacent(w); }, first);
                const int work = keep_short(needed), left = wanted_.count();
                if (left < degree * kPairsPerRow) {
                    wanted_.each([&](int x) {
                        const int edge = with_edge && test_bit(rows.adjacent(v), x);
                        if (edge + neighbors_.count_and(rows.adjacent(x)) >= needed)
                            wanted_.reset(x);
                    });
                    return work + left * (words_ + 8) / 4;
                }
                size_ = with_edge;
            }
        }
        list([&](int w) { return rows.adjacent(w); });
        return keep_short(needed) + size_;
    }

    // Keeps those of `wanted_` that are in fewer than `needed` of the listed rows.
    int keep_short(int needed) {
        if (size_ < needed) return 0;
        if (needed <= 1) return count<0>(needed);
        if (needed <= 2) return count<1>(needed);
        if (needed <= 4) return count<2>(needed);
        if (needed <= 16) return count<4>(needed);
        if (needed <= 64) return count<6>(needed);
        return needed <= 512 ? count<9>(needed) : count<30>(needed);
    }

    // Adds up the rows, four at a time, in bit-sliced counters, preset to overflow at `needed`.
    // The work is reckoned without the early exits, which depend on the instruction set.
    template <int Planes>
    int count(int needed) {
        constexpr int kRowsPerTest = 32;  // rows between tests for an early end, which cost too
        const int words = wanted_.words(), preset = (1 << Planes) - needed, size = size_;
        const Word** const list = list_.data();
        std::fill_n(list + size, 3, nothing_.data());
        for (int word = 0; word < words; word += kBitsWords) {
            Bits missing = load_exactly(wanted_ + word);
            std::array<Bits, Planes> planes;
            for (int p = 0; p < Planes; ++p) planes[p] = preset >> p & 1 ? ~Bits{} : Bits{};
            // Adds two rows to a plane, and returns the carry.
            const auto add = [&](int p, Bits a, Bits b) {
                if (p >= Planes) return a | b;
                const Bits old = std::exchange(planes[p], planes[p] ^ a ^ b);
                return (a & b) | (old & (a | b));
            };
            const auto row = [&](int i) { return load_exactly(list[i] + word); };
            int next = 0;
            while (next < size && any(missing)) {
                for (const int stop = std::min(size, next + kRowsPerTest); next < stop; next += 4) {
                    const Bits twos = add(0, row(next), row(next + 1));
                    Bits carry = add(1, twos, add(0, row(next + 2), row(next + 3)));
                    for (int p = 2; p < Planes; ++p) carry = add(p, carry, Bits{});
                    missing &= ~carry;
                }
            }
            std::memcpy(wanted_.data() + word, &missing,
                        W == kWide ? sizeof(Bits) : W * sizeof(Word));
        }
        return std::min(size, kRowsPerTest * needed) * (words_ + 32) / 6;
    }

    Bitset<W> neighbors_;
    Bitset<W> wanted_;
    int words_ = 0;
    int size_ = 0;
    Bitset<kWide> nothing_;  // an empty row, to pad the list
    std::vector<Vertex> vertices_;
    std::vector<const Word*> list_;
};

}  // namespace wc2club
