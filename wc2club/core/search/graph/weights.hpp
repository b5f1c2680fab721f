// Sums of vertex weights over sets that are held as bits.
#pragma once

#include <algorithm>
#include <span>

#include "graph/bitset.hpp"

namespace wc2club {

// Stores each weight less 1 in binary, with one bit mask for each binary digit. A sum is then a few
// population counts. Masks that are all zero, as most are, are left out.
class ExtraWeights {
  public:
    void assign(std::span<const int> weights) {
        places_.clear();
        masks_.clear();
        for (std::size_t first = 0; first < weights.size(); first += kSimdBits) {
            const auto chunk = weights.subspan(first).first(
                std::min<std::size_t>(kSimdBits, weights.size() - first));
            for (int plane = 0; (std::ranges::max(chunk) - 1) >> plane; ++plane) {
                places_.push_back({int(first / kWordBits), plane});
                masks_.resize(masks_.size() + kSimdWords, 0);
                for (int v = 0; v < std::ssize(chunk); ++v) {
                    if ((chunk[v] - 1) >> plane & 1) set_bit(&masks_.back() - (kSimdWords - 1), v);
                }
            }
        }
    }

    // Of the vertices that are in both sets.
    int of(const Word* a, const Word* b) const {
        if (places_.empty()) return 0;
        Simd total{};
        const Word* mask = masks_.data();
        for (const auto [word, plane] : places_) {
            total += ones(load(a + word) & load(b + word) & load(mask)) << plane;
            mask += kSimdWords;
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
