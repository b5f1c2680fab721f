// Reads numbered edges, one to a line. The ends are returned as u0, v0, u1, v1, ...
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "csr.hpp"

namespace wc2club::text {

// The body of a DIMACS, PACE or Matrix Market file: `[tag] u v [values]`.
struct EdgeLines {
    std::int64_t first_line = 1;
    std::string_view tags;     // letters that may open an edge
    std::string_view skipped;  // characters that open a line without an edge
    Id low = 1;
    Id high = 0;
    bool keep_values = false;
};

struct Edges {
    std::vector<Id> ends;
    bool weighted = false;
    std::string values;  // if kept: a line for each edge, with what followed its ends
};

// Throws ParseError at the first line that is no edge between `low` and `high`.
Edges parse_edge_lines(std::string_view text, const EdgeLines& layout);

}  // namespace wc2club::text
