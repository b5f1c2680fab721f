// Finds classes that a fractional club breaks.
#pragma once

#include <array>
#include <functional>
#include <random>

#include "bounds/detours.hpp"
#include "bounds/helpers.hpp"
#include "kernel/recount.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// The vertices by their shares, and the strained pairs. In the field's terms, it separates cuts.
class Separator {
  public:
    // Takes a class's members, its helpers and its limit.
    using Found = std::function<void(std::span<const Vertex>, std::span<const Cover::Helper>, int)>;

    Separator(const Rows<kWide>& rows, Context& context) : rows_(rows), context_(context) {}

    // `shares` may change while classes are found. The rows may change only before round 0.
    void run(const Bitset<kWide>& alive, const std::vector<float>& shares, int round,
             const Found& found);

  private:
    void grade(const Bitset<kWide>& alive, const std::vector<float>& shares);
    void find_strained(const Bitset<kWide>& alive, const std::vector<float>& shares);
    float grow(const Bitset<kWide>& alive, const std::vector<float>& shares, Vertex seed);
    float try_member(const Bitset<kWide>& alive, const std::vector<float>& shares, Vertex v);
    void find_lonely(const Bitset<kWide>& alive, const std::vector<float>& shares,
                     const Found& found);
    int best_grade(int least) const;
    const Word* friends(Vertex v) const;

    const Rows<kWide>& rows_;
    Context& context_;
    Recounter<kWide> recounter_;
    // The vertices that have a share, and the same by descending share.
    Bitset<kWide> held_;
    std::array<Bitset<kWide>, tuning::kGrades> grades_;
    std::vector<std::uint8_t> grade_of_;
    // Rows of compatibility, as they would be without the `faint_` vertices.
    Bitset<kWide> faint_, has_row_;
    Words friends_;
    Bitset<kWide> used_, candidates_, needed_, common_;
    std::vector<Vertex> members_;
    Detours detours_;
    Helpers helpers_;
    std::minstd_rand random_;
};

}  // namespace wc2club
