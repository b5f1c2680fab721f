// A view of a sparse graph without its deleted vertices, which other threads may delete more of.
#pragma once

#include "graph/csr.hpp"

namespace wc2club {

// For plain numbers that other threads read or write, where an old value does no harm.
// These builtins stand in for std::atomic_ref, which libc++ lacks before version 19.
inline int relaxed_load(const int& value) { return __atomic_load_n(&value, __ATOMIC_RELAXED); }
inline void relaxed_store(int& value, int to) { __atomic_store_n(&value, to, __ATOMIC_RELAXED); }

// A vertex is alive if it is below `end` and, where `degrees` are given, has a positive one. Those
// are upper bounds, and only ever fall.
struct LiveGraph {
    Csr graph;
    Vertex end;
    const int* degrees = nullptr;

    int degree(Vertex v) const { return degrees ? relaxed_load(degrees[v]) : graph.degree(v); }
    bool has(Vertex v) const { return v < end && (!degrees || relaxed_load(degrees[v]) > 0); }
};

}  // namespace wc2club
