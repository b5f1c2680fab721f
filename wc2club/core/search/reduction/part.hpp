#pragma once

#include "graph/csr.hpp"

namespace wc2club {

// For plain numbers that other threads read or write, where an old value does no harm.
// These builtins stand in for std::atomic_ref, which libc++ lacks before version 19.
inline int peek(const int& value) { return __atomic_load_n(&value, __ATOMIC_RELAXED); }
inline void poke(int& value, int to) { __atomic_store_n(&value, to, __ATOMIC_RELAXED); }

// The part of a graph that is below `end` and, if there are `degrees`, has a positive one. Those
// are never too low, and other threads may lower them.
struct Part {
    Csr graph;
    Vertex end;
    const int* degrees = nullptr;

    int degree(Vertex v) const { return degrees ? peek(degrees[v]) : graph.degree(v); }
    bool has(Vertex v) const { return v < end && (!degrees || peek(degrees[v]) > 0); }
};

}  // namespace wc2club
