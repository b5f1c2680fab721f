// The few types that every file of the checker uses, and the way in which a check fails.
//
// The checker is one translation unit, and so has no namespace. Start reading at checker.hpp.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <vector>

// A number of a certificate. It has at most 18 digits, and so is below 2^60.
using Number = std::int64_t;

using VertexList = std::vector<int>;

// Called often during a check, to show progress. It may end the check by throwing.
using Checkpoint = std::function<void()>;

// Thrown if the current line of the certificate is malformed or does not hold.
struct Rejected : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
    if (!holds) {
        throw Rejected(otherwise);
    }
}
