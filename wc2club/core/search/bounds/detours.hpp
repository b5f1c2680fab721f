// At diameters three and four: the faint vertices that a pair's short paths depend on.
#pragma once

#include <array>

#include "kernel/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// The balls of each radius around the vertices: in all of a node, and by way of solid vertices
// alone, which are those that are not faint.
class Detours {
  public:
    // They cost several recounts, and so get a fixed part of the work. False if that is used up.
    static bool book(const Rows<kWide>& rows, const Bitset<kWide>& alive, Context& context) {
        const int diameter = context.rule.diameter;
        if (diameter > kMostDiameter || rows.kernel().n > tuning::kLargeKernel) return false;
        std::int64_t rows_read = 0;
        alive.each([&](int v) { rows_read += alive.count_and(rows.adjacent(v)) + 4; });
        const std::int64_t work = (2 * diameter - 3) * rows_read * (rows.words() + 4) / 4;
        if (context.threshold(tuning::kDetourPart * (context.detour_work + work)) >
            context.meter.work())
            return false;
        context.detour_work += work;
        context.meter.charge(work);
        return true;
    }

    void measure(const Rows<kWide>& rows, const Bitset<kWide>& alive, const Bitset<kWide>& faint,
                 Context& context) {
        diameter_ = context.rule.diameter;
        step_.resize(rows.words());
        solid_ = alive;
        solid_ -= faint;
        for (int radius = 2; radius <= diameter_; ++radius) {
            grow(rows, solid_, solid_, radius, solid_balls_, context.meter);
            if (radius == diameter_) break;
            grow(rows, radius + 1 < diameter_ ? alive : solid_, alive, radius, balls_,
                 context.meter);
        }
    }

    // What the solid vertex v reaches without a faint one on the way.
    const Word* reach(const Rows<kWide>& rows, int v) const {
        return ball(rows, solid_balls_, diameter_, v);
    }

    // A set that has the first faint vertex of each short path from u to v, both solid.
    void first_stops(const Rows<kWide>& rows, int u, int v, Bitset<kWide>& stops) {
        stops.clear();
        for (int steps = 1; steps < diameter_ && !FAULT(detours); ++steps) {
            step_.assign_and(ball(rows, solid_balls_, steps, u),
                             ball(rows, balls_, diameter_ - steps, v));
            stops |= step_;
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
                meter.look_at_clock(rows.words());
            });
            std::copy_n(&step_[0], rows.stride(), &balls[radius - 2][v * rows.stride()]);
        });
    }

    int diameter_ = 0;
    Balls balls_, solid_balls_;
    Bitset<kWide> solid_, step_;
};

}  // namespace wc2club
