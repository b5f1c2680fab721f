#include "metis.hpp"

#include <random>
#include <string>

#include "scanner.hpp"

namespace wc2club::text {
namespace {

using std::to_string;

constexpr std::string_view kComments = "%#";
constexpr int kRowsPerCheckpoint = 128;  // few, since a row may be long
constexpr Id kWordsAtOnce = 512;         // so that the buffers stay in the fastest cache
const std::uint64_t kHashKey = std::uint64_t{std::random_device()()} << 32 | std::random_device()();

struct Header {
    std::int64_t line = 0;
    Id n = 0;
    Id m = 0;
    Id fmt = 0;
    Id vertex_values = 0;  // the size and the weights that open each line
    bool edge_weights = false;
    bool multigraph = false;
};

// Moves to the first word of the next line that counts; false at the end of the text.
bool find_line(Scanner& in, bool skip_empty) {
    for (; !in.done(); in.next_line()) {
        in.skip_blanks();
        if (!in.at_any(kComments) && !(skip_empty && in.at_break())) return true;
    }
    return false;
}

Header read_header(Scanner& in, bool multigraph = false) {
    find_line(in, true);
    Header header{.line = in.line(), .multigraph = multigraph};
    header.n = in.number("the METIS header 'n m'");
    header.m = in.number("the number of edges in the METIS header");
    const Id fmt = in.at_break() ? 0 : in.number("the METIS header's fmt");
    const Id ncon = in.at_break() ? 0 : in.number("the METIS header's ncon");
    if (!in.at_break()) in.expected("the end of the METIS header 'n m fmt ncon'");
    if (fmt > 111 || fmt / 10 % 10 > 1 || fmt % 10 > 1) {
        in.fail("the header's fmt is " + to_string(fmt) + ", but its digits must be 0 or 1");
    }
    if (header.n > kMaxVertices) {
        in.fail("the header claims " + to_string(header.n) + " vertices; the limit is " +
                to_string(kMaxVertices));
    }
    header.fmt = fmt;
    header.vertex_values = multigraph ? 0 : fmt / 100 + fmt / 10 % 10 * std::max<Id>(ncon, 1);
    header.edge_weights = fmt % 10 == 1;
    in.next_line();
    return header;
}

void skip_weight(Scanner& in, const char* what) {
    const Scanner start = in;
    if (in.digits() == Scanner::kNoNumber || !in.at_word_end()) {
        // METIS itself wants integers, but other programs write any real number.
        in = start;
        if (!in.at_any("0123456789+-.")) start.expected(what);
        while (in.at_any("0123456789+-.eE")) in.take(in.peek());
        if (!in.at_word_end()) start.expected(what);
    }
    in.skip_blanks();
}

// Tests that each edge is listed at both ends: the hashes of (u, v) and (v, u) add up to 0. That is
// far faster than looking each entry up. The key is random, so in any file the hashes of one-way
// edges cancel only with a chance of about 2^-64.
std::uint64_t signed_hash(std::uint64_t from, std::uint64_t to) {
    std::uint64_t hash = kHashKey + std::min(from << 32 | to, to << 32 | from);
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
    hash ^= hash >> 31;
    const std::uint64_t sign = -std::uint64_t{from > to};
    return (hash ^ sign) - sign;
}

class MetisReader {
  public:
    MetisReader(std::string_view text, bool skip_empty, bool multigraph, bool keep_values)
        : in_(text),
          header_(read_header(in_, multigraph)),
          body_(in_),
          skip_empty_(skip_empty || header_.vertex_values > 0),
          keep_values_(keep_values) {
        // The text bounds both counts, so a false header cannot claim memory.
        csr_.offsets.reserve(std::min<Id>(header_.n, std::ssize(text)) + 1);
        csr_.targets.reserve(std::min<Id>(2 * header_.m, std::ssize(text) / 2));
        csr_.offsets.push_back(0);
    }

    // Reads up to n lines; false if more follow.
    bool read_rows() {
        if (!skip_empty_ && !header_.edge_weights && find_line(in_, false)) read_plain_rows();
        while (rows() < header_.n && find_line(in_, skip_empty_)) {
            if (keep_values_) keep_row_values();
            read_row();
        }
        return !find_line(in_, true);
    }

    Id rows() const { return std::ssize(csr_.offsets) - 1; }

    [[noreturn]] void fail_on_extra_line() const {
        in_.fail("more vertex lines than the " + to_string(header_.n) +
                 " that the header announces (a blank line is a vertex without neighbours)");
    }

    MetisGraph finish() && {
        // Lines joined by line breaks leave no trace of a last vertex without neighbours.
        if (rows() == header_.n - 1 && rows() > 0 && header_.vertex_values == 0 && edges_agree()) {
            csr_.offsets.push_back(csr_.offsets.back());
        }
        if (rows() < header_.n) {
            throw ParseError(in_.line() - 1, "the file ends after " + to_string(rows()) +
                                                 " of the " + to_string(header_.n) +
                                                 " vertices that the header announces; "
                                                 "it may be cut off");
        }
        if (balance_ != 0) check_symmetry();
        if (!edges_agree()) {
            throw ParseError(header_.line, "the header announces " + to_string(header_.m) +
                                               " edges, but the file holds " +
                                               to_string(csr_.targets.size() / 2));
        }
        csr_.repeats = (csr_.repeats + 1) / 2;
        return {std::move(csr_), header_.edge_weights || header_.vertex_values > 0,
                std::move(entries_), std::move(vertex_values_),
                header_.fmt >= 100 && !header_.multigraph};
    }

  private:
    // A pass of its own, which keeps `read_row` fast.
    void keep_row_values() {
        Scanner in = in_;
        for (Id i = 0; i < header_.vertex_values; ++i) skip_weight(in, "a vertex weight");
        if (header_.vertex_values > 0) vertex_values_.append(in.since(in_)) += '\n';
        while (header_.edge_weights && !in.at_break()) {
            entries_.ends.push_back(rows() + 1);
            entries_.ends.push_back(in.number("a neighbour's number"));
            const Scanner start = in;
            skip_weight(in, "an edge weight");
            entries_.values.append(in.since(start)) += '\n';
        }
    }

    // Reads rows while they hold only blanks and ascending neighbours, and end in LF. It is one
    // loop, so no end of a row is mispredicted. All else, and every fault, is left to `read_row`.
    void read_plain_rows() {
        Scanner in = in_;
        const Id n = header_.n;
        Id self = 1, previous = 0;
        std::uint64_t balance = 0;
        std::array<Vertex, kWordsAtOnce> targets;
        std::array<std::int64_t, kWordsAtOnce> ends;
        for (Id left = 0, words = 0; left == 0 && self <= n;) {
            checkpoint(words += kWordsAtOnce);
            const Id first = self, before = std::ssize(csr_.targets);
            Id count = 0;
            for (left = std::min(kWordsAtOnce, n + 1 - self); left > 0; --left) {
                Scanner after = in;
                const auto [neighbour, next] = after.short_word();
                const bool is_last = next == '\n';
                if (!(is_last | (next == ' '))) break;
                if (neighbour != Scanner::kNoNumber) [[likely]] {
                    if (neighbour <= previous || neighbour > n || neighbour == self) break;
                    balance += signed_hash(self, neighbour);
                    targets[count++] = static_cast<Vertex>(neighbour - 1);
                    previous = neighbour;
                }
                in = after;
                ends[self - first] = before + count;
                self += is_last;
                previous &= Id{is_last} - 1;
            }
            csr_.targets.insert(csr_.targets.end(), targets.begin(), targets.begin() + count);
            csr_.offsets.insert(csr_.offsets.end(), ends.begin(), ends.begin() + (self - first));
        }
        // The row that was begun is taken back.
        for (; std::ssize(csr_.targets) > csr_.offsets.back(); csr_.targets.pop_back())
            balance -= signed_hash(self, csr_.targets.back() + 1);
        balance_ = balance;
        in_.skip_lines(rows(), in.since(in_));
    }

    void read_row() {
        // A local copy stays in registers.
        Scanner in = in_;
        const Id self = rows() + 1, n = header_.n;
        const bool weighted = header_.edge_weights;
        auto& targets = csr_.targets;
        for (Id i = 0; i < header_.vertex_values; ++i) skip_weight(in, "a vertex weight");
        if (self % kRowsPerCheckpoint == 0) checkpoint();
        bool ascending = true;
        for (Id previous = 0; !in.at_break();) {
            const Id neighbour = in.number("a neighbour's number");
            if (neighbour < 1 || neighbour > n) [[unlikely]] {
                in.fail("neighbour " + to_string(neighbour) + " is out of range 1.." +
                        to_string(n));
            }
            if (weighted) skip_weight(in, "an edge weight");
            if (neighbour == self) [[unlikely]] {
                ++csr_.loops;
                continue;
            }
            ascending &= neighbour > previous;
            previous = neighbour;
            targets.push_back(static_cast<Vertex>(neighbour - 1));
        }
        if (!ascending) {
            const auto row = targets.begin() + csr_.offsets.back();
            sort_row(std::span(row, targets.end()));
            const auto repeats = std::unique(row, targets.end());
            csr_.repeats += targets.end() - repeats;
            targets.erase(repeats, targets.end());
        }
        for (const Vertex v : std::span(targets).subspan(csr_.offsets.back()))
            balance_ += signed_hash(self, v + 1);
        csr_.offsets.push_back(std::ssize(targets));
        in.next_line();
        in_ = in;
    }

    // Writers differ on whether m counts loops and repeated edges, or even each entry.
    bool edges_agree() const {
        const Id simple = std::ssize(csr_.targets);
        if (header_.multigraph && header_.m == simple + csr_.repeats + csr_.loops) return true;
        return simple <= 2 * header_.m && 2 * header_.m <= simple + csr_.repeats + 2 * csr_.loops;
    }

    // Rows ascend, so vertices taken in order must use up each later row from its front.
    void check_symmetry() const {
        const auto& offsets = csr_.offsets;
        const auto& targets = csr_.targets;
        struct Rest {
            std::int64_t at, end;
        };
        std::vector<Rest> unmatched(header_.n);
        for (Vertex v = 0; v < header_.n; ++v) unmatched[v] = {offsets[v], offsets[v + 1]};
        for (Vertex u = 0; u < header_.n; ++u) {
            if (u % kRowsPerCheckpoint == 0) checkpoint();
            for (auto [at, end] = unmatched[u]; at < end; ++at) {
                const Vertex v = targets[at];
                Rest& back = unmatched[v];
                if (v < u || back.at == back.end || targets[back.at] > u) fail_on_one_way(u, v);
                if (targets[back.at] < u) fail_on_one_way(v, targets[back.at]);
                ++back.at;
            }
        }
    }

    [[noreturn]] void fail_on_one_way(Vertex u, Vertex v) const {
        Scanner in = body_;
        for (Vertex row = 0; find_line(in, skip_empty_) && row < u; ++row) in.next_line();
        const std::string from = to_string(u + 1), to = to_string(v + 1);
        in.fail("vertex " + from + " lists " + to + ", but vertex " + to + " does not list " +
                from + "; METIS lists each edge at both ends");
    }

    Scanner in_;
    const Header header_;
    const Scanner body_;
    const bool skip_empty_;
    const bool keep_values_;
    Csr csr_;
    std::uint64_t balance_ = 0;  // of `signed_hash` over the rows
    Edges entries_;
    std::string vertex_values_;
};

MetisGraph read_metis(std::string_view text, bool multigraph, bool keep_values) {
    MetisReader reader(text, false, multigraph, keep_values);
    if (reader.read_rows()) return std::move(reader).finish();
    // Too many lines: the blank ones are mere spacing if exactly n others remain.
    MetisReader spaced(text, true, multigraph, keep_values);
    if (!spaced.read_rows() || spaced.rows() != reader.rows()) reader.fail_on_extra_line();
    return std::move(spaced).finish();
}

}  // namespace

MetisGraph parse_metis(std::string_view text, bool keep_values) {
    Scanner in(text);
    if (read_header(in).fmt != 100) return read_metis(text, false, keep_values);
    // In METIS each line then opens with a size. DIMACS10 marks its multigraphs so, without sizes.
    try {
        return read_metis(text, false, keep_values);
    } catch (const ParseError& with_sizes) {
        try {
            return read_metis(text, true, keep_values);
        } catch (const ParseError& without) {
            throw with_sizes.line > without.line ? with_sizes : without;
        }
    }
}

}  // namespace wc2club::text
