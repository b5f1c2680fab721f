// Vertex sets as bits.
//
// A narrow set has W = 1 to 4 words, fixed at compile time, and stays in registers. A wide set, W =
// `kWide`, has any length and lies on the heap. Most of the search is a template over W.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <type_traits>

#include "graph/simd.hpp"

namespace wc2club {

inline constexpr int kWide = 0;
inline constexpr int kMaxNarrow = 4;

constexpr int words_for(int bits) { return (bits + kWordBits - 1) / kWordBits; }

// Rows are padded with zeros to whole vectors.
constexpr int narrow_stride(int words) { return words == 3 ? 4 : words; }
constexpr int wide_stride(int words) { return (words + kSimdWords - 1) / kSimdWords * kSimdWords; }

template <int W>
using BitsFor = typename Vector<W == kWide ? kSimdWords : narrow_stride(W)>::Bits;

inline bool test_bit(const Word* row, int v) { return row[v >> 6] >> (v & 63) & 1; }
inline void set_bit(Word* row, int v) { row[v >> 6] |= Word{1} << (v & 63); }
inline void clear_bit(Word* row, int v) { row[v >> 6] &= ~(Word{1} << (v & 63)); }

// Operands are plain word pointers, so that matrix rows and other sets serve alike.
template <int W>
class Bitset {
  public:
    // What one operation handles: a word of a narrow set, or a SIMD vector of a wide one.
    using Unit = std::conditional_t<W == kWide, Simd, Word>;
    static constexpr int kStep = sizeof(Unit) / sizeof(Word);
    static Unit at(const Word* a, int i) { return load<Unit>(a + i); }

    Bitset() = default;
    explicit Bitset(int words) { resize(words); }

    // Also empties the set.
    void resize(int words) {
        if constexpr (W == kWide) words_.resize(wide_stride(words));
        clear();
    }

    int words() const { return static_cast<int>(words_.size()); }
    operator const Word*() const { return words_.data(); }
    Word* data() { return words_.data(); }

    bool test(int v) const { return test_bit(words_.data(), v); }
    void set(int v) {
        update(v, [](Word& word, Word bit) { word |= bit; });
    }
    void reset(int v) {
        update(v, [](Word& word, Word bit) { word &= ~bit; });
    }

    void keep_below(int v) {
        words_[v >> 6] &= (Word{1} << (v & 63)) - 1;
        std::fill(words_.begin() + (v >> 6) + 1, words_.end(), 0);
    }

    // Sets the unit that starts at each word i to `unit(i)`.
    template <class Make>
    void fill(Make unit) {
        Word* const to = words_.data();
        for (int i = 0, n = words(); i < n; i += kStep) store(to + i, unit(i));
    }
    void clear() {
        fill([](int) { return Unit{}; });
    }
    void assign(const Word* a) { assign_and(a, a); }
    void assign_and(const Word* a, const Word* b) {
        fill([=](int i) { return at(a, i) & at(b, i); });
    }
    void assign_and(const Word* a, const Word* b, const Word* c) {
        fill([=](int i) { return at(a, i) & at(b, i) & at(c, i); });
    }
    void assign_minus(const Word* a, const Word* b) {
        fill([=](int i) { return at(a, i) & ~at(b, i); });
    }
    void operator&=(const Word* a) { assign_and(*this, a); }
    void operator-=(const Word* a) { assign_minus(*this, a); }
    void operator|=(const Word* a) {
        fill([a, own = words_.data()](int i) { return at(own, i) | at(a, i); });
    }

    int count() const { return count_and(*this); }
    int count_and(const Word* a) const { return count_and(a, a); }
    int count_and(const Word* a, const Word* b) const {
        Unit total{};
        for (int i = 0, n = words(); i < n; i += kStep)
            total += ones(at(*this, i) & at(a, i) & at(b, i));
        return static_cast<int>(sum(total));
    }
    bool any() const { return intersects(*this); }
    bool intersects(const Word* a) const {
        Unit found{};
        for (int i = 0, n = words(); i < n; i += kStep) found |= at(*this, i) & at(a, i);
        return wc2club::any(found);
    }
    bool subset_of(const Word* a) const {
        Unit outside{};
        for (int i = 0, n = words(); i < n; i += kStep) outside |= at(*this, i) & ~at(a, i);
        return !wc2club::any(outside);
    }

    // The least member that is in `a`, or -1.
    int first_and(const Word* a) const {
        for (int i = 0, n = words(); i < n; i += kStep) {
            const Unit both = at(*this, i) & at(a, i);
            if (!wc2club::any(both)) continue;
            i += std::countr_zero(filled_words(both));
            return i * kWordBits + std::countr_zero(words_[i] & a[i]);
        }
        return -1;
    }

    // Becomes `a` without `b`, and returns its least member, or -1. It skips the units before the
    // one that holds `from`, and leaves them as they are.
    int first_of_minus(const Word* a, const Word* b, int from) {
        Word* const to = words_.data();
        int found = -1;
        for (int i = words() - kStep, first = W == kWide ? from / kWordBits / kStep * kStep : 0;
             i >= first; i -= kStep) {
            const Unit left = at(a, i) & ~at(b, i);
            store(to + i, left);
            found = wc2club::any(left) ? i : found;
        }
        if (found < 0) return -1;
        found += std::countr_zero(filled_words(at(to, found)));
        return found * kWordBits + std::countr_zero(to[found]);
    }

    // Writes the members in ascending order, stopping soon after `most`, and returns their number.
    // `out` needs room for 64 more.
    int list(int* out, int most = std::numeric_limits<int>::max()) const {
        int* end = out;
        for (int i = 0, n = words(); i < n && end - out < most; i += kStep) {
            for (unsigned rest = filled_words(at(*this, i)); rest && end - out < most;
                 rest &= rest - 1) {
                const int word = i + std::countr_zero(rest);
                end = list_bits(words_[word], word * kWordBits, end);
            }
        }
        return static_cast<int>(end - out);
    }

    std::vector<int> members() const {
        std::vector<int> all;
        each([&](int v) { all.push_back(v); });
        return all;
    }

    // Visits the members in ascending order. The visitor may remove the one it is given.
    template <class Visitor>
    void each(Visitor visit) const {
        each_and(*this, visit);
    }
    template <class Visitor>
    void each_and(const Word* a, Visitor visit) const {
        for (int i = 0, n = words(); i < n; i += kStep) {
            for (unsigned rest = filled_words(at(*this, i) & at(a, i)); rest; rest &= rest - 1) {
                const int word = i + std::countr_zero(rest);
                for (Word bits = words_[word] & a[word]; bits; bits &= bits - 1)
                    visit(word * kWordBits + std::countr_zero(bits));
            }
        }
    }
    // In descending order, for as long as the visitor returns true.
    template <class Visitor>
    void each_backwards(Visitor visit) const {
        for (int i = words(); i-- > 0;) {
            for (Word rest = words_[i]; rest;) {
                const int bit = std::bit_width(rest) - 1;
                rest ^= Word{1} << bit;
                if (!visit(i * kWordBits + bit)) return;
            }
        }
    }

  private:
    template <class Change>
    void update(int v, Change change) {
        const Word bit = Word{1} << (v & 63);
        if constexpr (W == kWide) {
            change(words_[v >> 6], bit);
        } else {
            // Constant indices let a narrow set stay in registers.
            for (int i = 0; i < W; ++i) change(words_[i], i == v >> 6 ? bit : 0);
        }
    }

    std::conditional_t<W == kWide, Words, std::array<Word, W>> words_{};
};

}  // namespace wc2club
