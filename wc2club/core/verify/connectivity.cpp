// Finds a cut of fewer than t vertices, by Even's test of vertex connectivity.
//
// It grows a set of linked vertices, no two of which such a cut separates. The first t are linked
// pair by pair, and each other vertex by t disjoint paths to those that are linked already.
#include "checks.hpp"
#include "fan.hpp"

namespace wc2club::verify {

std::optional<Cut> find_small_cut(const Club& club, int t) {
    Fan fan(club);
    const auto any_step = [](int, int) { return true; };
    for (int u = 0; u < t; ++u) {
        const auto is_near = [&](int w) { return club.adjacent(u, w); };
        for (int v = u + 1; v < t; ++v) {
            if (club.adjacent(u, v) || club.count_common(u, v) >= t) continue;
            if (const auto cut = fan.find_cut(v, t, is_near, any_step)) return Cut{*cut, u, v};
        }
    }

    Set linked(club.n());
    std::vector<int> linked_neighbours(club.n()), todo;
    // With v, every vertex that comes to have t linked neighbours is linked.
    const auto link = [&](int v) {
        if (linked.has(v)) return;
        linked.add(v);
        for (todo = {v}; !todo.empty();) {
            const auto neighbours = club.neighbours(todo.back());
            todo.pop_back();
            club.spend(neighbours.size());
            for (const int w : neighbours) {
                if (++linked_neighbours[w] < t || linked.has(w)) continue;
                linked.add(w);
                todo.push_back(w);
            }
        }
    };
    for (int v = 0; v < t; ++v) link(v);

    // In ever smaller jumps. Along a cycle in its own order, each fan would go all the way round.
    const auto is_linked = [&](int w) { return linked.has(w); };
    for (unsigned jump = std::bit_floor(club.n() + 0u); jump > 0; jump /= 2) {
        for (std::int64_t next = 0; next < club.n(); next += jump) {
            const int v = static_cast<int>(next);
            if (linked.has(v)) continue;
            if (const auto cut = fan.find_cut(v, t, is_linked, any_step)) {
                int u = 0;
                while (std::ranges::count(*cut, u)) ++u;
                return Cut{*cut, u, v};
            }
            link(v);
        }
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
