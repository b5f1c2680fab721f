// Finds a pair with too few disjoint paths of length at most three or four.
//
// At these lengths there are as many disjoint paths as it takes deletions to cut them all (Lovász,
// Neumann-Lara and Plummer 1978), so counting paths decides the hereditary model too.
//
// The cheapest way comes first. Disjoint trees from a vertex show enough paths to most others at
// once. Greedy paths settle most of the remaining pairs, and a flow decides the last.
#include "checks.hpp"
#include "fan.hpp"

namespace wc2club::verify {
namespace {

// Trees that start at the neighbours of u, share no vertex, and reach at most s - 1 steps from u.
// Each gives a path to every vertex that it holds or is next to. They have room only for the
// vertices before u: those have the higher degrees, and each pair is checked from its later end.
class Trees {
  public:
    Trees(const Club& club, int u, int s, int count)
        : club_(club), s_(s), free_(Set::all_below(club.n())), trees_(count, Tree(u)) {
        free_.remove(u);
        int turn = 0;
        for (const int w : club.neighbours(u)) {
            free_.remove(w);
            Tree& tree = trees_[turn++ % count];
            if (w < u) tree.touched.add(w);
            tree.second.add(club.row(w));
            club.spend(club.row(w).size());
        }
    }

    // Each tree takes the vertex of the highest degree that it can.
    void grow() {
        for (Tree& tree : trees_) {
            const std::size_t words = tree.second.words.size();
            Word options = 0;
            for (std::size_t& at = tree.first; at < words; ++at) {
                if ((options = (tree.second.words[at] | tree.third.words[at]) & free_.words[at]))
                    break;
            }
            if (!options) continue;
            const int w = static_cast<int>(64 * tree.first) + std::countr_zero(options);
            free_.remove(w);
            club_.spend(club_.row(w).size());
            if (s_ == 4 && tree.second.has(w)) {
                tree.third.add(club_.row(w));
                tree.first = 0;
            } else {
                tree.touched.add(club_.row(w));
            }
        }
    }

    void count_in(Tally& tally) const {
        club_.spend(tally.words() * trees_.size());
        for (std::size_t at = 0; at < tally.words(); ++at) {
            for (const Tree& tree : trees_) {
                tally.count(Block{
                    at, tree.second.words[at] | tree.third.words[at] | tree.touched.words[at]});
            }
        }
    }

  private:
    struct Tree {
        explicit Tree(int n) : second(n), third(n), touched(n) {}
        // What may join it two and three steps from u, and what else it has a path to.
        Set second, third, touched;
        // Nothing can join it from the words before this one.
        std::size_t first = 0;
    };

    const Club& club_;
    const int s_;
    Set free_;
    std::vector<Tree> trees_;
};

// The vertices before u to which its trees do not show enough paths.
std::vector<int> beyond_trees(const Club& club, int u, int s, int paths) {
    constexpr std::int64_t kTreesPerPath = 3;  // since a tree reaches only some of the vertices
    const int count = std::min<std::int64_t>(club.degree(u), kTreesPerPath * paths);
    Trees trees(club, u, s, count);
    for (std::size_t rounds = 4, before = u;; rounds *= 2) {
        for (std::size_t i = 0; i < rounds; ++i) trees.grow();
        Tally tally(u, paths);
        trees.count_in(tally);
        // Growing goes on while it is cheaper than the pairs that it settles, at 4 steps a pair.
        const std::size_t pairs = std::min(tally.size(), before - tally.size());
        if (4 * pairs <= rounds * count) return tally.open().members();
        before = tally.size();
    }
}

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
    // Low degrees first, since that is where a set that is no club tends to fail.
    for (int u = club.n() - 1; u > 0; --u) {
        std::vector<int> partners = beyond_trees(club, u, s, paths);
        if (!edges_too) std::erase_if(partners, [&](int v) { return club.adjacent(u, v); });
        if (partners.empty()) continue;
        GreedyPaths greedy(club, u, s);
        for (auto v = partners.rbegin(); v != partners.rend(); ++v) {
            if (greedy.are_enough(*v, paths)) continue;
            if (count_by_flow(club, fan, u, *v, s, paths) < paths) return Pair{u, *v};
        }
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
