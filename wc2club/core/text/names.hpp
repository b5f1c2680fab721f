// Numbers the vertex names of a table, and samples each column's values to guess what it holds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scanner.hpp"

namespace wc2club::text {

inline std::uint64_t mix(std::uint64_t value) {
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15;
    value = (value ^ value >> 29) * 0xD6E8FEB86659FD93;
    return value ^ value >> 32;
}

// A name that is not empty and holds no NUL, with eight readable bytes after it.
struct Name {
    explicit Name(std::string_view name) : text(name) {
        std::size_t at = 0;
        for (; at + 8 < name.size(); at += 8) key = mix(key ^ load_word(name.data() + at));
        key ^= load_word(name.data() + at) & ~std::uint64_t{0} >> (64 - 8 * (name.size() - at));
        hash = mix(key);
    }

    std::string_view text;
    std::uint64_t key = 0;  // the bytes themselves, if there are at most eight
    std::uint64_t hash;
};

// Numbers names in the order they come, by open addressing.
class Names {
  public:
    Names() : slots_(16) {}

    Id number(const Name& name) {
        const auto length = static_cast<std::uint32_t>(name.text.size());
        for (std::size_t at = name.hash;; ++at) {
            Slot& slot = slots_[at & (slots_.size() - 1)];
            if (slot.length == 0) return add(slot, name);
            if (slot.key == name.key && slot.length == length &&
                (length <= 8 || (*this)[slot.number] == name.text)) {
                return slot.number;
            }
        }
    }

    void prefetch(const Name& name) const {
        __builtin_prefetch(&slots_[name.hash & (slots_.size() - 1)]);
    }

    Id size() const { return std::ssize(starts_) - 1; }

    std::string_view operator[](Id number) const {
        return {text_.data() + starts_[number], starts_[number + 1] - starts_[number] - 1};
    }

    // All names in order, each followed by a NUL.
    std::string_view joined() const { return {text_.data(), starts_.back()}; }

  private:
    struct Slot {
        std::uint64_t key = 0;
        Vertex number = 0;
        std::uint32_t length = 0;
    };

    Id add(Slot& slot, const Name& name);

    std::vector<Slot> slots_;
    std::string text_;  // padded, so that each of its names makes a Name
    std::vector<std::size_t> starts_{0};
};

// Holds one in 2^level of the distinct names, and a thousand at most. The hash decides which, so
// a name that two columns have is in both samples or, at the higher level, in neither.
class Sample {
  public:
    void add(std::string_view text) {
        const Name name(text);
        if (std::countl_zero(name.hash) < level_) return;
        names_.number(name);
        if (names_.size() > kMost) thin_out();
    }

    int level() const { return level_; }
    const Names& names() const { return names_; }

  private:
    static constexpr Id kMost = 1000;  // names; gives the overlap of two columns to a few per cent

    void thin_out();

    int level_ = 0;
    Names names_;
};

}  // namespace wc2club::text
