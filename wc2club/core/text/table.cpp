#include "table.hpp"

#include <algorithm>
#include <cstdlib>

namespace wc2club::text {
namespace {

constexpr std::size_t kMostWaiting = 64;  // ends; their slots arrive from memory meanwhile
// Rows. Sampling one takes as long as reading it, so after the first ones only one in 17 is
// sampled. A prime does not fall in step with a pattern in the table.
constexpr std::int64_t kFullySampled = 1 << 14, kSampledRowIn = 17;

// `007` is a name, not the number 7.
Id plain_number(std::string_view cell) {
    if (cell.size() > 1 && cell[0] == '0') return Scanner::kNoNumber;
    if (cell.size() <= 8) {
        const auto word = (load_word(cell.data()) ^ Scanner::kZeros) << (64 - 8 * cell.size());
        return Scanner::non_digits(word) == 0 ? Scanner::combine_digits(word) : Scanner::kNoNumber;
    }
    Scanner in(cell);
    const Id value = in.digits();
    return in.done() ? value : Scanner::kNoNumber;
}

bool is_blank(const Row& row, std::size_t column) {
    return column >= row.cells.size() || row.cells[column].text.empty();
}

}  // namespace

TableScan::TableScan(Dialect dialect, TableLayout layout)
    : samples(layout.last_sampled),
      splitter_(dialect),
      layout_(std::move(layout)),
      keeps_strays_(dialect.keeps_strays && dialect.delimiter != '\t' && dialect.delimiter != ' ') {
}

void TableScan::feed(std::string_view piece) {
    splitter_.feed(piece);
    while (const Row* row = splitter_.next()) {
        if (row->line < layout_.first_line) continue;
        if (row->kind == LineKind::kRow) {
            take(*row);
        } else if (row->kind == LineKind::kTagged && !first_tagged) {
            first_tagged.emplace(row->line, row->text);
        }
    }
    number_waiting();
}

void TableScan::take(const Row& row) {
    const auto cells = row.cells;
    if (std::ranges::equal(cells, layout_.header, {}, &Cell::text)) return;
    const bool is_new_width = ++rows == 2 || (rows > 2 && cells.size() != last_width);
    if (is_new_width) widths.try_emplace(cells.size(), row.line);
    last_width = cells.size();
    last_line = row.line;
    if (rows <= kFullySampled || rows % kSampledRowIn == 0 || is_new_width) {
        ++sampled;
        for (auto i = layout_.first_sampled; i < std::min(cells.size(), samples.size()); ++i) {
            if (!cells[i].text.empty()) samples[i].add(cells[i].text);
        }
    }
    if (keeps_strays_) check_strays(row);
    if (!layout_.more_targets.empty()) return take_several_targets(row);
    const std::size_t source = layout_.source, target = layout_.target;
    if (layout_.lists && cells.size() == source + 1) {
        add_vertex(cells[source], 'L', row.line);
    } else if (is_blank(row, source) || is_blank(row, target)) {
        if (layout_.skips_blanks && is_blank(row, source) && is_blank(row, target)) {
            ++incomplete;
        } else if (!first_short) {
            first_short.emplace(row.line, row.text);
        }
    } else {
        const bool joined = !layout_.threshold || meets_threshold(row);
        for (auto i = target; i < (layout_.lists ? cells.size() : target + 1); ++i) {
            if (!cells[i].text.empty()) add_edge(cells[source], cells[i], row.line, joined);
        }
    }
}

void TableScan::take_several_targets(const Row& row) {
    const bool has_source = !is_blank(row, layout_.source);
    if (has_source && !is_missing(row.cells[layout_.source])) {
        add_vertex(row.cells[layout_.source], 'L', row.line);
    }
    std::optional<bool> joined;
    for (std::size_t i = 0; i <= layout_.more_targets.size(); ++i) {
        const std::size_t target = i == 0 ? layout_.target : layout_.more_targets[i - 1];
        if (is_blank(row, target)) continue;
        if (has_source) {
            if (!joined) joined = !layout_.threshold || meets_threshold(row);
            add_edge(row.cells[layout_.source], row.cells[target], row.line, *joined);
        } else if (!first_short) {
            first_short.emplace(row.line, row.text);
        }
    }
}

// A delimiter between stray quotation marks shifts the later cells.
void TableScan::check_strays(const Row& row) const {
    if (row.cells.size() <= layout_.header.size()) return;
    std::size_t last = std::max(layout_.source, layout_.target);
    for (const std::size_t target : layout_.more_targets) last = std::max(last, target);
    if (layout_.threshold) last = std::max(last, layout_.threshold->column);
    for (const Cell& cell : row.cells.first(std::min(last, row.cells.size()))) {
        if (cell.stray) throw ParseError(row.line, "a quotation mark is stray or not closed");
    }
}

bool TableScan::meets_threshold(const Row& row) {
    const Threshold& threshold = *layout_.threshold;
    const std::string cell(is_blank(row, threshold.column) ? "" : row.cells[threshold.column].text);
    if (!cell.empty() && cell.find_first_not_of("0123456789.eE+-") == cell.npos) {
        char* end = nullptr;
        const double weight = std::strtod(cell.c_str(), &end);
        if (*end == '\0') {
            ++weighed;
            return weight >= threshold.least;
        }
    }
    return threshold.keeps(row.line, cell, row.text);
}

bool TableScan::is_missing(const Cell& cell) const {
    const auto& marks = layout_.missing;
    return !cell.quoted && std::find(marks.begin(), marks.end(), cell.text) != marks.end();
}

void TableScan::add_edge(const Cell& source, const Cell& target, std::int64_t line, bool joined) {
    if (!layout_.missing.empty() && (is_missing(source) || is_missing(target))) {
        ++incomplete;
    } else if (joined) {
        add_pair(source, 'L', target, 'R', line);
    } else {
        add_vertex(source, 'L', line);
        add_vertex(target, 'R', line);
    }
}

void TableScan::add_vertex(const Cell& cell, char side, std::int64_t line) {
    ++lone;
    add_pair(cell, side, cell, side, line);
}

void TableScan::add_pair(const Cell& source, char from, const Cell& target, char to,
                         std::int64_t line) {
    if (source.stray || target.stray) throw ParseError(line, "a quotation mark is not closed");
    if (layout_.two_sides) {
        const Id u = number_copy(from + std::string(source.text), line);
        return ends.add(u, number_copy(to + std::string(target.text), line));
    }
    if (names.size() == 0 && waiting_.empty()) {
        const Id u = plain_number(source.text), v = plain_number(target.text);
        if (u != Scanner::kNoNumber && v != Scanner::kNoNumber) return ends.add(u, v);
        turn_numbers_into_names();
    }
    for (const Cell* cell : {&source, &target}) {
        names.prefetch(waiting_.emplace_back(cell->text, line).first);
        if (has_bare_name) continue;
        has_quoted_name |= cell->quoted;
        has_bare_name = !cell->quoted && cell->text != "NA" &&
                        cell->text.find_first_not_of("0123456789.e+-") != cell->text.npos;
    }
    // A name with a quote in it was unescaped, and lasts only as long as its row.
    const auto is_temporary = [](const Cell& cell) {
        return cell.quoted && cell.text.find('"') != cell.text.npos;
    };
    if (waiting_.size() >= kMostWaiting || is_temporary(source) || is_temporary(target)) {
        number_waiting();
    }
}

void TableScan::number_waiting() {
    for (std::size_t i = 0; i < waiting_.size(); i += 2) {
        const Id u = number(waiting_[i].first, waiting_[i].second);
        ends.add(u, number(waiting_[i + 1].first, waiting_[i].second));
    }
    waiting_.clear();
}

Id TableScan::number(const Name& name, std::int64_t line) {
    const Id place = names.number(name);
    if (place == std::ssize(name_lines)) name_lines.push_back(line);
    return place;
}

Id TableScan::number_copy(std::string text, std::int64_t line) {
    const std::size_t size = text.size();
    return number(Name(std::string_view(text.append(8, '\0')).substr(0, size)), line);
}

void TableScan::turn_numbers_into_names() {
    for_each_paced(ends.all(), [&](Id& end) { end = number_copy(std::to_string(end), 0); });
    ends.forget_sample();
}

}  // namespace wc2club::text
