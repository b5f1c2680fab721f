#include "kernel/kernel.hpp"

#include <algorithm>

namespace wc2club {
namespace {

// Sets to[j][i] = from[members[i]][members[j]]. Both relations are symmetric in meaning, and
// transposing moves whole words where picking columns would move single bits.
void select(const Kernel& parent, const Word* from, std::span<const Vertex> members,
            std::span<const Vertex> by_column, const Kernel& child, Word* to, Meter& meter) {
    Simd block[kWordBits];
    for (auto begin = by_column.begin(); begin != by_column.end();) {
        const int chunk = members[*begin] / (kSimdWords * kWordBits);
        const auto end = std::find_if(begin, by_column.end(), [&](Vertex i) {
            return members[i] / (kSimdWords * kWordBits) != chunk;
        });
        for (int word = 0; word < child.words; ++word) {
            for (int bit = 0; bit < kWordBits; ++bit) {
                block[bit] = Simd{};
                const int i = word * kWordBits + bit;
                if (i >= child.n) continue;
                const Word* row = from + std::size_t(members[i]) * parent.stride;
                std::memcpy(&block[bit], row + chunk * kSimdWords, sizeof(Simd));
            }
            transpose(block);
            for (auto j = begin; j != end; ++j) {
                const int column = members[*j];
                to[std::size_t(*j) * child.stride + word] =
                    block[column % kWordBits][column / kWordBits % kSimdWords];
            }
        }
        meter.tick(kSimdWords * 4 * child.n);
        begin = end;
    }
    meter.charge(std::int64_t{child.n} * (4 * parent.words + 32));
}

}  // namespace

// Sizes all arrays for the current labels. The matrices are left unset.
void Kernel::lay_out(bool may_be_narrow) {
    n = static_cast<int>(labels.size());
    cover.reset();
    weights.clear();
    heavy.clear();
    for (int v = 0; absorbed && v < n; ++v) {
        const auto twins = absorbed->find(labels[v]);
        if (twins == absorbed->end()) continue;
        weights.resize(n, 1);
        weights[v] += static_cast<int>(twins->second.size());
        heavy.push_back(v);
    }
    extra.assign(weights);
    words = words_for(n);
    is_narrow = may_be_narrow && words <= kMaxNarrow && heavy.empty();
    stride = is_narrow ? narrow_stride(words) : wide_stride(words);
    fixed.assign(stride, 0);
    alive.assign(stride, 0);
    std::fill_n(alive.begin(), n / kWordBits, ~Word{0});
    if (n % kWordBits) alive[n / kWordBits] = (Word{1} << n % kWordBits) - 1;
    if (!adjacent || adjacent.use_count() > 1) adjacent = std::make_shared<Words>();
    // Dropping a copy orders our writes after the reads of a thread that has just dropped its own.
    std::shared_ptr<Words>(adjacent).reset();
    for (Words* matrix : {adjacent.get(), &compatible}) {
        // The spare words let a whole vector be read from any row.
        matrix->clear();
        matrix->resize(std::size_t(n) * stride + kSimdWords);
        std::fill_n(matrix->end() - kSimdWords, kSimdWords, 0);
    }
}

void Kernel::assign(const Csr& graph, std::span<const Vertex> members,
                    std::shared_ptr<const Absorbed> twins, bool may_be_narrow, Positions& positions,
                    Meter& meter) {
    labels.clear();
    for (Vertex v : members) labels.push_back(graph.label(v));
    has_parent = false;
    absorbed = std::move(twins);
    lay_out(may_be_narrow);
    positions.assign(graph.n, members);
    std::int64_t arcs = 0;
    for (Vertex v : members) arcs += graph.degree(v);
    constexpr int kShortList = 24;  // mean degree, up to which reading whole lists is faster
    if (stride > 1 || arcs > kShortList * n) return fill_rows(graph, members, positions, meter);
    fill_words(graph, members, positions);
    meter.charge(2 * arcs + 8 * n);
}

// Each edge is read at its later end. Hubs tend to come first, so little of their lists is.
void Kernel::fill_rows(const Csr& graph, std::span<const Vertex> members,
                       const Positions& positions, Meter& meter) {
    Word* const edges = adjacent->data();
    for (std::size_t row = 0, end = std::size_t(n) * stride; row < end; row += stride) {
        for (int i = 0; i < stride; ++i) edges[row + i] = 0, compatible[row + i] = alive[i];
        meter.charge(words);
    }
    std::vector<Vertex> found(n + 1);
    for (int v = 0; v < n; ++v) {
        int count = 0, seen = 0;
        for (Vertex w : graph.neighbors(members[v])) {
            if (w > members[v]) break;
            found[count] = positions[w];
            count += positions[w] >= 0;
            ++seen;
        }
        for (Vertex w : std::span(found).first(count)) {
            set_bit(&edges[std::size_t(v) * stride], w);
            set_bit(&edges[std::size_t(w) * stride], v);
        }
        meter.charge(2 * seen + 3 * count + 8);
    }
}

// For the thousands of tiny kernels of a mesh. Short lists are read whole: their ends are easier to
// predict, and a row of one word stays in a register.
void Kernel::fill_words(const Csr& graph, std::span<const Vertex> members,
                        const Positions& positions) {
    Word* const edges = adjacent->data();
    for (int v = 0; v < n; ++v) {
        Word row = 0;
        for (Vertex w : graph.neighbors(members[v]))
            row |= Word{positions[w] >= 0} << (positions[w] & 63);
        edges[v] = row;
        compatible[v] = alive[0];
    }
}

void Kernel::assign(const Kernel& parent, std::span<const Vertex> members, const Word* parent_fixed,
                    bool may_be_narrow, Meter& meter) {
    labels.clear();
    for (Vertex v : members) labels.push_back(parent.labels[v]);
    has_parent = true;
    absorbed = parent.absorbed;
    lay_out(may_be_narrow);
    for (int v = 0; v < n; ++v) {
        if (test_bit(parent_fixed, members[v])) set_bit(fixed.data(), v);
    }
    std::vector<Vertex> by_column(parent.n, -1);
    for (int v = 0; v < n; ++v) by_column[members[v]] = v;
    int kept = 0;
    for (Vertex v : by_column) kept += (by_column[kept] = v) >= 0;
    by_column.resize(kept);
    for (Words* matrix : {adjacent.get(), &compatible}) {
        for (int v = 0; v < n; ++v) {
            for (int i = words; i < stride; ++i) (*matrix)[std::size_t(v) * stride + i] = 0;
            meter.charge(4);
        }
    }
    select(parent, parent.adjacent->data(), members, by_column, *this, adjacent->data(), meter);
    select(parent, parent.compatible.data(), members, by_column, *this, compatible.data(), meter);
}

std::vector<Vertex> Kernel::to_input(std::span<const Vertex> members) const {
    std::vector<Vertex> all;
    for (Vertex v : members) {
        all.push_back(labels[v]);
        if (weight(v) == 1) continue;
        const std::vector<Vertex>& twins = absorbed->at(labels[v]);
        all.insert(all.end(), twins.begin(), twins.end());
    }
    return all;
}

Subgraph Kernel::to_subgraph(std::span<const Vertex> members) const {
    Bitset<kWide> chosen(words);
    std::vector<Vertex> place(n);
    Subgraph sub;
    for (Vertex v : members) {
        chosen.set(v);
        place[v] = static_cast<Vertex>(sub.labels.size());
        sub.labels.push_back(v);
    }
    for (Vertex v : members) {
        // A narrow row is followed by the next one, whose bits are never among the chosen.
        chosen.each_and(adjacent->data() + std::size_t(v) * stride,
                        [&](int w) { sub.targets.push_back(place[w]); });
        sub.offsets.push_back(std::ssize(sub.targets));
    }
    return sub;
}

}  // namespace wc2club
