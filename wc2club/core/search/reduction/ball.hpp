// Finds the vertices that are compatible with one vertex of a sparse graph.
#pragma once

#include <optional>
#include <vector>

#include "runtime/context.hpp"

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

// A count for each vertex of the graph, reused so that a ball costs only the edges that it walks.
class Ball {
  public:
    explicit Ball(Context& context) : context_(context) {}

    // Those compatible with v, v first, and perhaps others. Like the next, it holds until any call.
    std::span<const Vertex> compatible(const Part& part, Vertex v);
    // Those at most `radius` steps from one of the `centers`, nearest first.
    std::span<const Vertex> within(const Part& part, std::span<const Vertex> centers, int radius);
    // A bound on the better clubs that hold v, which may be far cheaper than the list.
    int count(const Part& part, Vertex v);

  private:
    void restart(const Part& part, unsigned span);
    void find_hubs(const Part& part, Vertex v, int most);
    bool is_skipped(Vertex w) const;
    int hubs_next_to(const Part& part, Vertex x) const;
    std::span<const Vertex> walk(const Part& part, Vertex v, std::span<const Vertex> last_stops,
                                 int paths);
    std::optional<int> tally(const Part& part, Vertex v, std::int64_t work);
    std::span<const Vertex> list(const Part& part, Vertex v);

    Context& context_;
    // The neighbours that are not walked through, because their lists dwarf all others.
    std::vector<Vertex> hubs_;
    // Counts start from a rising base, so that they need no clearing.
    std::vector<unsigned> counts_;
    unsigned base_ = 0, next_base_ = 0;
    std::vector<Vertex> found_, inner_;
    // The tallies are 0 between uses.
    std::vector<std::uint16_t> tallies_, is_there_;
    unsigned tallied_ = 0;
};

}  // namespace wc2club
