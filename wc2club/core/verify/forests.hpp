// Shows for 256 sources at once that most vertices have enough disjoint paths of length at most
// three or four to them. Each vertex has a bit for each source.
//
// A source's forest has one tree for each path. The trees start at its neighbours, share no vertex,
// and reach at most s - 2 steps from it. A vertex in no tree may extend any one tree next to it. So
// v has its paths if each tree holds v, or holds or is extended by a different neighbour of v.
#pragma once

#include <bitset>
#include <utility>

#include "club.hpp"

namespace wc2club::verify {

class Forests {
  public:
    static constexpr int kSources = 256;

    Forests(const Club& club, int s, int paths) : club_(club), s_(s), trees_(paths) {}

    // Takes the sources from `first` to `end` - 1, and tries new forests while they pay.
    void settle(int first, int end) {
        first_ = first;
        end_ = end;
        open_.clear();
        Sources later;
        for (int v = end; v-- > 0;) {
            if (later.any()) open_.push_back({v, later});
            if (v >= first) later.set(v - first);
        }
        // No forest helps a vertex of too low a degree. This also bounds the size of the tables.
        if (std::cmp_less(club_.degree(end - 1), trees_)) return;
        // A forest costs about as much as checking this many pairs one by one.
        constexpr std::size_t kArcsPerPair = 32;
        const std::size_t price = club_.arcs() / kArcsPerPair;
        for (std::size_t attempt = 0, pairs = count_open_pairs(); pairs > price; ++attempt) {
            plant(attempt);
            if (s_ == 4) grow(attempt);
            extend();
            std::erase_if(open_, [&](Open& open) { return !stays_open(open); });
            const std::size_t before = std::exchange(pairs, count_open_pairs());
            if (before - pairs <= price) break;
        }
    }

    // The vertices before this source to which no forest has shown enough paths, the last first.
    std::vector<int> open_partners(int source) const {
        club_.spend(open_.size());
        std::vector<int> partners;
        for (const Open& open : open_) {
            if (open.sources[source - first_]) partners.push_back(open.vertex);
        }
        return partners;
    }

  private:
    using Sources = std::bitset<kSources>;

    struct Open {
        int vertex;
        Sources sources;
    };

    // The part of `holds_` or `ends_` that is about v.
    std::span<Sources> of(std::vector<Sources>& table, int v) const {
        return std::span(table).subspan(v * trees_, trees_);
    }

    std::size_t count_open_pairs() const {
        std::size_t pairs = 0;
        for (const Open& open : open_) pairs += open.sources.count();
        return pairs;
    }

    // A number that looks random, so that each attempt has other forests.
    static std::size_t scatter(std::size_t value, std::size_t attempt) {
        const Word mixed = (value + 1 + (Word{attempt} << 32)) * 0x9E3779B97F4A7C15;
        return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 >> 40;
    }

    // Deals each source's neighbours to the trees, one to each in every turn.
    void plant(std::size_t attempt) {
        holds_.assign(club_.n() * trees_, {});
        taken_.assign(club_.n(), {});
        for (int u = first_; u < end_; ++u) {
            taken_[u].set(u - first_);
            for (std::size_t i = 0; const int w : club_.neighbours(u)) {
                const std::size_t tree = (i + scatter(i / trees_, attempt)) % trees_;
                of(holds_, w)[tree].set(u - first_);
                taken_[w].set(u - first_);
                ++i;
            }
        }
    }

    // Some vertices two steps from a source join a tree. If all did, a tree that starts at a hub
    // would leave no room for the others.
    void grow(std::size_t attempt) {
        extend();
        for (int v = 0; v < club_.n(); ++v) {
            const std::size_t random = scatter(v, attempt);
            if (random % trees_ >= (attempt == 0 ? 3 : 1)) continue;
            for (std::size_t i = 0; i < trees_; ++i) {
                const std::size_t tree = (i + random / trees_) % trees_;
                const Sources joining = of(ends_, v)[tree] & ~taken_[v];
                of(holds_, v)[tree] |= joining;
                taken_[v] |= joining;
            }
        }
    }

    // Finds the trees that each vertex lies in or, if there is none, may extend.
    void extend() {
        ends_.assign(holds_.size(), {});
        for (int v = 0; v < club_.n(); ++v) {
            club_.spend(club_.degree(v) * trees_);
            const auto ends = of(ends_, v), holds = of(holds_, v);
            for (const int w : club_.neighbours(v)) {
                const auto near = of(holds_, w);
                for (std::size_t tree = 0; tree < near.size(); ++tree) ends[tree] |= near[tree];
            }
            for (std::size_t tree = 0; tree < trees_; ++tree)
                ends[tree] = holds[tree] | (ends[tree] & ~taken_[v]);
        }
    }

    // Gives each neighbour to the first tree that it can serve and that has no path yet. Those of
    // low degree come first, since they have less choice.
    bool stays_open(Open& open) {
        const int v = open.vertex;
        club_.spend(club_.degree(v) * trees_);
        lacking_.resize(trees_);
        for (std::size_t tree = 0; tree < trees_; ++tree)
            lacking_[tree] = open.sources & ~of(holds_, v)[tree];
        for (int i = club_.degree(v); i-- > 0;) {
            const int w = club_.neighbours(v)[i];
            Sources used, still_open;
            for (std::size_t tree = 0; tree < trees_; ++tree) {
                const Sources served = lacking_[tree] & of(ends_, w)[tree] & ~used;
                used |= served;
                still_open |= lacking_[tree] ^= served;
            }
            open.sources = still_open;
            if (still_open.none()) return false;
        }
        return true;
    }

    const Club& club_;
    const int s_;
    const std::size_t trees_;
    int first_ = 0, end_ = 0;
    // By descending vertex: the later sources to which it is not yet known to have its paths.
    std::vector<Open> open_;
    // For each vertex and tree: the sources whose tree holds it, and those for which it can be
    // the last inner vertex of that tree's path.
    std::vector<Sources> holds_, ends_;
    // For each vertex: the source that it is, and those in one of whose trees it lies.
    std::vector<Sources> taken_;
    std::vector<Sources> lacking_;
};

}  // namespace wc2club::verify
