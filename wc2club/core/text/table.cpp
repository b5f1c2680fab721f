#include "table.hpp"

#include <algorithm>

#include "scanner.hpp"

namespace wc2club::text {
namespace {

constexpr std::size_t kMostWaiting = 64;
// Sampling a row takes as long as reading it. A prime stride does not fall in step with the table.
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

}  // namespace

TableScan::TableScan(Dialect dialect, TableLayout layout)
    : samples(layout.last_sampled), splitter_(dialect), layout_(std::move(layout)) {}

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
    const auto same = [](const Cell& cell, const std::string& name) { return cell.text == name; };
    if (std::equal(cells.begin(), cells.end(), layout_.header.begin(), layout_.header.end(),
                   same)) {
        return;
    }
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
    const std::size_t source = layout_.source, target = layout_.target;
    if (layout_.lists && cells.size() == source + 1) {
        ++lone;
        add_edge(cells[source], cells[source], row.line);
    } else if (cells.size() <= std::max(source, target) || cells[source].text.empty() ||
               cells[target].text.empty()) {
        if (!first_short) first_short.emplace(row.line, row.text);
    } else {
        for (auto i = target; i < (layout_.lists ? cells.size() : target + 1); ++i) {
            if (!cells[i].text.empty()) add_edge(cells[source], cells[i], row.line);
        }
    }
}

void TableScan::add_edge(const Cell& source, const Cell& target, std::int64_t line) {
    if (source.stray || target.stray) throw ParseError(line, "a quotation mark is not closed");
    for (const std::string& mark : layout_.missing) {
        if ((source.text == mark && !source.quoted) || (target.text == mark && !target.quoted)) {
            ++incomplete;
            return;
        }
    }
    if (layout_.two_sides) {
        const Id u = number_copy('L' + std::string(source.text), line);
        return ends.add(u, number_copy('R' + std::string(target.text), line));
    }
    if (names.size() == 0 && waiting_.empty()) {
        const Id u = plain_number(source.text), v = plain_number(target.text);
        if (u != Scanner::kNoNumber && v != Scanner::kNoNumber) return ends.add(u, v);
        turn_numbers_into_names();
    }
    for (const Cell* cell : {&source, &target}) {
        names.prefetch(waiting_.emplace_back(cell->text, line).first);
    }
    // A name with a quote in it was unescaped, and lasts only as long as its row.
    const auto is_fleeting = [](const Cell& cell) {
        return cell.quoted && cell.text.find('"') != cell.text.npos;
    };
    if (waiting_.size() >= kMostWaiting || is_fleeting(source) || is_fleeting(target)) {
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
