// Finds a pair with too few disjoint paths of length at most three or four.
//
// At these lengths there are as many disjoint paths as it takes deletions to cut them all (Lovász,
// Neumann-Lara and Plummer 1978), so counting paths decides the hereditary model too.
//
// The cheapest way comes first. Forests show enough paths for most pairs at once. Greedy paths
// settle most of the remaining pairs, and a flow decides the last.
#include "checks.hpp"
#include "fan.hpp"
#include "forests.hpp"

namespace wc2club::verify {
namespace {

// Takes the first paths to u that turn up, the shortest first.
class GreedyPaths {
  public:
    GreedyPaths(const Club& club, int u, int s)
        : club_(club), u_(u), s_(s), free_(Set::all_below(club.n())), within_(3, Set(club.n())) {
        free_.remove(u);
        within_[0].add(club.row(u));
        within_[1] = within_[0];
        for (const int w : club.neighbours(u)) within_[1].add(club.row(w));
        within_[2] = free_;
    }

    bool are_enough(int v, int paths) {
        int missing = paths - club_.adjacent(u_, v);
        take(v);
        for (int inner = 1; inner < s_; ++inner) {
            while (missing > 0 && take_path(v, inner)) --missing;
        }
        while (!taken_.empty()) put_back();
        return missing <= 0;
    }

  private:
    // Takes the inner vertices of a path from v to u, if it finds one with that many.
    bool take_path(int v, int inner) {
        if (inner == 0) return true;
        const Set& near = within_[inner - 1];
        club_.spend(club_.row(v).size());
        for (const auto [at, bits] : club_.row(v)) {
            for (Word left = bits & near.words[at] & free_.words[at]; left; left &= left - 1) {
                const int w = static_cast<int>(64 * at) + std::countr_zero(left);
                take(w);
                if (take_path(w, inner - 1)) return true;
                put_back();
            }
        }
        return false;
    }

    void take(int w) {
        free_.remove(w);
        taken_.push_back(w);
    }

    void put_back() {
        free_.add(taken_.back());
        taken_.pop_back();
    }

    const Club& club_;
    const int u_, s_;
    Set free_;
    // The neighbours of u, the vertices within two steps, and all.
    std::vector<Set> within_;
    std::vector<int> taken_;
};

// Some largest family of paths holds the edge and the paths through common neighbours. The others
// go from a neighbour of u to one of v, directly or through a vertex that is next to neither.
int count_by_flow(const Club& club, Fan& fan, int u, int v, int s, int enough) {
    Set near_u(club.n()), near_v(club.n());
    near_u.add(club.row(u));
    near_v.add(club.row(v));
    const auto is_end = [&](int w) { return near_v.has(w) && !near_u.has(w); };
    Set next_to_end(club.n());
    for (const int w : club.neighbours(v)) {
        if (w != u && is_end(w)) next_to_end.add(club.row(w));
    }
    const auto may_step = [&](int from, int to) {
        if (to == u || to == v) return false;
        if (from == u) return !near_v.has(to);
        return is_end(to) || (s == 4 && near_u.has(from) && !near_u.has(to) && next_to_end.has(to));
    };
    const int direct = club.adjacent(u, v) + club.count_common(u, v);
    const auto cut = fan.find_cut(u, enough - direct, is_end, may_step);
    return cut ? direct + static_cast<int>(cut->size()) : enough;
}

}  // namespace

int count_paths(const Club& club, int u, int v, int s, int enough) {
    Fan fan(club);
    return count_by_flow(club, fan, u, v, s, enough);
}

std::optional<Pair> find_pair_short_of_paths(const Club& club, int s, int paths, bool edges_too) {
    Fan fan(club);
    Forests forests(club, s, paths);
    // Low degrees first, since that is where a set that is no club tends to fail. Each pair is
    // checked from its later end.
    for (int u = club.n() - 1, first = club.n(); u > 0; --u) {
        if (u < first) {
            first = std::max(u + 1 - Forests::kSources, 0);
            forests.settle(first, u + 1);
        }
        std::vector<int> partners = forests.open_partners(u);
        if (!edges_too) std::erase_if(partners, [&](int v) { return club.adjacent(u, v); });
        if (partners.empty()) continue;
        GreedyPaths greedy(club, u, s);
        for (const int v : partners) {
            if (greedy.are_enough(v, paths)) continue;
            if (count_by_flow(club, fan, u, v, s, paths) < paths) return Pair{u, v};
        }
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
