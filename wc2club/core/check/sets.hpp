// Sets of the numbers below some n, as bits.
#pragma once

#include "base.hpp"

// 256 bits, which the compiler moves as one.
using Block = std::uint64_t __attribute__((vector_size(32)));

inline bool any(const Block& block) { return block[0] | block[1] | block[2] | block[3]; }
inline Block only_first(const Block& a, const Block& b) { return a & ~b; }

struct Set {
    std::vector<Block> blocks;

    // The numbers below `first`, with room for those below n.
    explicit Set(int n = 0, int first = 0) : blocks(n / 256 + 1) {
        for (int i = 0; i <= first / 64; ++i)
            blocks[i / 4][i % 4] = i < first / 64 ? ~0ull : (1ull << first % 64) - 1;
    }

    bool has(unsigned v) const { return blocks[v / 256][v / 64 % 4] >> v % 64 & 1; }
    void add(unsigned v) { blocks[v / 256][v / 64 % 4] |= 1ull << v % 64; }
    void remove(unsigned v) { blocks[v / 256][v / 64 % 4] &= ~(1ull << v % 64); }

    Set& combine(const Set& other, auto operation) {
        std::ranges::transform(blocks, other.blocks, blocks.begin(), operation);
        return *this;
    }
    Set& operator&=(const Set& other) { return combine(other, std::bit_and()); }
    Set& operator|=(const Set& other) { return combine(other, std::bit_or()); }
    Set& operator-=(const Set& other) { return combine(other, only_first); }
    friend Set operator&(Set a, const Set& b) { return std::move(a &= b); }
    friend Set operator-(Set a, const Set& b) { return std::move(a -= b); }

    // How many members the two have in common.
    int shared(const Set& other) const {
        int total = 0;
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            for (int j = 0; j < 4; ++j) total += std::popcount(blocks[i][j] & other.blocks[i][j]);
        }
        return total;
    }
    int size() const { return shared(*this); }

    List members() const {
        List all(size());
        auto next = all.begin();
        for (int i = 0; next != all.end(); ++i) {
            for (std::uint64_t rest = blocks[i / 4][i % 4]; rest; rest &= rest - 1)
                *next++ = 64 * i + std::countr_zero(rest);
        }
        return all;
    }
};
using Table = std::vector<Set>;

// Those of the `candidates` that are in fewer than `needed` of the `chosen` rows. Each candidate
// has a binary counter, one bit in each of the `digits`, that overflows when it reaches `needed`.
inline Set in_fewer(Number needed, const Table& rows, const List& chosen, Set candidates) {
    if (needed > std::ssize(chosen)) return candidates;
    const int width = std::bit_width(std::uint64_t(needed - 1));
    for (std::size_t i = 0; i < candidates.blocks.size(); ++i) {
        Block left = candidates.blocks[i], digits[32];
        for (int d = 0; d < width; ++d) digits[d] = -needed >> d & 1 ? ~Block{} : Block{};
        for (auto row = chosen.begin(); row != chosen.end() && any(left); ++row) {
            Block carry = rows[*row].blocks[i];
            for (int d = 0; d < width; ++d) carry &= ~(digits[d] ^= carry);
            left &= ~carry;
        }
        candidates.blocks[i] = left;
    }
    return candidates;
}
