// Reads the edges in two columns of a table, and notes what tells if those are the right columns.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ends.hpp"
#include "names.hpp"
#include "rows.hpp"

namespace wc2club::text {

// Which rows are edges. The others only name vertices.
struct Threshold {
    std::size_t column = 0;
    double least = 0;
    // Judges a row whose cell is no plain number, by its line, that cell and its text.
    std::function<bool(std::int64_t, std::string_view, std::string_view)> keeps;
};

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
    // Further columns like `target`. Each may then have gaps, and the source is always a vertex.
    std::vector<std::size_t> more_targets;
    bool skips_blanks = false;  // a row that is empty in all these columns is not short
    std::optional<Threshold> threshold;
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
    std::int64_t incomplete = 0;  // edges with a missing value for an end
    std::int64_t weighed = 0;     // rows whose weight is a plain number
    // Whether some end has quotes, and whether some has none and is neither a number nor NA.
    bool has_quoted_name = false;
    bool has_bare_name = false;
    std::map<std::size_t, std::int64_t> widths;  // the first line of each, the first row aside
    std::size_t last_width = 0;
    std::int64_t last_line = 0;
    std::optional<Line> first_short;   // a row that lacks an end
    std::optional<Line> first_tagged;  // a line such as `#tag other`

  private:
    void take(const Row& row);
    void take_several_targets(const Row& row);
    void check_strays(const Row& row) const;
    bool meets_threshold(const Row& row);
    bool is_missing(const Cell& cell) const;
    void add_edge(const Cell& source, const Cell& target, std::int64_t line, bool joined = true);
    void add_vertex(const Cell& cell, char side, std::int64_t line);
    void add_pair(const Cell& source, char from, const Cell& target, char to, std::int64_t line);
    void number_waiting();
    Id number(const Name& name, std::int64_t line);
    Id number_copy(std::string text, std::int64_t line);
    void turn_numbers_into_names();

    Splitter splitter_;
    const TableLayout layout_;
    const bool keeps_strays_;
    // Ends whose slots are being fetched from memory, with their lines.
    std::vector<std::pair<Name, std::int64_t>> waiting_;
};

}  // namespace wc2club::text
