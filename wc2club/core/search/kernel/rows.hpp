// A kernel's two bit matrices as the search uses them, with undo for backtracking.
#pragma once

#include <cassert>
#include <utility>
#include <vector>

#include "kernel/kernel.hpp"

namespace wc2club {

// A branch adds conflicts, and `rewind` takes them back. Edges are removed only from a copy of the
// adjacency matrix, which any rewind drops.
template <int W>
class Rows {
  public:
    void attach(Kernel& kernel) {
        kernel_ = &kernel;
        adjacent_ = kernel.adjacent->data();
        compatible_ = kernel.compatible.data();
        stride_ = kernel.stride;
        unmirrored_ = 0;
        changed_.resize(kernel.words);
        trail_.clear();
        pending_.clear();
        saved_.clear();
        recording_ = false;
    }

    const Kernel& kernel() const { return *kernel_; }
    int words() const { return W == kWide ? kernel_->words : W; }
    std::size_t stride() const { return W == kWide ? stride_ : narrow_stride(W); }
    const Word* adjacent(int v) const { return adjacent_ + v * stride(); }
    const Word* compatible(int v) const { return compatible_ + v * stride(); }

    // Comes before `remove_edge`. True if the edges were the kernel's own until now.
    bool own_edges() {
        if (adjacent_ == edges_.data()) return false;
        adjacent_ = (edges_ = *kernel_->adjacent).data();
        return true;
    }
    void remove_edge(int v, int w) {
        clear_bit(&edges_[v * stride()], w);
        clear_bit(&edges_[w * stride()], v);
    }

    // The weight of the members of `set` that are in `mask`.
    int weigh(const Bitset<W>& set, const Word* mask) const {
        return set.count_and(mask) + absorbed(set, mask);
    }
    // The weight of the members that are compatible with v, and how many of those are next to it.
    std::pair<int, int> compatibles_and_degree(const Bitset<W>& set, int v) const {
        typename Bitset<W>::Unit both{};
        for (int i = 0, n = set.words(); i < n; i += set.kStep) {
            const auto with = set.at(set, i) & set.at(compatible(v), i);
            both += ones(with) + (ones(with & set.at(adjacent(v), i)) << 32);
        }
        const Word total = sum(both);
        return {std::uint32_t(total) + absorbed(set, compatible(v)), total >> 32};
    }

    // Removes from `set` the vertices whose rows have gained a conflict since the last call.
    void drop_changed(Bitset<W>& set) {
        set -= changed_;
        changed_.clear();
    }

    // Keeps only the bits of `mask` in one word of v's row.
    void restrict(int v, int word, Word mask) {
        Word& bits = compatible_[v * stride() + word];
        if constexpr (W == kWide) {
            if (!(bits & ~mask)) return;
            if (recording_) trail_.push_back({v * stride() + word, bits});
            changed_.set(v);
        }
        bits &= mask;
    }
    // Puts v in conflict with `others`, in its own row alone.
    void forbid_all(int v, const Bitset<W>& others) {
        for (int i = 0, n = others.words(); i < n; i += others.kStep) {
            for (unsigned rest = filled_words(others.at(others, i)); rest; rest &= rest - 1) {
                const int word = i + std::countr_zero(rest);
                restrict(v, word, ~others[word]);
            }
        }
    }
    void forbid(int v, int w) {
        assert(v != w);
        restrict(v, w >> 6, ~(Word{1} << (w & 63)));
    }
    void forbid_pair(int v, int w) {
        forbid(v, w);
        forbid(w, v);
    }

    // Puts v in conflict with `others`, and them with v. If a wide kernel gains many conflicts, the
    // others' rows are updated only by `mirror`, which transposes whole words.
    void forbid_pairs(int v, const Bitset<W>& others) {
        forbid_all(v, others);
        if (W == kWide && (unmirrored_ += others.count()) > most_by_bit()) return;
        others.each([&](int x) { forbid(x, v); });
    }
    // The same for the SIMD vector that starts at `word`. The others' rows wait for `mirror`.
    void forbid_vector(int v, int word, Simd others, bool both_ways) {
        for (unsigned rest = filled_words(others); rest; rest &= rest - 1) {
            const int i = std::countr_zero(rest);
            restrict(v, word + i, ~others[i]);
            if (both_ways && (unmirrored_ += std::popcount(others[i])) <= most_by_bit())
                pending_.push_back({v * stride() + word + i, others[i]});
        }
    }
    // Makes the conflicts symmetric again, and returns the work done.
    std::int64_t mirror(const Bitset<W>& alive) {
        for (auto [place, bits] : pending_) {
            for (; bits; bits &= bits - 1)
                forbid(place % stride() * kWordBits + std::countr_zero(bits), place / stride());
        }
        pending_.clear();
        const std::int64_t bits = std::exchange(unmirrored_, 0);
        if (bits <= most_by_bit()) return 2 * bits;
        const int n = kernel_->n;
        Simd block[kWordBits];
        for (int word = 0; word < words(); ++word) {
            for (int first = 0; alive[word] && first < words(); first += kSimdWords) {
                for (int bit = 0; bit < kWordBits; ++bit) {
                    const bool is_alive = alive[word] >> bit & 1;
                    block[bit] =
                        is_alive ? load(compatible(word * kWordBits + bit) + first) : ~Simd{};
                }
                transpose(block);
                for (int x = first * kWordBits; x < std::min(n, (first + kSimdWords) * kWordBits);
                     ++x) {
                    if (alive.test(x))
                        restrict(x, word, block[x % kWordBits][x / kWordBits - first]);
                }
            }
        }
        return 4 * most_by_bit();
    }

    // A narrow matrix is cheaper to copy whole than to log; a wide one logs the words it changes.
    std::size_t save() {
        if constexpr (W == kWide) {
            recording_ = true;
            return trail_.size();
        } else {
            const std::size_t mark = saved_.size();
            saved_.insert(saved_.end(), compatible_, compatible_ + kernel_->compatible.size());
            return mark;
        }
    }

    // Writes the rows as they were at `mark` over a copy of the present ones.
    void recall(std::size_t mark, Word* rows) const {
        if constexpr (W == kWide) {
            for (std::size_t i = trail_.size(); i-- > mark;) rows[trail_[i].place] = trail_[i].bits;
        } else {
            std::copy_n(&saved_[mark], kernel_->compatible.size(), rows);
        }
    }

    // Returns to `mark`, and may do so again.
    void rewind(std::size_t mark) {
        recall(mark, compatible_);
        adjacent_ = kernel_->adjacent->data();
        if (W == kWide) trail_.resize(mark);
    }
    // Returns to `mark`, and forgets it.
    void restore(std::size_t mark, bool is_last_mark) {
        rewind(mark);
        if (W != kWide) saved_.resize(mark);
        recording_ = !is_last_mark;
    }

  private:
    struct Change {
        std::size_t place;
        Word bits;
    };

    int absorbed(const Bitset<W>& set, const Word* mask) const {
        return W == kWide ? kernel_->extra.of(set, mask) : 0;
    }
    std::int64_t most_by_bit() const { return std::int64_t{kernel_->n} * words(); }

    Kernel* kernel_ = nullptr;
    std::int64_t unmirrored_ = 0;
    const Word* adjacent_ = nullptr;
    Word* compatible_ = nullptr;
    std::size_t stride_ = 0;
    bool recording_ = false;
    Bitset<W> changed_;  // in wide kernels
    std::vector<Change> trail_, pending_;
    Words saved_, edges_;
};

}  // namespace wc2club
