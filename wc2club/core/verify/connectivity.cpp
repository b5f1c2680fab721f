// Even's test of vertex connectivity.
//
// No cut of fewer than t vertices separates two that are tied. The first t are tied pair by pair,
// and each other vertex by t disjoint paths to those that are tied already.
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

    Set tied(club.n());
    std::vector<int> tied_neighbours(club.n()), todo;
    // With v, every vertex that comes to have t tied neighbours is tied.
    const auto tie = [&](int v) {
        if (tied.has(v)) return;
        tied.add(v);
        for (todo = {v}; !todo.empty();) {
            const auto neighbours = club.neighbours(todo.back());
            todo.pop_back();
            club.spend(neighbours.size());
            for (const int w : neighbours) {
                if (++tied_neighbours[w] < t || tied.has(w)) continue;
                tied.add(w);
                todo.push_back(w);
            }
        }
    };
    for (int v = 0; v < t; ++v) tie(v);

    // In ever smaller jumps. Along a cycle in its own order, each fan would go all the way round.
    const auto is_tied = [&](int w) { return tied.has(w); };
    for (unsigned jump = std::bit_floor(club.n() + 0u); jump > 0; jump /= 2) {
        for (std::int64_t next = 0; next < club.n(); next += jump) {
            const int v = static_cast<int>(next);
            if (tied.has(v)) continue;
            if (const auto cut = fan.find_cut(v, t, is_tied, any_step)) {
                int u = 0;
                while (std::ranges::count(*cut, u)) ++u;
                return Cut{*cut, u, v};
            }
            tie(v);
        }
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
