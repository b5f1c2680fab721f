#include "pairs.hpp"

#include <algorithm>

#include "scanner.hpp"

namespace wc2club::text {

Edges parse_edge_lines(std::string_view text, const EdgeLines& layout) {
    // Room for an edge per line, since growing would briefly hold the ends three times over.
    const auto lines = std::count(text.begin(), text.end(), '\n') + 1;
    Edges edges;
    edges.ends.reserve(2 * std::min<std::size_t>(lines, text.size() / 4 + 1));  // "1 2\n" is 4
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
        const bool has_values = !in.at_break() && !in.at_any(layout.skipped);
        edges.weighted |= has_values;
        if (layout.keep_values) {
            const Scanner start = in;
            if (has_values) in.skip_while([](char c) { return !Scanner::is_break(c); });
            edges.values.append(in.since(start)) += '\n';
        }
    }
    return edges;
}

}  // namespace wc2club::text
