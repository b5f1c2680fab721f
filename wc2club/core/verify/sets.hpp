// Sets of vertices with a bit for each, so that the checks can count for 64 vertices at once.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace wc2club::verify {

using Word = std::uint64_t;

inline Word bit(int v) { return Word{1} << v % 64; }

// A set's members from 64 * at to 64 * at + 63.
struct Block {
    std::size_t at;
    Word bits;
};

// A set as its blocks that are not empty, in ascending order.
using Row = std::span<const Block>;

struct Set {
    std::vector<Word> words;

    // Empty, with room for 0..n-1.
    explicit Set(int n) : words(n / 64 + 1) {}

    static Set all_below(int end) {
        Set all(end);
        std::fill(all.words.begin(), all.words.end(), ~Word{0});
        all.words.back() = bit(end) - 1;
        return all;
    }

    bool has(int v) const { return words[v / 64] & bit(v); }
    void add(int v) { words[v / 64] |= bit(v); }
    void remove(int v) { words[v / 64] &= ~bit(v); }
    // Adds those for which there is room.
    void add(Row row) {
        const std::span<Word> room = words;
        for (const auto [at, bits] : row) {
            if (at >= room.size()) break;
            room[at] |= bits;
        }
    }

    std::vector<int> members() const {
        std::vector<int> found;
        for (std::size_t at = 0; at < words.size(); ++at) {
            for (Word bits = words[at]; bits; bits &= bits - 1)
                found.push_back(static_cast<int>(64 * at) + std::countr_zero(bits));
        }
        return found;
    }
};

// A binary counter for each of the vertices below `end`. A vertex is open until it has been
// counted `goal` times: its counter starts so that it then overflows.
class Tally {
  public:
    Tally(int end, int goal)
        : open_(Set::all_below(end)),
          size_(end),
          width_(std::bit_width(goal - 1u)),
          digits_(open_.words.size() * width_) {
        const Word start = (Word{1} << width_) - goal;
        for (std::size_t at = 0; at < words(); ++at) {
            for (std::size_t i = 0; i < width_; ++i) digits_[at * width_ + i] = -(start >> i & 1);
        }
    }

    const Set& open() const { return open_; }
    std::size_t size() const { return size_; }
    std::size_t words() const { return open_.words.size(); }

    void count(Block block) {
        if (block.at >= words()) return;
        Word carry = open_.words[block.at] & block.bits;
        for (std::size_t i = 0; carry && i < width_; ++i) {
            Word& digit = digits_[block.at * width_ + i];
            digit ^= carry;
            carry &= ~digit;
        }
        close({block.at, carry});
    }

    void count(Row row) {
        for (const Block block : row) {
            if (block.at >= words()) break;
            count(block);
        }
    }

    void close(Block block) {
        if (block.at >= words()) return;
        if (const Word closed = open_.words[block.at] & block.bits) {
            open_.words[block.at] ^= closed;
            size_ -= std::popcount(closed);
        }
    }

    // Closes the vertices from `end` on, and frees the words after the last open one.
    void keep_below(int end) {
        const std::size_t last = end / 64;
        close({last, ~(bit(end) - 1)});
        while (words() > last + 1 || (words() > 0 && !open_.words.back())) {
            close({words() - 1, ~Word{0}});
            open_.words.pop_back();
        }
        digits_.resize(words() * width_);
    }

  private:
    Set open_;
    std::size_t size_, width_;
    std::vector<Word> digits_;
};

}  // namespace wc2club::verify
