// What all files of the checker use. It is one translation unit, and so has no namespace.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

using Number = std::int64_t;
using List = std::vector<int>;

// The line in hand does not hold.
struct Rejected : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
    if (!holds) throw Rejected(otherwise);
}
