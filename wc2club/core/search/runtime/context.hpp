// What every part of one thread's search needs at hand.
#pragma once

#include <algorithm>

#include "graph/kernel.hpp"
#include "rule.hpp"
#include "runtime/incumbent.hpp"
#include "runtime/meter.hpp"

namespace wc2club {

struct Context {
    Rule rule;
    Techniques techniques;
    Incumbent& incumbent;
    Meter meter;
    Positions positions{};
    std::int64_t nodes = 0;
    std::int64_t kernels = 0;

    // Only larger sets are of interest. Other threads can raise this between any two calls, so
    // whatever is derived from a comparison with it must use the value that was compared.
    int to_beat() const { return std::max(incumbent.size(), rule.degree); }

    // Loads the subgraph on `members` with the required vertices fixed. False if it lacks one.
    bool load(Kernel& kernel, const Csr& graph, std::span<const Vertex> members) {
        kernel.assign(graph, members, positions);
        ++kernels;
        int required = 0;
        std::int64_t work = std::ssize(kernel.adjacent);
        for (int v = 0; v < kernel.n; ++v) {
            work += 2 * graph.degree(members[v]);
            if (!incumbent.is_required(kernel.labels[v])) continue;
            set_bit(kernel.fixed.data(), v);
            ++required;
        }
        meter.charge(work);
        return required == incumbent.required_count();
    }
};

}  // namespace wc2club
