// Vertex sets as bits. W is the number of words, or `kWide` where only the run knows it.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <vector>

namespace wc2club {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;
inline constexpr int kWide = 0;
inline constexpr int kMaxNarrow = 4;

constexpr int words_for(int bits) { return (bits + kWordBits - 1) / kWordBits; }

// Rows are padded with zeros to whole lanes.
constexpr int stride_for(int words) { return words <= 2 ? words : (words + 3) / 4 * 4; }

// The unit of vector arithmetic, which the compiler maps to AVX2, SSE2 or NEON registers.
template <int W>
struct Lane {
    typedef Word Bits __attribute__((vector_size(32)));
};
template <>
struct Lane<2> {
    typedef Word Bits __attribute__((vector_size(16)));
};
template <>
struct Lane<1> {
    typedef Word Bits __attribute__((vector_size(8)));
};

inline bool test_bit(const Word* row, int v) { return row[v >> 6] >> (v & 63) & 1; }
inline void set_bit(Word* row, int v) { row[v >> 6] |= Word{1} << (v & 63); }
inline void clear_bit(Word* row, int v) { row[v >> 6] &= ~(Word{1} << (v & 63)); }

// Operands are plain word pointers, so that matrix rows and other sets serve alike.
template <int W>
class Bitset {
  public:
    Bitset() = default;
    explicit Bitset(int words) {
        if constexpr (W == kWide) words_.resize(words);
    }

    int words() const { return static_cast<int>(words_.size()); }
    operator const Word*() const { return words_.data(); }
    Word& word(int i) { return words_[i]; }

    bool test(int v) const { return test_bit(words_.data(), v); }
    void set(int v) {
        update(v, [](Word& word, Word bit) { word |= bit; });
    }
    void reset(int v) {
        update(v, [](Word& word, Word bit) { word &= ~bit; });
    }
    void clear() { std::ranges::fill(words_, 0); }

    void assign(const Word* a) {
        for (int i = 0, n = words(); i < n; ++i) words_[i] = a[i];
    }
    void assign_and(const Word* a, const Word* b) {
        for (int i = 0, n = words(); i < n; ++i) words_[i] = a[i] & b[i];
    }
    void assign_minus(const Word* a, const Word* b) {
        for (int i = 0, n = words(); i < n; ++i) words_[i] = a[i] & ~b[i];
    }
    void operator&=(const Word* a) { assign_and(*this, a); }
    void operator-=(const Word* a) { assign_minus(*this, a); }
    void operator|=(const Word* a) {
        for (int i = 0, n = words(); i < n; ++i) words_[i] |= a[i];
    }

    int count() const { return count_and(*this); }
    int count_and(const Word* a) const {
        int total = 0;
        for (int i = 0, n = words(); i < n; ++i) total += std::popcount(words_[i] & a[i]);
        return total;
    }
    bool any() const { return intersects(*this); }
    bool intersects(const Word* a) const {
        Word found = 0;
        for (int i = 0, n = words(); i < n; ++i) found |= words_[i] & a[i];
        return found != 0;
    }
    bool subset_of(const Word* a) const {
        Word outside = 0;
        for (int i = 0, n = words(); i < n; ++i) outside |= words_[i] & ~a[i];
        return outside == 0;
    }

    // The least member, or -1.
    int first() const {
        for (int i = 0, n = words(); i < n; ++i) {
            if (words_[i]) return i * kWordBits + std::countr_zero(words_[i]);
        }
        return -1;
    }

    // Visits the members in ascending order. The visitor may remove the one it is given.
    template <class Visitor>
    void each(Visitor visit) const {
        each_and(*this, visit);
    }
    template <class Visitor>
    void each_and(const Word* a, Visitor visit) const {
        for (int i = 0, n = words(); i < n; ++i) {
            for (Word rest = words_[i] & a[i]; rest; rest &= rest - 1) {
                visit(i * kWordBits + std::countr_zero(rest));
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

    std::conditional_t<W == kWide, std::vector<Word>, std::array<Word, W>> words_{};
};

}  // namespace wc2club
