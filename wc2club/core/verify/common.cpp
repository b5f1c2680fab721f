// Finds a pair with too few paths of length at most two.
//
// Each vertex counts its paths to all earlier ones at once, one neighbour after the other.
// Vertices whose lists of neighbours begin alike are counted together. The lists begin with the
// highest degrees, so a few steps settle most pairs of a large sparse club.
#include <memory>

#include "checks.hpp"

namespace wc2club::verify {
namespace {

// Vertices, in ascending order, whose first `shared` neighbours are the same. The tally has
// counted the paths through all of those but the last.
struct Group {
    std::vector<int> members;
    int shared;
    std::shared_ptr<const Tally> tally;
};

class CommonNeighbours {
  public:
    CommonNeighbours(const Club& club, int paths, bool edges_too)
        : club_(club), paths_(paths), edges_too_(edges_too) {}

    std::optional<Pair> find() {
        split(Set::all_below(club_.n()).members(), 0, Tally(club_.n(), paths_));
        while (!found_ && !todo_.empty()) {
            const Group group = std::move(todo_.back());
            todo_.pop_back();
            Tally tally = *group.tally;
            club_.spend(tally.words());
            const int last = group.members.back();
            // A vertex that is alone goes through the rest of its list.
            const int end = group.members.size() > 1 ? group.shared : club_.degree(last);
            for (int i = group.shared - 1; i < end && tally.size() > 0; ++i) {
                count_through(club_.neighbours(last)[i], tally);
                tally.keep_below(last);
            }
            if (tally.size() > 0) split(group.members, end, std::move(tally));
        }
        return found_;
    }

  private:
    // Counts the paths that begin with the edge to w.
    void count_through(int w, Tally& tally) const {
        club_.spend(std::min(club_.row(w).size(), tally.words()));
        const Block edge{w / 64u, bit(w)};
        edges_too_ ? tally.count(edge) : tally.close(edge);
        tally.count(club_.row(w));
    }

    // Groups the members by their next neighbour, unless their pairs are cheaper to test.
    void split(std::span<const int> members, int counted, Tally&& counts) {
        const auto tally = std::make_shared<const Tally>(std::move(counts));
        std::vector<Pair> next;
        for (const int u : members) {
            next.emplace_back(counted < club_.degree(u) ? club_.neighbours(u)[counted] : -1, u);
        }
        std::sort(next.begin(), next.end());
        club_.spend(next.size());
        std::vector<int> partners;
        for (std::size_t i = 0; i < next.size() && !found_;) {
            const int w = next[i].first;
            std::vector<int> alike;
            while (i < next.size() && next[i].first == w) alike.push_back(next[i++].second);
            if (w >= 0 && alike.size() * tally->size() > tally->words()) {
                todo_.push_back({std::move(alike), counted + 1, tally});
                continue;
            }
            if (partners.empty()) partners = tally->open().members();
            test(alike, partners);
        }
    }

    void test(std::span<const int> members, std::span<const int> partners) {
        for (const int u : members) {
            for (const int v : partners) {
                if (v >= u) break;
                const bool adjacent = club_.adjacent(u, v);
                if ((edges_too_ || !adjacent) && adjacent + club_.count_common(u, v) < paths_) {
                    found_ = {u, v};
                    return;
                }
            }
        }
    }

    const Club& club_;
    const int paths_;
    const bool edges_too_;
    std::vector<Group> todo_;
    std::optional<Pair> found_;
};

}  // namespace

std::optional<Pair> find_pair_short_of_neighbours(const Club& club, int paths, bool edges_too) {
    return CommonNeighbours(club, paths, edges_too).find();
}

}  // namespace wc2club::verify
