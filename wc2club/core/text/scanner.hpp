// Reads a text line by line and number by number, never past its end.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "csr.hpp"

namespace wc2club::text {

// The next eight bytes, of which the first is the lowest.
inline std::uint64_t load_word(const char* at) {
    std::uint64_t word;
    std::memcpy(&word, at, 8);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

class ParseError : public std::runtime_error {
  public:
    ParseError(std::int64_t at, const std::string& cause)
        : std::runtime_error("line " + std::to_string(at) + ": " + cause), line(at) {}

    std::int64_t line;
};

// Lines end in LF, CRLF, a bare CR, or the CR CR LF of a file that was converted twice.
class Scanner {
  public:
    static constexpr Id kNoNumber = -1;
    static constexpr std::uint64_t kZeros = 0x3030303030303030;  // eight times '0'

    explicit Scanner(std::string_view text, std::int64_t line = 1)
        : at_(text.data()), end_(text.data() + text.size()), line_(line) {}

    static bool is_digit(char c) { return c >= '0' && c <= '9'; }
    static bool is_blank(char c) { return c == ' ' || c == '\t'; }
    static bool is_break(char c) { return c == '\n' || c == '\r'; }

    bool done() const { return at_ == end_; }
    // The end of the text reads as a line break.
    char peek() const { return done() ? '\n' : *at_; }
    bool at_break() const { return is_break(peek()); }
    bool at_word_end() const { return is_blank(peek()) || at_break(); }
    bool at_any(std::string_view marks) const {
        for (const char mark : marks) {
            if (peek() == mark) return true;
        }
        return false;
    }
    std::int64_t line() const { return line_; }

    bool take(char c) {
        if (done() || *at_ != c) return false;
        ++at_;
        return true;
    }

    template <class Predicate>
    void skip_while(Predicate skipped) {
        while (!done() && skipped(*at_)) ++at_;
    }

    void skip_blanks() { skip_while(is_blank); }

    // The text passed since `earlier`, which is a copy of this scanner.
    std::string_view since(const Scanner& earlier) const { return {earlier.at_, at_}; }

    void next_line() {
        skip_while([](char c) { return !is_break(c); });
        if (end_ - at_ >= 3 && at_[0] == '\r' && at_[1] == '\r' && at_[2] == '\n') ++at_;
        take('\r');
        take('\n');
        ++line_;
    }

    // Takes a run of 1 to 18 digits, which always fits an Id. Anything else gives kNoNumber.
    Id digits() {
        if (end_ - at_ >= 8) {
            // Eight bytes at once: a loop would mispredict the length of most numbers.
            const std::uint64_t word = load_word(at_) ^ kZeros;
            const int length = std::countr_zero(non_digits(word)) / 8;
            if (length == 0) return kNoNumber;
            if (length < 8) {
                at_ += length;
                return combine_digits(word << (64 - 8 * length));
            }
        }
        const char* const start = at_;
        Id value = 0;
        for (; is_digit(peek()); ++at_) {
            if (at_ - start == 18) return kNoNumber;
            value = 10 * value + (*at_ - '0');
        }
        return at_ == start ? kNoNumber : value;
    }

    // Takes up to seven digits and the character after them, without counting lines. In the last
    // seven bytes of the text, it takes nothing and gives NUL.
    std::pair<Id, char> short_word() {
        if (end_ - at_ < 8) return {kNoNumber, 0};
        const std::uint64_t word = load_word(at_) ^ kZeros;
        const std::size_t length = std::countr_zero(non_digits(word) | std::uint64_t{1} << 63) / 8u;
        at_ += length + 1;
        return {length ? combine_digits(word << (64 - 8 * length)) : kNoNumber, at_[-1]};
    }

    // Moves past the `count` lines that end in `passed`, which is the text from here on.
    void skip_lines(std::int64_t count, std::string_view passed) {
        at_ += passed.rfind('\n') + 1;
        line_ += count;
    }

    // Takes a whole number and the blanks after it. `what` names it in the error.
    Id number(const char* what) {
        const char* const start = at_;
        const Id value = digits();
        if (value == kNoNumber || !at_word_end()) [[unlikely]] {
            at_ = start;
            expected(what);
        }
        skip_blanks();
        return value;
    }

    [[noreturn]] void fail(const std::string& cause) const { throw ParseError(line_, cause); }

    [[noreturn]] void expected(const char* what) const {
        if (done()) fail(std::string("the file is cut off before ") + what);
        if (at_break()) fail(std::string("the line ends before ") + what);
        std::string found;  // up to 40 characters, to keep the message on a line
        for (const char* c = at_; c != end_ && !is_break(*c) && found.size() < 40; ++c) {
            const auto byte = static_cast<unsigned char>(*c);
            constexpr std::string_view kHex = "0123456789abcdef";
            if (byte >= ' ' && byte <= '~') {
                found += *c;
            } else {
                found += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
            }
        }
        fail(std::string("expected ") + what + ", found '" + found + "'");
    }

    // In a word of text XORed with kZeros, marks the top bit of each byte that is no digit.
    static std::uint64_t non_digits(std::uint64_t word) {
        return ((word + 0x7676767676767676) | word) & 0x8080808080808080;
    }

    // The value of eight digits, one in each byte.
    static Id combine_digits(std::uint64_t word) {
        word = (word * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
        word = (word * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
        return static_cast<Id>(word * (1 + (std::uint64_t{10000} << 32)) >> 32);
    }

  private:
    const char* at_;
    const char* end_;
    std::int64_t line_;
};

}  // namespace wc2club::text
