// The search's entry point. docs/algorithm.md explains the method, and solve.cpp has its steps.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "base/proof.hpp"
#include "base/rule.hpp"
#include "base/techniques.hpp"
#include "graph/csr.hpp"
#include "runtime/incumbent.hpp"

namespace wc2club {

enum class Mode {
    // Finds a largest club.
    optimize,
    // Stops before any branching, and returns the vertices that may lie in a larger club.
    presolve,
    // Given that the optimum is `floor + 1`, passes each largest club to `visit`, exactly once.
    list_all,
    // The same for only the witnesses, which `Listing` defines. It gives up where they are rare.
    list_witnesses,
    // Shows that no club exceeds `floor`, on one thread, and passes the steps to `write_proof`.
    // They are a proof if the outcome is complete. A club in the outcome refutes the floor.
    prove,
};

// One question, its limits, and what is known before the search.
struct Request {
    Mode mode = Mode::optimize;
    Requirements requirements;
    // At least 2. With more than one path, at most 4.
    int diameter = 2;
    std::vector<Vertex> containing;
    std::vector<Vertex> known_club;
    int known_bound = std::numeric_limits<int>::max();
    // Only larger clubs are sought, and the upper bound is never below it.
    int floor = 0;
    // Called on the caller's thread with each listed club, sorted; false stops the search.
    std::function<bool(const std::vector<Vertex>&)> visit;
    Proof::Sink write_proof;
    int threads = 1;
    Techniques techniques;
    double time_limit = std::numeric_limits<double>::infinity();
    // Called on the caller's thread with the best size and the bound; true stops the search.
    std::function<bool(int, int)> poll;
    double poll_seconds = 0.02;  // between calls: prompt to a person, and rare enough to be free
};

// The best club and the proved bound, however the search ended, with its statistics.
struct Outcome {
    std::vector<Vertex> club;
    int upper_bound = 0;
    // Whether the search ran to its end.
    bool is_complete = false;
    bool out_of_memory = false;
    // Fewer than were asked for if the system refused some.
    int threads = 0;
    // After a presolve: the vertices that may lie in a larger club, least promising first.
    std::vector<Vertex> survivors;

    std::int64_t work = 0;
    std::int64_t nodes = 0;
    std::int64_t kernels = 0;
    int first_lower_bound = 0;
    double heuristic_seconds = 0;
    double reduction_seconds = 0;
    double search_seconds = 0;
};

// The club is a largest one exactly if its size equals the upper bound.
// The caller may offer clubs to the incumbent at any moment, as threads do.
Outcome solve(const Csr& graph, const Request& request, Incumbent& incumbent);

}  // namespace wc2club
