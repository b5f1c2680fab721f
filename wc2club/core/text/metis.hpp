// Reads the METIS format: a header `n m [fmt [ncon]]`, then one line of neighbours per vertex.
#pragma once

#include <string_view>

#include "pairs.hpp"

namespace wc2club::text {

struct MetisGraph {
    Csr csr;
    bool weighted = false;
    // If values are kept: each listed neighbour that has a weight, and a line for each vertex
    // with its size and weights.
    Edges entries;
    std::string vertex_values;
    bool has_sizes = false;
};

// Throws ParseError unless the lines agree with each other and with the header.
MetisGraph parse_metis(std::string_view text, bool keep_values = false);

}  // namespace wc2club::text
