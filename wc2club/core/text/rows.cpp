#include "rows.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "scanner.hpp"

namespace wc2club::text {
namespace {

constexpr std::size_t kPadding = 16;  // bytes after the text, so that `load_word` stays inside
constexpr std::ptrdiff_t kLongestQuote = 1 << 20;  // bytes; an unclosed one is not held forever
// The lowest and the highest bit of each byte.
constexpr std::uint64_t kOnes = 0x0101010101010101, kTops = 0x80 * kOnes;
constexpr std::array<std::string_view, 7> kSheetErrors = {"#N/A",    "#NAME?", "#REF!", "#VALUE!",
                                                          "#DIV/0!", "#NUM!",  "#NULL!"};

bool is_visible(char c) { return c > ' ' && c <= '~'; }

// The bytes of the blank at `at`, which may be one of Unicode's or a byte-order mark; else 0.
int blank_length(const char* at) {
    if (is_visible(*at)) return 0;
    if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f' || *at == '\x1a') return 1;
    const auto word = load_word(at);
    if ((word & 0xFFFF) == 0xA0C2) return 2;
    const auto three = word & 0xFFFFFF;
    const bool is_typographic = (three & 0xFFFF) == 0x80E2 && three >> 16 >= 0x80 &&
                                (three >> 16 <= 0x8B || three >> 16 == 0xAF);
    return is_typographic || three == 0x8080E3 || three == 0xBFBBEF ? 3 : 0;
}

const char* past_blanks(const char* at, char delimiter) {
    while (*at != delimiter) {
        const int length = blank_length(at);
        if (length == 0) break;
        at += length;
    }
    return at;
}

std::string_view trimmed(const char* begin, const char* end) {
    if (begin == end || (is_visible(*begin) && is_visible(end[-1]))) [[likely]] {
        return {begin, static_cast<std::size_t>(end - begin)};
    }
    while (begin < end && blank_length(begin) > 0) begin += blank_length(begin);
    for (int length = 1; length <= 3 && length <= end - begin; ++length) {
        if (blank_length(end - length) == length) end -= std::exchange(length, 0);
    }
    return {begin, static_cast<std::size_t>(std::max<std::ptrdiff_t>(end - begin, 0))};
}

// Marks the top bit of each byte below `limit`; exact up to the first such byte.
std::uint64_t bytes_below(std::uint64_t word, unsigned limit) {
    return (word - limit * kOnes) & ~word & kTops;
}

// Both searches take eight bytes at once: a loop would mispredict the length of most cells.
const char* word_end(const char* at) {
    while (true) {
        const auto word = load_word(at);
        const int plain = std::countr_zero(bytes_below(word, '!') | (word & kTops)) / 8;
        at += plain;
        if (plain == 8) continue;
        if (*at == ' ' || Scanner::is_break(*at) || blank_length(at) > 0) return at;
        ++at;
    }
}

const char* cell_end(const char* at, char delimiter) {
    while (true) {
        const auto word = load_word(at);
        const auto stops = bytes_below(word, '\r' + 1) | bytes_below(word ^ delimiter * kOnes, 1);
        const int plain = std::countr_zero(stops) / 8;
        at += plain;
        if (plain == 8) continue;
        if (*at == delimiter || Scanner::is_break(*at)) return at;
        ++at;
    }
}

const char* line_end(const char* at) { return cell_end(at, '\n'); }

bool at_word_end(const char* at) { return Scanner::is_break(*at) || blank_length(at) > 0; }

int break_length(const char* at) {
    if (*at == '\n') return 1;
    return at[1] == '\n' ? 2 : at[1] == '\r' && at[2] == '\n' ? 3 : 1;
}

std::int64_t count_breaks(const char* at, const char* end) {
    std::int64_t breaks = 0;
    for (; (at = line_end(at)) < end; at += break_length(at)) ++breaks;
    return breaks;
}

// Among rows with tabs, `1 2` is still an edge and not a name.
bool is_spaced_pair(const char* at) {
    const char* const start = at;
    while (Scanner::is_digit(*at)) ++at;
    if (at == start || *at != ' ') return false;
    const char* const second = at = past_blanks(at, 0);
    while (Scanner::is_digit(*at)) ++at;
    return at != second && at_word_end(at);
}

}  // namespace

void Splitter::feed(std::string_view piece) {
    buffer_.resize(size_);
    buffer_.erase(0, at_);
    const std::size_t old_size = buffer_.size();
    end_ -= std::exchange(at_, 0);
    size_ = buffer_.append(piece).size();
    buffer_.append(kPadding, '\n');
    if (const auto nul = piece.find('\0'); nul != piece.npos) {
        throw ParseError(line_ + count_breaks(buffer_.data(), buffer_.data() + old_size + nul),
                         "the text holds NUL bytes; the file is damaged");
    }
    ended_ = piece.empty();
    // A CR at the very end may be the first half of a line break.
    const auto whole = piece.substr(0, piece.find_last_not_of('\r') + 1);
    if (const auto last = whole.find_last_of("\r\n"); last != whole.npos)
        end_ = old_size + last + 1;
    if (ended_) end_ = size_;
}

const Row* Splitter::next() {
    while (at_ < end_) {
        const char* const start = buffer_.data() + at_;
        const char* end = nullptr;
        width_ = 0;
        inner_lines_ = 0;
        if (!unescaped_.empty()) unescaped_.clear();
        const LineKind kind = *start >= '0' && *start != '`' ? LineKind::kRow : kind_of(start);
        if (kind != LineKind::kRow) {
            end = line_end(start);
        } else if (dialect_.delimiter == ' ' ||
                   (dialect_.delimiter == '\t' && is_spaced_pair(start))) {
            end = split_spaced(start);
        } else if (end = split_delimited(start); end == nullptr) {
            return nullptr;
        }
        while (width_ > 0 && cells_[width_ - 1].text.empty()) --width_;
        row_ = {
            line_, kind, {start, static_cast<std::size_t>(end - start)}, {cells_.data(), width_}};
        line_ += 1 + inner_lines_;
        at_ = std::min<std::size_t>(end + break_length(end) - buffer_.data(), end_);
        if (width_ > 0 || kind != LineKind::kRow) return &row_;
    }
    return nullptr;
}

LineKind Splitter::kind_of(const char* at) const {
    at = past_blanks(at, 0);
    const std::string_view ahead(at, 8);
    if (ahead.starts_with("//") || ahead.starts_with("```")) return LineKind::kComment;
    if (*at != '#' && *at != '%') return LineKind::kRow;
    const auto is_error = [&](std::string_view error) { return ahead.starts_with(error); };
    if (std::any_of(kSheetErrors.begin(), kSheetErrors.end(), is_error)) return LineKind::kRow;
    const char c = at[1], lower = static_cast<char>(c | 0x20);
    const bool is_tag = Scanner::is_digit(c) || (lower >= 'a' && lower <= 'z') || c == '_' ||
                        ((c & 0x80) != 0 && blank_length(at + 1) == 0);
    if (!is_tag) return LineKind::kComment;
    return dialect_.tags_are_names ? LineKind::kRow : LineKind::kTagged;
}

const char* Splitter::split_spaced(const char* at) {
    for (at = past_blanks(at, 0); !Scanner::is_break(*at); at = past_blanks(at, 0)) {
        // A comment, or the attributes that networkx writes.
        if (width_ >= 2 && (*at == '#' || *at == '{')) return line_end(at);
        const char* end = nullptr;
        if (*at == '"') {
            if (const char* close = closing_quote(at, true); close && at_word_end(close + 1)) {
                add({unquoted(at, close), true});
                at = close + 1;
                continue;
            }
        } else if (*at == '(') {  // a tuple such as (1, 2) is one name
            const char* close = at + std::strcspn(at + 1, "()\r\n") + 1;
            if (*close == ')' && at_word_end(close + 1)) end = close + 1;
        }
        if (end == nullptr) end = word_end(at);
        add({{at, static_cast<std::size_t>(end - at)}, false, *at == '"'});
        at = end + (*end == ' ');
    }
    return at;
}

// Gives null if a quotation goes on past the text that is there.
const char* Splitter::split_delimited(const char* at) {
    const char delimiter = dialect_.delimiter;
    for (;; ++at) {
        at = past_blanks(at, delimiter);
        const char* end = nullptr;
        if (*at == '"') {
            const char* const close = closing_quote(at, false);
            const bool may_close = !ended_ && buffer_.data() + end_ - at < kLongestQuote;
            if (close == nullptr && may_close) return nullptr;
            end = close ? past_blanks(close + 1, delimiter) : nullptr;
            if (end && *end != delimiter && !Scanner::is_break(*end)) end = nullptr;
            const auto breaks = end ? count_breaks(at, close) : 0;
            // Databases write tables with tabs and no quoting, so a cell may start with a quote.
            if (delimiter == '\t' && breaks > 0 && std::find(at, close, '\t') != close)
                end = nullptr;
            if (end) {
                const auto text = unquoted(at, close);
                add({trimmed(text.data(), text.data() + text.size()), true});
                inner_lines_ += breaks;
            } else if (delimiter != '\t' && !dialect_.keeps_strays) {
                throw ParseError(line_, "a quotation mark is stray or not closed");
            }
        }
        if (end == nullptr) {
            end = cell_end(at, delimiter);
            add({trimmed(at, end), false, *at == '"'});
        }
        at = end;
        if (*at != delimiter) return at;
    }
}

const char* Splitter::closing_quote(const char* open, bool within_line) const {
    const char* const end = buffer_.data() + end_;
    for (const char* at = open + 1; at < end; ++at) {
        at = cell_end(at, '"');
        if (*at == '"' && at < end && *++at != '"') return at - 1;
        if (within_line && *at != '"') break;
    }
    return nullptr;
}

std::string_view Splitter::unquoted(const char* open, const char* close) {
    const std::string_view inside(open + 1, close - open - 1);
    if (inside.find('"') == inside.npos) return inside;
    std::string& text = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += 1 + (inside[i] == '"')) text += inside[i];
    const std::size_t size = text.size();
    return std::string_view(text.append(kPadding, '\n')).substr(0, size);
}

}  // namespace wc2club::text
