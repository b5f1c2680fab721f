// Splits a table into rows and cells, a piece of the text at a time.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wc2club::text {

// Trimmed and without its quotes. Eight bytes past the end of `text` may be read.
struct Cell {
    std::string_view text;
    bool quoted = false;
    bool stray = false;  // it opens a quotation and does not close it
};

// `#tag` and `%tag` open a tagged line, which is a comment unless such words are names.
enum class LineKind { kRow, kComment, kTagged };

// Valid until the next row is asked for. Only kRow has cells, and the last is not empty.
struct Row {
    std::int64_t line = 0;
    LineKind kind = LineKind::kRow;
    std::string_view text;
    std::span<const Cell> cells;
};

// A space as the delimiter stands for any run of blanks.
struct Dialect {
    char delimiter = ' ';
    bool tags_are_names = false;
    bool keeps_strays = false;  // a stray quotation mark only marks its cell
};

class Splitter {
  public:
    explicit Splitter(Dialect dialect) : dialect_(dialect) {}

    // Adds text; an empty piece ends it. Throws ParseError on a NUL byte.
    void feed(std::string_view piece);

    // The next line that is not blank, or null until more is fed. Throws ParseError.
    const Row* next();

  private:
    const char* split_spaced(const char* at);
    const char* split_delimited(const char* at);
    const char* closing_quote(const char* open, bool within_line) const;
    std::string_view unquoted(const char* open, const char* close);
    LineKind kind_of(const char* at) const;

    void add(Cell cell) {
        if (width_ == cells_.size()) cells_.resize(2 * width_ + 8);
        cells_[width_++] = cell;
    }

    const Dialect dialect_;
    // The unread text is [at_, size_), and whole lines reach to end_. Line breaks pad the buffer.
    std::string buffer_;
    std::size_t at_ = 0, end_ = 0, size_ = 0;
    bool ended_ = false;
    std::int64_t line_ = 1;
    std::int64_t inner_lines_ = 0;  // the breaks inside this row's quotes
    std::vector<Cell> cells_;
    std::size_t width_ = 0;
    std::deque<std::string> unescaped_;
    Row row_;
};

}  // namespace wc2club::text
