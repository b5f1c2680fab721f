#include "reduction/common_neighbors.hpp"

namespace wc2club {
namespace {

// The same on all instruction sets, so that they count the same work.
constexpr int kBlockWords = 8, kBlock = kBlockWords * kWordBits;

// Where the lowest plane has a word of a row.
std::size_t place(std::size_t word, int planes) {
    return word / kBlockWords * (planes + 1) * kBlockWords + word % kBlockWords;
}

// Calls `run` with a small number as a constant, so that the planes stay in registers.
template <int Small = 0, class Run>
void with_planes(int planes, Run run) {
    if constexpr (Small > 4) {
        run(planes);
    } else {
        planes == Small ? run(std::integral_constant<int, Small>())
                        : with_planes<Small + 1>(planes, run);
    }
}

}  // namespace

HubRows::HubRows(const Context& context, const Csr& graph, const Blocks& blocks)
    : words_((graph.n / kBlock + 1) * kBlockWords), place_(graph.n, -1) {
    // A row of bits beats a list from degree 8 + n / 256 on. The longest lists get the memory.
    constexpr int kRowDegree = 8, kRowFrom = 256, kRowBytes = 128 << 20;
    if (!counts_wedges(context.rule)) return;
    const int least = context.techniques.eager ? 3 : kRowDegree + graph.n / kRowFrom;
    std::vector<Vertex> hubs = all_vertices(graph);
    std::erase_if(hubs, [&](Vertex v) { return graph.degree(v) < least; });
    std::ranges::stable_sort(hubs, {}, [&](Vertex v) { return -graph.degree(v); });
    hubs.resize(std::min(hubs.size(), kRowBytes / sizeof(Word) / words_));
    bits_.resize(hubs.size() * words_);
    rows_.resize(hubs.size());
    for (int i = 0; Vertex v : hubs) place_[v] = i++;
    blocks.run(graph.n, [&](Vertex begin, Vertex end, Meter& meter) {
        for (Vertex v = begin; v < end; ++v) {
            if (place_[v] < 0) continue;
            Word* const row = &bits_[std::size_t(place_[v]) * words_];
            std::fill_n(row, words_, 0);
            const auto list = graph.neighbors(v);
            for (Vertex w : list) set_bit(row, w);
            rows_[place_[v]] = {row, list.front() / kWordBits, list.back() / kWordBits};
            meter.charge(words_ + graph.degree(v));
        }
    });
}

// Renews the set of alive vertices. An old one only makes the counts too high.
void CommonNeighbors::refresh_alive(const LiveGraph& live) {
    constexpr std::int64_t kWorkPerRefresh = 32;  // per vertex between calls, so they cost little
    planes_ = std::bit_width(unsigned(context_.rule.paths - 1));
    if (counters_.empty()) {
        counters_.resize(std::size_t(rows_.words()) * (planes_ + 1), 0);
        found_.resize(rows_.words());
        alive_.resize(rows_.words(), 0);
        add_rows({}, true);
    }
    for (Vertex first = 0; first < live.graph.n; first += kWordBits) {
        Word word = 0;
        for (int i = std::min(kWordBits, live.graph.n - first); i-- > 0;)
            word = word << 1 | live.has(first + i);
        alive_[first / kWordBits] = word;
    }
    context_.meter.charge(live.graph.n);
    next_refresh_ = context_.meter.work() + context_.threshold(kWorkPerRefresh * live.graph.n);
}

void CommonNeighbors::add(std::span<const Vertex> list) {
    context_.meter.charge(list.size() * (planes_ + 2) / 2);
    with_planes(planes_, [&, counters = counters_.data()](auto planes) {
        for (std::size_t x : list) {
            Word* word = counters + place(x / kWordBits, planes);
            Word carry = Word{1} << x % kWordBits;
            for (int p = 0; p < planes; ++p, word += kBlockWords) carry &= ~(*word ^= carry);
            *word |= carry;
        }
    });
}

int CommonNeighbors::add_rows(std::span<const Word* const> rows, bool resets) {
    context_.meter.charge((std::ssize(rows) + 2) * rows_.words() * (planes_ + 2) / 8);
    Simd total{};
    with_planes(planes_, [&](auto planes) {
        const unsigned preset = (1u << planes) - context_.rule.paths;
        Word *const counters = counters_.data(), *const found = found_.data();
        const Word* const alive = alive_.data();
        Simd sums[31];
        for (std::size_t i = 0, words = rows_.words(); i < words; i += kSimdWords) {
            Word* const first = counters + place(i, planes);
            for (int p = 0; p < planes; ++p) sums[p] = load(first + p * kBlockWords);
            Simd full = load(first + planes * kBlockWords);
            const bool is_filled = int(i) + kSimdWords > filled_.first && int(i) <= filled_.second;
            for (const Word* row : is_filled ? rows : rows.first(0)) {
                Simd carry = load(row + i);
                for (int p = 0; p < planes; ++p) carry &= ~(sums[p] ^= carry);
                full |= carry;
            }
            for (int p = 0; p < planes; ++p)
                store(first + p * kBlockWords, resets ? Simd{} - Word{preset >> p & 1} : sums[p]);
            store(first + planes * kBlockWords, resets ? Simd{} : full);
            full &= load(alive + i);
            store(found + i, full);
            total += ones(full);
        }
    });
    return sum(total);
}

int CommonNeighbors::count(const LiveGraph& live, Vertex v) {
    constexpr int kEarlyEndFrom = 10'000;  // size to beat
    // A count may end once it exceeds the size to beat. But exact counts give a better order of the
    // roots, which stops mattering only where all their kernels are large.
    const bool is_large = context_.to_beat() > kEarlyEndFrom;
    return count(live, v, context_.techniques.eager ? v % 4 == 1 : is_large);
}

const Word* CommonNeighbors::ball(const LiveGraph& live, Vertex v) {
    count(live, v, false);
    return found_.data();
}

int CommonNeighbors::count(const LiveGraph& live, Vertex v, bool may_end) {
    const Rule& rule = context_.rule;
    const auto neighbors = live.graph.neighbors(v);
    if (context_.meter.work() >= next_refresh_) refresh_alive(live);
    hubs_.clear();
    others_.clear();
    filled_ = {rows_.words(), 0};
    for (Vertex w : neighbors) {
        if (!live.has(w)) continue;
        const HubRows::Row* row = rows_.of(w);
        row ? hubs_.push_back(row->bits) : others_.push_back(w);
        if (row)
            filled_ = {std::min(filled_.first, row->first), std::max(filled_.second, row->last)};
    }
    constexpr int kRowsAtOnce = 16;  // rows that share the cost of a pass over the counters
    const std::size_t group = context_.techniques.eager ? 2 : kRowsAtOnce;
    // The longest lists come first, and may show that v stays.
    if (may_end && hubs_.size() > group) std::ranges::sort(hubs_);
    std::span<const Word* const> hubs = hubs_;
    for (; hubs.size() > group; hubs = hubs.subspan(group)) {
        if (add_rows(hubs.first(group), false) > context_.to_beat() && may_end) {
            add_rows({}, true);
            return live.graph.n;
        }
    }
    for (Vertex w : others_) __builtin_prefetch(live.graph.neighbors(w).data());
    for (Vertex w : others_) add(live.graph.neighbors(w));
    if (rule.edges_too) add(neighbors);
    int found = add_rows(hubs, true);
    // An edge that lacks paths does not count towards v's degree, where edges need them.
    int degree = 0;
    for (Vertex w : neighbors) {
        const bool has_paths = test_bit(found_.data(), w);
        const bool counts = live.has(w) && (has_paths || !rule.edges_too);
        degree += counts;
        found += counts && !has_paths;
        if (counts) set_bit(found_.data(), w);
    }
    return degree < rule.degree ? 0 : found - FAULT(common_neighbors);
}

}  // namespace wc2club
