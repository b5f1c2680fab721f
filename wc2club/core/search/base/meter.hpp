// Counts a thread's work, and stops the thread when the solve is to end.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace wc2club {

// Thrown to unwind a thread's search.
struct Stopped {};

// A unit of work is roughly one operation on a machine word, and a second has a few billion. Every
// long loop charges an estimate. All budgets are in work and never in seconds, so a solve on one
// thread is deterministic.
class Meter {
  public:
    explicit Meter(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

    void charge(std::int64_t units) {
        work_ += units;
        if (work_ >= next_check_) check();
    }

    // Brings the next check nearer without counting any work. This is for loops whose length
    // depends on the instruction set, which must not steer the search.
    void tick(std::int64_t units) {
        if (work_ >= (next_check_ -= units)) check();
    }

    void check() {
        next_check_ = work_ + kCheckInterval;
        if (should_stop_()) throw Stopped{};
    }

    std::int64_t work() const { return work_; }

  private:
    // Work between two checks: well under a millisecond, yet far more than a check costs.
    static constexpr std::int64_t kCheckInterval = 100'000;

    std::function<bool()> should_stop_;
    std::int64_t work_ = 0;
    std::int64_t next_check_ = 0;
};

}  // namespace wc2club
