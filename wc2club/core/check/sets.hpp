// Sets of vertices with a bit for each, and the one way of counting in them that the rules need.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <iterator>

#include "base.hpp"

using Word = std::uint64_t;
constexpr int kWordBits = 64;

// Four words, on which the compiler applies a bit operation at once.
constexpr int kBlockWords = 4;
constexpr int kBlockBits = kBlockWords * kWordBits;
using Block = Word __attribute__((vector_size(kBlockWords * sizeof(Word))));

inline bool is_empty(const Block& block) {
    return (block[0] | block[1] | block[2] | block[3]) == 0;
}

// A set of numbers below its capacity. An operation on two sets needs equal capacities.
class Set {
  public:
    static Set empty(int capacity) { return Set(capacity); }
    static Set full(int capacity) { return all_below(capacity, capacity); }

    // The numbers from 0 to `end` - 1.
    static Set all_below(int end, int capacity) {
        Set set(capacity);
        const int full_words = end / kWordBits;
        for (int index = 0; index < full_words; ++index) {
            set.set_word(index, ~Word{0});
        }
        set.set_word(full_words, bit(end) - 1);
        return set;
    }

    static int blocks_for(int capacity) { return capacity / kBlockBits + 1; }

    bool has(unsigned v) const { return (word(v / kWordBits) & bit(v)) != 0; }
    void add(unsigned v) { set_word(v / kWordBits, word(v / kWordBits) | bit(v)); }
    void remove(unsigned v) { set_word(v / kWordBits, word(v / kWordBits) & ~bit(v)); }

    // Intersection, union and difference.
    Set& operator&=(const Set& other) { return combine(other, std::bit_and()); }
    Set& operator|=(const Set& other) { return combine(other, std::bit_or()); }
    Set& operator-=(const Set& other) {
        return combine(other, [](const Block& own, const Block& others) { return own & ~others; });
    }

    friend Set operator&(Set first, const Set& second) {
        first &= second;
        return first;
    }

    friend Set operator-(Set first, const Set& second) {
        first -= second;
        return first;
    }

    // The size of the intersection.
    int count_common(const Set& other) const {
        int count = 0;
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            for (int index = 0; index < kBlockWords; ++index) {
                count += std::popcount(blocks_[block][index] & other.blocks_[block][index]);
            }
        }
        return count;
    }

    bool intersects(const Set& other) const {
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            if (!is_empty(blocks_[block] & other.blocks_[block])) {
                return true;
            }
        }
        return false;
    }

    int size() const { return count_common(*this); }

    // In ascending order. This is a copy, so a loop over it may change the set.
    VertexList members() const { return common_members(*this); }

    // The same for the intersection.
    VertexList common_members(const Set& other) const {
        VertexList members(count_common(other));
        auto next = members.begin();
        for (int index = 0; next != members.end(); ++index) {
            Word bits = word(index) & other.word(index);
            while (bits != 0) {
                *next = kWordBits * index + std::countr_zero(bits);
                ++next;
                bits &= bits - 1;  // clears the lowest bit
            }
        }
        return members;
    }

    // The members that are in fewer than `needed` of the `chosen` rows. `needed` is at least 1.
    // With an adjacency matrix, these are the members with fewer than `needed` neighbours among
    // the chosen vertices.
    friend Set in_fewer_than(Number needed, const std::vector<Set>& rows, const VertexList& chosen,
                             Set members) {
        if (needed > std::ssize(chosen)) {
            return members;
        }
        for (std::size_t block = 0; block < members.blocks_.size(); ++block) {
            members.keep_in_fewer_than(needed, rows, chosen, block);
        }
        return members;
    }

  private:
    explicit Set(int capacity) : blocks_(blocks_for(capacity)) {}

    static Word bit(unsigned v) { return Word{1} << (v % kWordBits); }
    Word word(unsigned index) const { return blocks_[index / kBlockWords][index % kBlockWords]; }
    void set_word(unsigned index, Word bits) {
        blocks_[index / kBlockWords][index % kBlockWords] = bits;
    }

    Set& combine(const Set& other, auto operation) {
        std::ranges::transform(blocks_, other.blocks_, blocks_.begin(), operation);
        return *this;
    }

    // Counts for all vertices of one block at once. Each has a binary counter, whose digit d is
    // the vertex's bit in `digits[d]`. The counter starts so that it overflows at the `needed`th
    // row: for `needed` = 3, it has two digits and runs 01, 10, 11, overflow.
    void keep_in_fewer_than(Number needed, const std::vector<Set>& rows, const VertexList& chosen,
                            std::size_t block) {
        Block digits[32];  // enough, since `needed` is at most a number of vertices
        const int width = std::bit_width(static_cast<Word>(needed - 1));
        const Number start = (Number{1} << width) - needed;
        for (int digit = 0; digit < width; ++digit) {
            const bool is_one = ((start >> digit) & 1) != 0;
            digits[digit] = is_one ? ~Block{} : Block{};
        }
        Block not_overflowed = blocks_[block];
        for (const int row : chosen) {
            if (is_empty(not_overflowed)) {
                break;
            }
            Block carry = rows[row].blocks_[block];
            for (int digit = 0; digit < width; ++digit) {
                digits[digit] ^= carry;
                carry &= ~digits[digit];
            }
            not_overflowed &= ~carry;
        }
        blocks_[block] = not_overflowed;
    }

    std::vector<Block> blocks_;
};

// A square matrix of bits, row by row.
using Matrix = std::vector<Set>;
