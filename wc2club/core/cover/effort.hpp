// Limits are in steps of work, not in seconds, so that every machine finds the same bound.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace wc2club::cover {

class Effort {
  public:
    explicit Effort(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

    // Counts steps, and now and then asks whether to stop.
    void add(std::int64_t steps) {
        steps_ += steps;
        if (steps_ < next_poll_ || stopped_) return;
        next_poll_ = steps_ + kStepsPerPoll;
        stopped_ = should_stop_();
    }

    std::int64_t steps() const { return steps_; }
    bool stopped() const { return stopped_; }
    bool within(std::int64_t limit) const { return steps_ < limit && !stopped_; }

  private:
    static constexpr std::int64_t kStepsPerPoll = 1 << 20;

    std::function<bool()> should_stop_;
    std::int64_t steps_ = 0, next_poll_ = kStepsPerPoll;
    bool stopped_ = false;
};

}  // namespace wc2club::cover
