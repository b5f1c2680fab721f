// Collects the helpers of one class.
#pragma once

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "kernel/cover.hpp"

namespace wc2club {

// A member comes with demands of the form "a club with it has so many of these vertices", one of
// which must be met. Each helper gets the largest part that any of those demands gives it.
class Helpers {
  public:
    void attach(int n) { parts_.assign(n, 0); }
    void clear() { all_.clear(); }

    // Adds a demand of the member in hand. Returns what that adds to the shares of the helpers,
    // each raised by `fee`.
    float demand(int needed, const Bitset<kWide>& among, const std::vector<float>& shares,
                 float fee) {
        assert(needed > 0);  // a pair that lacks no path needs no helper, and is no class
        list_.clear();
        among.each([&](int w) { list_.push_back(w); });
        const float part = Cover::one_in(needed - drop_greatest(needed, shares));
        float cost = 0;
        for (Vertex w : list_) {
            if (parts_[w] >= part) continue;
            if (parts_[w] == 0) listed_.push_back(w);
            cost += (part - parts_[w]) * (shares[w] + fee);
            parts_[w] = part;
        }
        return cost;
    }

    // Ends the member in hand, which joins the class or does not.
    void settle(bool joins) {
        for (Vertex w : listed_) {
            const float part = std::exchange(parts_[w], 0);
            if (joins) all_.push_back({w, part});
        }
        listed_.clear();
    }

    // A proof must say whose helpers are whose. So there, each member's follow its own entry with
    // the part 0, and they are not merged.
    void name(Vertex member) { all_.push_back({member, 0}); }
    std::span<const Cover::Helper> by_member() const { return all_; }

    // The helpers of all members, each once.
    std::span<const Cover::Helper> merged() {
        for (const auto [w, part] : all_) {
            if (parts_[w] == 0) listed_.push_back(w);
            parts_[w] += part;
        }
        clear();
        settle(true);
        return all_;
    }

  private:
    // Whatever a club has of some listed vertices, it has the rest of `needed` among the others.
    // That says most if those are left out whose share is above what the others provide on average.
    int drop_greatest(int needed, const std::vector<float>& shares) {
        float total = 0;
        for (Vertex w : list_) total += shares[w];
        int dropped = 0;
        for (; dropped + 1 < needed && !list_.empty(); ++dropped) {
            Vertex& best =
                *std::ranges::max_element(list_, {}, [&](Vertex w) { return shares[w]; });
            if (shares[best] * (needed - dropped) <= total) break;
            total -= shares[best];
            best = list_.back();
            list_.pop_back();
        }
        return dropped;
    }

    std::vector<Cover::Helper> all_;
    // The parts of the `listed_` vertices; all others are 0.
    std::vector<float> parts_;
    std::vector<Vertex> listed_, list_;
};

}  // namespace wc2club
