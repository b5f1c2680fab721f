// Turns lists of vertex pairs into a simple undirected graph in compressed sparse rows.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "checkpoint.hpp"

namespace wc2club::text {

using Vertex = std::int32_t;
// A number as a file writes it, before it is known to be a vertex.
using Id = std::int64_t;

inline constexpr Id kMaxVertices = std::numeric_limits<Vertex>::max();

// Rows are ascending and symmetric, without loops or repeats. The counts say what was left out.
struct Csr {
    std::vector<std::int64_t> offsets;
    std::vector<Vertex> targets;
    std::int64_t loops = 0;
    std::int64_t repeats = 0;  // pairs given again in the same direction
    std::int64_t mutual = 0;   // edges given in both directions
};

// Most rows are short. Counting the smaller values places each one without a branch to mispredict.
template <class T>
void sort_row(std::span<T> row) {
    constexpr std::size_t kShort = 64;  // entries; the counting takes their square
    if (row.size() > kShort) return sort_paced(row);
    std::array<T, kShort> sorted;
    std::array<std::uint8_t, kShort> equals{};
    for (const T value : row) {
        std::uint32_t smaller = 0;
        for (const T other : row) smaller += other < value;
        sorted[smaller + equals[smaller]++] = value;
    }
    std::copy_n(sorted.begin(), row.size(), row.begin());
}

// `ends` holds u0, v0, u1, v1, ..., each from `first` to `first + n - 1`.
Csr build_csr(std::span<const Id> ends, Id n, Id first);

// The subgraph on these distinct vertices, numbered in the order given.
Csr induced(std::span<const std::int64_t> offsets, std::span<const Vertex> targets,
            std::span<const Id> vertices);

// The least and the greatest id, or zeros if there are none.
std::pair<Id, Id> id_range(std::span<const Id> ends);

// Replaces each id by its rank among the distinct ids, and returns those in ascending order.
std::vector<Id> rank_ids(std::span<Id> ends);

}  // namespace wc2club::text
