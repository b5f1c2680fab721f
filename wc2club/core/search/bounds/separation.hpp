// Separation: finds classes that the current solution of the linear program violates.
//
// For example, three vertices that conflict pairwise and have LP values of 0.5 each violate their
// class, whose limit is 1.
#pragma once

#include <array>
#include <functional>
#include <random>

#include "bounds/detours.hpp"
#include "bounds/helpers.hpp"
#include "kernel/recount.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// An LP value below this counts as 0. The method is approximate, and seldom reaches 0 itself.
inline constexpr float kZeroLpValue = 0.02f;

// A vertex is low if its LP value is small. A pair is weak if it is compatible only through low
// vertices. A weak pair may share a class, since low vertices cost little as its helpers.
class Separation {
  public:
    // Takes a class's members, its helpers and its limit.
    using Found = std::function<void(std::span<const Vertex>, std::span<const Cover::Helper>, int)>;

    Separation(const Rows<kWide>& rows, Context& context) : rows_(rows), context_(context) {}

    // `lp_values` may change while classes are found. The rows may change only before round 0.
    void run(const Bitset<kWide>& alive, const std::vector<float>& lp_values, int round,
             const Found& found);

  private:
    // Buckets by LP value replace a sort. More give a finer order, and cost more to scan.
    static constexpr int kBuckets = 12;

    void fill_buckets(const Bitset<kWide>& alive, const std::vector<float>& lp_values);
    void find_weak_pairs(const Bitset<kWide>& alive, const std::vector<float>& lp_values);
    float grow(const Bitset<kWide>& alive, const std::vector<float>& lp_values, Vertex seed);
    float try_member(const Bitset<kWide>& alive, const std::vector<float>& lp_values, Vertex v);
    void find_degree_classes(const Bitset<kWide>& alive, const std::vector<float>& lp_values,
                             const Found& found);
    int best_bucket(int least) const;
    const Word* strong_row(Vertex v) const;

    const Rows<kWide>& rows_;
    Context& context_;
    Recounter<kWide> recounter_;
    // The vertices with a positive LP value, and the same in buckets, the highest values first.
    Bitset<kWide> positive_;
    std::array<Bitset<kWide>, kBuckets> buckets_;
    std::vector<std::uint8_t> bucket_of_;
    // For the vertices in `has_row_`, their rows of compatibility without the weak pairs.
    Bitset<kWide> low_, has_row_;
    Words strong_rows_;
    Bitset<kWide> used_, candidates_, needed_, common_;
    std::vector<Vertex> members_;
    Detours detours_;
    Helpers helpers_;
    std::minstd_rand random_;
};

}  // namespace wc2club
