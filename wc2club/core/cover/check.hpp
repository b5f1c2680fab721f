// If no clique weighs more than 1, it takes at least the total weight in cliques to cover all
// vertices. This turns any proposed weights into such weights, in whole numbers.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "effort.hpp"
#include "near.hpp"

namespace wc2club::cover {

struct Checked {
    // The total of the lowered weights, rounded up. It is valid whatever was proposed.
    int bound = 0;
    // Cliques that were too heavy.
    std::vector<std::vector<int>> heavy;
};

// Takes the vertices one by one. Each keeps as much of its weight as the heaviest clique of
// earlier vertices near it leaves room for. So every clique is checked at its last vertex.
Checked check_weights(const NearGraph& near, std::span<const double> proposed, Effort& effort);

}  // namespace wc2club::cover
