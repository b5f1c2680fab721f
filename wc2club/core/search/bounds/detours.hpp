// Finds helpers at diameters three and four.
//
// `Separation` splits the vertices by their LP values into low and high ones. A detour is a short
// path through a low vertex. If all short paths of a pair are detours, a club with that pair holds
// the first low vertex of each of its paths, so those vertices can be its helpers.
#pragma once

#include <array>

#include "kernel/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Holds what each vertex reaches in i steps: by any path, and through high vertices only.
class Detours {
  public:
    // Charges the work of `measure`, which is that of several recounts. False if it is too much.
    static bool reserve_work(const Rows<kWide>& rows, const Bitset<kWide>& alive,
                             Context& context) {
        constexpr int kDetourDivisor = 8;  // at most 1/8 of all work, since they often gain nothing
        const int diameter = context.rule.diameter;
        if (diameter > kMostDiameter || rows.kernel().n > kLargeKernel) return false;
        std::int64_t rows_read = 0;
        alive.each([&](int v) { rows_read += alive.count_and(rows.adjacent(v)) + 4; });
        const std::int64_t work = (2 * diameter - 3) * rows_read * (rows.words() + 4) / 4;
        if (context.threshold(kDetourDivisor * (context.detour_work + work)) > context.meter.work())
            return false;
        context.detour_work += work;
        context.meter.charge(work);
        return true;
    }

    void measure(const Rows<kWide>& rows, const Bitset<kWide>& alive, const Bitset<kWide>& low,
                 Context& context) {
        diameter_ = context.rule.diameter;
        step_.resize(rows.words());
        high_ = alive;
        high_ -= low;
        for (int radius = 2; radius <= diameter_; ++radius) {
            grow(rows, high_, high_, radius, high_balls_, context.meter);
            if (radius == diameter_) break;
            grow(rows, radius + 1 < diameter_ ? alive : high_, alive, radius, balls_,
                 context.meter);
        }
    }

    // What the high vertex v reaches by short paths that are no detours.
    const Word* reach(const Rows<kWide>& rows, int v) const {
        return ball(rows, high_balls_, diameter_, v);
    }

    // A set that has the first low vertex of each short path between the high vertices u and v.
    void first_low_vertices(const Rows<kWide>& rows, int u, int v, Bitset<kWide>& found) {
        found.clear();
        for (int steps = 1; steps < diameter_ && !FAULT(detours); ++steps) {
            step_.assign_and(ball(rows, high_balls_, steps, u),
                             ball(rows, balls_, diameter_ - steps, v));
            found |= step_;
        }
    }

  private:
    static constexpr int kMostDiameter = 4;
    using Balls = std::array<Words, kMostDiameter - 1>;  // from radius two on

    static const Word* ball(const Rows<kWide>& rows, const Balls& balls, int radius, int v) {
        return radius == 1 ? rows.adjacent(v) : &balls[radius - 2][v * rows.stride()];
    }

    void grow(const Rows<kWide>& rows, const Bitset<kWide>& centers, const Bitset<kWide>& inner,
              int radius, Balls& balls, Meter& meter) {
        balls[radius - 2].resize(rows.kernel().compatible.size());
        centers.each([&](int v) {
            step_.assign(rows.adjacent(v));
            inner.each_and(rows.adjacent(v), [&](int w) {
                step_ |= ball(rows, balls, radius - 1, w);
                meter.tick(rows.words());
            });
            std::copy_n(&step_[0], rows.stride(), &balls[radius - 2][v * rows.stride()]);
        });
    }

    int diameter_ = 0;
    Balls balls_, high_balls_;
    Bitset<kWide> high_, step_;
};

}  // namespace wc2club
