// Checks the two triangle models, by counting common neighbours.
#include "checks.hpp"

namespace wc2club::verify {

std::optional<Shortfall> find_vertex_short_of_triangles(const Club& club, std::int64_t t) {
    for (int v = club.n(); v-- > 0;) {
        // Each triangle is met at both of its edges.
        std::int64_t twice = 0;
        for (const int w : club.neighbours(v)) {
            if ((twice += club.count_common(v, w)) / 2 >= t) break;
        }
        if (twice / 2 < t) return Shortfall{v, twice / 2};
    }
    return std::nullopt;
}

Club without_weak_edges(Club club, int t) {
    for (;;) {
        std::vector<std::int64_t> offsets{0};
        std::vector<int> targets;
        std::size_t before = 0;
        for (int v = 0; v < club.n(); ++v) {
            before += club.degree(v);
            for (const int w : club.neighbours(v)) {
                if (club.count_common(v, w) >= t) targets.push_back(w);
            }
            offsets.push_back(targets.size());
        }
        if (targets.size() == before) return club;
        club = club.with_edges({offsets, targets});
    }
}

}  // namespace wc2club::verify
