// Chooses the targets of the passes over a hard kernel.
//
// A pass seeks only clubs above its target. If it finds none, the target is the new upper bound:
// between a club of 100 and a bound of 160, targets of 140, 125, 112 and 100 might follow. The work
// grows about exponentially as the target falls. Each pass is planned to cost several times the
// previous one, so that all of them together cost little more than the last.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace wc2club {

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

class TargetSchedule {
  public:
    // `root_work` is the work of evaluating the kernel's root node.
    int next_target(int bound, int to_beat, double root_work) {
        const int gap = bound - to_beat;
        double step = gap / kFirstStep;
        if (step_ > 0) {
            // What the next pass may cost, as a multiple of the previous one.
            const double growth = std::max(kGrowth, kCheapPass / work_);
            const double rate =
                std::log(std::max(work_ / std::max(earlier_work_, root_work), kLeastGrowth)) /
                step_;
            // Short passes are mostly the top of the tree, and hide how fast the rest grows.
            const bool is_first_long = work_ > kLongPass && earlier_work_ <= kLongPass;
            step = std::min(std::log(growth) / rate,
                            (is_first_long ? kFirstLongStep : kStepGrowth) * step_);
            // A pass that hardly branched says nothing about the growth.
            if (work_ < kGrowth * root_work) step = std::min(step, gap / 2.0);
        }
        const int passes = std::max(1L, std::lround(gap / std::max(step, 1.0)));
        step_ = (gap + passes - 1) / passes;
        return bound - step_;
    }

    // The work at which the current pass is aborted in favour of a smaller step. The first pass
    // always runs to its end, so each new schedule makes progress.
    double allowance(bool eager) const {
        if (work_ <= 1) return kUnlimited;
        if (eager) return work_;
        return work_ > 2 * kLongPass ? kOverrun * kGrowth * work_ : kMostAfterShort;
    }

    // After each pass.
    void record(double work) { earlier_work_ = std::exchange(work_, std::max(work, 1.0)); }

  private:
    static constexpr double kFirstStep = 3;  // the first pass closes 1/3 of the gap, which is cheap
    // A pass's work over the previous one's: as planned, and the least that is believed.
    static constexpr double kGrowth = 8, kLeastGrowth = 1.1;
    // Work that any pass may plan for, under a second; and from which a pass predicts well.
    static constexpr double kCheapPass = 1e9, kLongPass = 4e9;
    // The most that a step may be, over the previous one: after the first long pass, and else.
    static constexpr double kFirstLongStep = 0.7, kStepGrowth = 1.25;
    // A pass is aborted at 1.5 times its plan. After a short pass, which predicts badly, it is
    // aborted at a fixed work of some minutes.
    static constexpr double kOverrun = 1.5, kMostAfterShort = 200e9;

    double work_ = 1, earlier_work_ = 1;
    int step_ = 0;
};

}  // namespace wc2club
