#include "graph/kernel.hpp"

#include <algorithm>

namespace wc2club {
namespace {

using Bits = Lane<kWide>::Bits;
constexpr int kLaneWords = sizeof(Bits) / sizeof(Word);

// Transposes four 64 x 64 bit blocks that lie side by side, by swapping ever smaller quarters.
void transpose(Bits (&rows)[kWordBits]) {
    Word mask = 0xFFFFFFFF;
    for (int half = kWordBits / 2; half > 0; half /= 2, mask ^= mask << half) {
        for (int base = 0; base < kWordBits; base += 2 * half) {
            for (int i = base; i < base + half; ++i) {
                const Bits swapped = ((rows[i] >> half) ^ rows[i + half]) & mask;
                rows[i] ^= swapped << half;
                rows[i + half] ^= swapped;
            }
        }
    }
}

// Sets to[j][i] = from[members[i]][members[j]]. Both relations are symmetric in meaning, and
// transposing moves whole words where picking columns would move single bits.
void select(const Kernel& parent, const Word* from, std::span<const Vertex> members,
            const Kernel& child, Word* to) {
    std::vector<Vertex> by_column(members.size());
    for (int i = 0; i < child.n; ++i) by_column[i] = i;
    std::ranges::sort(by_column, {}, [&](Vertex i) { return members[i]; });
    Bits block[kWordBits];
    for (auto begin = by_column.begin(); begin != by_column.end();) {
        const int lane = members[*begin] / (kLaneWords * kWordBits);
        const auto end = std::find_if(begin, by_column.end(), [&](Vertex i) {
            return members[i] / (kLaneWords * kWordBits) != lane;
        });
        for (int word = 0; word < child.words; ++word) {
            for (int bit = 0; bit < kWordBits; ++bit) {
                block[bit] = Bits{};
                const int i = word * kWordBits + bit;
                if (i >= child.n) continue;
                const Word* row = from + std::size_t(members[i]) * parent.stride;
                std::memcpy(&block[bit], row + lane * kLaneWords, sizeof(Bits));
            }
            transpose(block);
            for (auto j = begin; j != end; ++j) {
                const int column = members[*j];
                to[std::size_t(*j) * child.stride + word] =
                    block[column % kWordBits][column / kWordBits % kLaneWords];
            }
        }
        begin = end;
    }
}

}  // namespace

void Kernel::reset(int size) {
    n = size;
    words = words_for(n);
    stride = stride_for(words);
    labels.resize(n);
    cover.reset();
    // The spare words let a whole lane be read from any row.
    adjacent.assign(std::size_t(n) * stride + kLaneWords, 0);
    compatible.assign(adjacent.size(), 0);
    fixed.assign(stride, 0);
    alive.assign(stride, 0);
    for (int v = 0; v < n; ++v) set_bit(alive.data(), v);
}

void Kernel::assign(const Csr& graph, std::span<const Vertex> members, Positions& positions) {
    reset(static_cast<int>(members.size()));
    positions.assign(graph.n, members);
    for (int v = 0; v < n; ++v) {
        labels[v] = graph.label(members[v]);
        Word* row = &adjacent[std::size_t(v) * stride];
        for (Vertex w : graph.neighbors(members[v])) {
            const int place = std::max(positions[w], 0);
            row[place >> 6] |= Word{positions[w] >= 0} << (place & 63);
        }
        for (int i = 0; i < words; ++i) compatible[std::size_t(v) * stride + i] = alive[i];
    }
}

void Kernel::assign(const Kernel& parent, std::span<const Vertex> members,
                    const Word* parent_fixed) {
    reset(static_cast<int>(members.size()));
    for (int v = 0; v < n; ++v) {
        labels[v] = parent.labels[members[v]];
        if (test_bit(parent_fixed, members[v])) set_bit(fixed.data(), v);
    }
    select(parent, parent.adjacent.data(), members, *this, adjacent.data());
    select(parent, parent.compatible.data(), members, *this, compatible.data());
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
        chosen.each_and(&adjacent[std::size_t(v) * stride],
                        [&](int w) { sub.targets.push_back(place[w]); });
        sub.offsets.push_back(std::ssize(sub.targets));
    }
    return sub;
}

}  // namespace wc2club
