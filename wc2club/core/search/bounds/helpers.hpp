// Collects the helpers of one class. `Cover` defines classes and helpers.
#pragma once

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "kernel/cover.hpp"

namespace wc2club {

// A new member brings one demand for each earlier member that it does not conflict with: a club
// with both has so many of certain vertices. One met demand is enough to pay for the new member, so
// each helper gets the largest coefficient that any of the demands gives it.
class Helpers {
  public:
    void attach(int n) { coefficients_.assign(n, 0); }
    void clear() { all_.clear(); }

    // Adds a demand of the current member. Returns how much that raises the right side of the
    // inequality at these LP values, where each helper costs `fee` on top of its value.
    float demand(int needed, const Bitset<kWide>& among, const std::vector<float>& lp_values,
                 float fee) {
        assert(needed > 0);  // a pair that lacks no path needs no helper, and is no class
        list_.clear();
        among.each([&](int w) { list_.push_back(w); });
        const float coefficient = Cover::one_in(needed - drop_greatest(needed, lp_values));
        float cost = 0;
        for (Vertex w : list_) {
            if (coefficients_[w] >= coefficient) continue;
            if (coefficients_[w] == 0) listed_.push_back(w);
            cost += (coefficient - coefficients_[w]) * (lp_values[w] + fee);
            coefficients_[w] = coefficient;
        }
        return cost;
    }

    // Ends the current member, which joins the class or does not.
    void end_member(bool joins) {
        for (Vertex w : listed_) {
            const float coefficient = std::exchange(coefficients_[w], 0);
            if (joins) all_.push_back({w, coefficient});
        }
        listed_.clear();
    }

    // A proof must say which member each helper pays for. So there the helpers are not merged, and
    // each member's follow an entry for the member itself, with the coefficient 0.
    void name(Vertex member) { all_.push_back({member, 0}); }
    std::span<const Cover::Helper> by_member() const { return all_; }

    // The helpers of all members, each once.
    std::span<const Cover::Helper> merged() {
        for (const auto [w, coefficient] : all_) {
            if (coefficients_[w] == 0) listed_.push_back(w);
            coefficients_[w] += coefficient;
        }
        clear();
        end_member(true);
        return all_;
    }

  private:
    // A club with 3 of {a, b, c, d} has 2 of {b, c, d}. The second demand is the tighter one if a's
    // LP value is above a third of the total. Drops such vertices, and returns their number.
    int drop_greatest(int needed, const std::vector<float>& lp_values) {
        float total = 0;
        for (Vertex w : list_) total += lp_values[w];
        int dropped = 0;
        for (; dropped + 1 < needed && !list_.empty(); ++dropped) {
            Vertex& best =
                *std::ranges::max_element(list_, {}, [&](Vertex w) { return lp_values[w]; });
            if (lp_values[best] * (needed - dropped) <= total) break;
            total -= lp_values[best];
            best = list_.back();
            list_.pop_back();
        }
        return dropped;
    }

    std::vector<Cover::Helper> all_;
    // The coefficients of the `listed_` vertices; all others are 0.
    std::vector<float> coefficients_;
    std::vector<Vertex> listed_, list_;
};

}  // namespace wc2club
