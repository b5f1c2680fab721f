#include "pairs.hpp"

#include <algorithm>
#include <string>

#include "scanner.hpp"

namespace wc2club::text {
namespace {

// Room for an edge per line, since growing would briefly hold the ends three times over.
std::vector<Id> room_for_ends(std::string_view text) {
    std::vector<Id> ends;
    const auto lines = std::count(text.begin(), text.end(), '\n') + 1;
    ends.reserve(2 * std::min<std::size_t>(lines, text.size() / 4 + 1));
    return ends;
}

// `007` is a name, not the number 7.
Id plain_number(Scanner& in) { return in.take('0') ? 0 : in.digits(); }

bool read_row(Scanner& in, const Columns& columns, Id& source, Id& target) {
    const char delimiter = columns.delimiter;
    const bool spaced = delimiter == ' ';
    const auto is_padding = [&](char c) {
        return Scanner::is_blank(c) && (spaced || c != delimiter);
    };
    for (int column = 0; column < columns.width; ++column) {
        if (column > 0) {
            if (spaced ? !Scanner::is_blank(in.peek()) : !in.take(delimiter)) return false;
        }
        in.skip_while(is_padding);
        if (column == columns.source || column == columns.target) {
            const Id id = plain_number(in);
            if (id == Scanner::kNoNumber) return false;
            (column == columns.source ? source : target) = id;
        } else {
            if (spaced && (in.at_break() || in.at_any("#{"))) return false;
            in.skip_while([&](char c) {
                return c != delimiter && c != '"' && !Scanner::is_break(c) &&
                       !(spaced && c == '\t');
            });
        }
        if (!spaced) in.skip_while(is_padding);
    }
    if (!spaced || !Scanner::is_blank(in.peek())) return in.at_break();
    in.skip_blanks();
    // A remark, or the attributes that networkx writes.
    return in.at_break() || in.at_any("#{");
}

}  // namespace

Edges parse_edge_lines(std::string_view text, const EdgeLines& layout) {
    Edges edges{.ends = room_for_ends(text)};
    for (Scanner in(text, layout.first_line); !in.done(); in.next_line()) {
        checkpoint(in.line());
        in.skip_blanks();
        if (!Scanner::is_digit(in.peek())) {
            if (in.at_break() || in.at_any(layout.skipped)) continue;
            const Scanner start = in;
            if (!in.at_any(layout.tags) || !in.take(in.peek()) || !in.at_word_end()) {
                start.expected("an edge");
            }
            in.skip_blanks();
        }
        for (const char* what : {"an edge's first vertex", "an edge's second vertex"}) {
            const Id id = in.number(what);
            if (id < layout.low || id > layout.high) [[unlikely]] {
                in.fail("vertex " + std::to_string(id) + " is out of range " +
                        std::to_string(layout.low) + ".." + std::to_string(layout.high));
            }
            edges.ends.push_back(id);
        }
        if (!in.at_break() && !in.at_any(layout.skipped)) edges.weighted = true;
    }
    return edges;
}

std::optional<std::vector<Id>> parse_plain_table(std::string_view text, const Columns& columns) {
    std::vector<Id> ends = room_for_ends(text);
    for (Scanner in(text); !in.done(); in.next_line()) {
        if (!Scanner::is_digit(in.peek())) {
            Scanner ahead = in;
            ahead.skip_blanks();
            if (ahead.at_break()) continue;
            if (ahead.at_any("#%")) {
                // `#tag` may be a name.
                ahead.take(ahead.peek());
                if (ahead.at_word_end()) continue;
                return std::nullopt;
            }
        }
        Id source = 0, target = 0;
        if (!read_row(in, columns, source, target)) return std::nullopt;
        ends.push_back(source);
        ends.push_back(target);
    }
    return ends;
}

}  // namespace wc2club::text
