// One pass over a table: the edges in two of its columns, and the facts to judge that reading by.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ends.hpp"
#include "names.hpp"
#include "rows.hpp"

namespace wc2club::text {

struct TableLayout {
    std::int64_t first_line = 1;
    std::size_t source = 0;
    std::size_t target = 1;
    // All cells from `target` on are neighbours, and a row may be a vertex alone.
    bool lists = false;
    // The columns name separate sets of vertices, told apart by L and R before the names.
    bool two_sides = false;
    std::size_t first_sampled = 0;
    std::size_t last_sampled = 0;      // exclusive
    std::vector<std::string> header;   // its copies are skipped, as in files joined end to end
    std::vector<std::string> missing;  // without quotes, these stand for no vertex
};

class TableScan {
  public:
    using Line = std::pair<std::int64_t, std::string>;

    TableScan(Dialect dialect, TableLayout layout);

    // Takes the next piece of the text; an empty one ends it. Throws ParseError.
    void feed(std::string_view piece);

    // While `names` is empty these are the file's own plain numbers, and else places in `names`.
    Ends ends;
    Names names;
    std::vector<std::int64_t> name_lines;  // where each name first stands; 0 among leading numbers
    std::vector<Sample> samples;           // one for each column

    std::int64_t rows = 0;
    std::int64_t sampled = 0;     // the rows that `samples` has seen
    std::int64_t lone = 0;        // vertices alone in their rows, which are in `ends` as loops
    std::int64_t incomplete = 0;  // rows with a missing value for an end
    std::map<std::size_t, std::int64_t> widths;  // the first line of each, the first row aside
    std::size_t last_width = 0;
    std::int64_t last_line = 0;
    std::optional<Line> first_short;   // a row that lacks an end
    std::optional<Line> first_tagged;  // a line such as `#tag other`

  private:
    void take(const Row& row);
    void add_edge(const Cell& source, const Cell& target, std::int64_t line);
    void number_waiting();
    Id number(const Name& name, std::int64_t line);
    Id number_copy(std::string text, std::int64_t line);
    void turn_numbers_into_names();

    Splitter splitter_;
    const TableLayout layout_;
    // Ends whose slots are being fetched from memory, with their lines.
    std::vector<std::pair<Name, std::int64_t>> waiting_;
};

}  // namespace wc2club::text
