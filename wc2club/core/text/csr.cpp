#include "csr.hpp"

#include <numeric>
#include <stdexcept>

namespace wc2club::text {
namespace {

// Until repeats are merged, an entry is twice the neighbour, plus one if the pair named the
// neighbour first. That tells a repeated pair from the two directions of one edge.
using Entry = std::uint32_t;

// Ends by which a row is fetched early. In the file's order, most writes would wait for memory.
constexpr std::size_t kLookAhead = 32;

void merge_repeats(Csr& csr, Entry* entries) {
    std::int64_t kept = 0, begin = 0;
    for (std::size_t v = 1; v < csr.offsets.size(); ++v) {
        const std::span row(entries + begin, entries + csr.offsets[v]);
        checkpoint(row.size() > 256 ? 0 : v);  // at once before sorting a long row
        if (!std::is_sorted(row.begin(), row.end())) sort_row(row);
        Entry previous = std::numeric_limits<Entry>::max();
        for (const Entry entry : row) {
            if (entry == previous) {
                ++csr.repeats;
            } else if (entry / 2 == previous / 2) {
                ++csr.mutual;
            } else {
                entries[kept++] = entry / 2;
            }
            previous = entry;
        }
        begin = csr.offsets[v];
        csr.offsets[v] = kept;
    }
    // Both ends of an edge have counted it.
    csr.repeats /= 2;
    csr.mutual /= 2;
    csr.targets.resize(kept);
    if (4 * csr.targets.size() < 3 * csr.targets.capacity()) csr.targets.shrink_to_fit();
}

std::vector<Id> rank_by_table(std::span<Id> ends, Id low, std::size_t range) {
    // Bytes stay in the cache, and most files use each id of their range and need no more.
    std::vector<std::uint8_t> used(range + 1);
    for_each_paced(ends, [low, used = used.data()](Id id) { used[id - low] = 1; });
    std::vector<Id> ids;
    ids.reserve(std::count(used.begin(), used.end(), 1));
    for (std::size_t i = 0; i <= range; ++i) {
        if (used[i] != 0) ids.push_back(low + static_cast<Id>(i));
    }
    if (ids.size() <= range) {
        std::vector<Vertex> rank(range + 1);
        for (Vertex next = 0; const Id id : ids) rank[id - low] = next++;
        for_each_paced(ends, [low, rank = rank.data()](Id& id) { id = rank[id - low]; });
    } else if (low != 0) {
        for_each_paced(ends, [low](Id& id) { id -= low; });
    }
    return ids;
}

// Numbers ids in the order they come, by open addressing.
class Numbering {
  public:
    Id number(Id id) {
        if (2 * ids_.size() >= slots_.size()) grow();
        Slot& slot = find(id);
        if (slot.number < 0) {
            slot = {id, std::ssize(ids_)};
            ids_.push_back(id);
        }
        return slot.number;
    }

    const std::vector<Id>& ids() const { return ids_; }

  private:
    struct Slot {
        Id id = 0;
        Id number = -1;
    };

    Slot& find(Id id) {
        constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
        std::size_t at = static_cast<std::uint64_t>(id) * kGoldenRatio >> (64 - bits_);
        while (slots_[at].number >= 0 && slots_[at].id != id) at = (at + 1) & (slots_.size() - 1);
        return slots_[at];
    }

    void grow() {
        slots_.assign(std::size_t{1} << ++bits_, Slot{});
        Id number = 0;
        for_each_paced(std::span(ids_), [&](Id id) { find(id) = {id, number++}; });
    }

    int bits_ = 4;
    std::vector<Slot> slots_;
    std::vector<Id> ids_;
};

std::vector<Id> rank_by_hashing(std::span<Id> ends) {
    Numbering numbering;
    for_each_paced(ends, [&](Id& id) { id = numbering.number(id); });
    std::vector<Id> ids = numbering.ids();
    sort_paced(std::span(ids));
    std::vector<Vertex> rank(ids.size());
    Vertex next = 0;
    for_each_paced(std::span(ids), [&](Id id) { rank[numbering.number(id)] = next++; });
    for_each_paced(ends, [&](Id& id) { id = rank[id]; });
    return ids;
}

}  // namespace

Csr build_csr(std::span<const Id> ends, Id n, Id first) {
    if (n < 0 || n > kMaxVertices) throw std::invalid_argument("too many vertices");
    if (ends.size() % 2 != 0) throw std::invalid_argument("an edge lacks its second vertex");
    const auto outside = [&](Id id) { return id < first || id >= first + n; };
    Csr csr;
    // Shifted by one place, so that filling the rows leaves their ends in offsets[1..n].
    csr.offsets.assign(n + 2, 0);
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        checkpoint(i);
        if (outside(ends[i]) || outside(ends[i + 1])) {
            throw std::invalid_argument("an edge names a vertex that the graph lacks");
        }
        if (ends[i] == ends[i + 1]) {
            ++csr.loops;
        } else {
            ++csr.offsets[ends[i] - first + 2];
            ++csr.offsets[ends[i + 1] - first + 2];
        }
    }
    std::partial_sum(csr.offsets.begin(), csr.offsets.end(), csr.offsets.begin());
    csr.targets.resize(csr.offsets.back());
    csr.offsets.pop_back();
    auto* entries = reinterpret_cast<Entry*>(csr.targets.data());
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        checkpoint(i);
        if (i + kLookAhead + 1 < ends.size()) {
            __builtin_prefetch(entries + csr.offsets[ends[i + kLookAhead] - first + 1]);
            __builtin_prefetch(entries + csr.offsets[ends[i + kLookAhead + 1] - first + 1]);
        }
        const auto u = static_cast<Entry>(ends[i] - first);
        const auto v = static_cast<Entry>(ends[i + 1] - first);
        if (u == v) continue;
        entries[csr.offsets[u + 1]++] = 2 * v;
        entries[csr.offsets[v + 1]++] = 2 * u + 1;
    }
    merge_repeats(csr, entries);
    return csr;
}

Csr induced(std::span<const std::int64_t> offsets, std::span<const Vertex> targets,
            std::span<const Id> vertices) {
    const Id n = std::ssize(offsets) - 1;
    std::vector<Vertex> place(n, -1);
    std::int64_t degrees = 0;
    for (Vertex next = 0; const Id v : vertices) {
        if (v < 0 || v >= n) throw std::out_of_range("the graph lacks this vertex");
        place[v] = next++;
        degrees += offsets[v + 1] - offsets[v];
    }
    const bool ascending = std::is_sorted(vertices.begin(), vertices.end());
    Csr csr;
    csr.offsets.reserve(vertices.size() + 1);
    csr.offsets.push_back(0);
    csr.targets.reserve(degrees);
    for_each_paced(vertices, [&](Id v) {
        for (auto at = offsets[v]; at < offsets[v + 1]; ++at) {
            if (const Vertex w = place[targets[at]]; w >= 0) csr.targets.push_back(w);
        }
        if (!ascending) sort_row(std::span(csr.targets).subspan(csr.offsets.back()));
        csr.offsets.push_back(std::ssize(csr.targets));
    });
    csr.targets.shrink_to_fit();
    return csr;
}

std::pair<Id, Id> id_range(std::span<const Id> ends) {
    if (ends.empty()) return {0, 0};
    Id low = ends[0], high = ends[0];
    for (const Id id : ends) {
        low = std::min(low, id);
        high = std::max(high, id);
    }
    return {low, high};
}

std::vector<Id> rank_ids(std::span<Id> ends) {
    if (ends.empty()) return {};
    const auto [low, high] = id_range(ends);
    const std::uint64_t range = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    // The table is faster, and is used while it is no larger than the input.
    return range <= 2 * ends.size() ? rank_by_table(ends, low, range) : rank_by_hashing(ends);
}

}  // namespace wc2club::text
