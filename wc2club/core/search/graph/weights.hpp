// Sums of vertex weights over sets that are held as bits.
#pragma once

#include <algorithm>
#include <span>

#include "graph/bitset.hpp"

namespace wc2club {

// What vertices weigh beyond 1, as bit planes. Only the lanes that have a bit are kept.
class ExtraWeights {
  public:
    void assign(std::span<const int> weights) {
        places_.clear();
        masks_.clear();
        for (std::size_t first = 0; first < weights.size(); first += kLaneBits) {
            const auto lane = weights.subspan(first).first(
                std::min<std::size_t>(kLaneBits, weights.size() - first));
            for (int plane = 0; (std::ranges::max(lane) - 1) >> plane; ++plane) {
                places_.push_back({int(first / kWordBits), plane});
                masks_.resize(masks_.size() + kLaneWords, 0);
                for (int v = 0; v < std::ssize(lane); ++v) {
                    if ((lane[v] - 1) >> plane & 1) set_bit(&masks_.back() - (kLaneWords - 1), v);
                }
            }
        }
    }

    // Of the vertices that are in both sets.
    int of(const Word* a, const Word* b) const {
        if (places_.empty()) return 0;
        Lane total{};
        const Word* mask = masks_.data();
        for (const auto [word, plane] : places_) {
            total += ones(load(a + word) & load(b + word) & load(mask)) << plane;
            mask += kLaneWords;
        }
        return static_cast<int>(sum(total));
    }

  private:
    struct Place {
        int word, plane;
    };
    std::vector<Place> places_;
    Words masks_;
};

}  // namespace wc2club
