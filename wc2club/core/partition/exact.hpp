// The fewest clubs of a tiny graph, by dynamic programming over its subsets.
#pragma once

#include "clubs.hpp"

namespace wc2club::partition {

// It takes 3^n steps: some hundredths of a second at this size.
inline constexpr int kMostForExact = 16;

inline int fewest_clubs(Graph graph, int s) {
    Meter meter([] { return false; });
    ClubTest test(graph, s, meter);
    const unsigned all = (1u << graph.n()) - 1;
    std::vector<int> fewest(all + 1);
    Vertices members;
    for (unsigned set = 1; set <= all; ++set) {
        members.clear();
        for (unsigned rest = set; rest; rest &= rest - 1) members.push_back(std::countr_zero(rest));
        fewest[set] = test.is_club(members) ? 1 : graph.n();
        // One of the two halves of a split lacks the lowest vertex.
        const unsigned others = set & (set - 1);
        for (unsigned half = others; half && fewest[set] > 2; half = (half - 1) & others) {
            fewest[set] = std::min(fewest[set], fewest[half] + fewest[set ^ half]);
        }
    }
    return fewest[all];
}

}  // namespace wc2club::partition
