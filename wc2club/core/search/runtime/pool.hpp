// Open subproblems that busy threads hand to idle ones, and the bound over all that is open.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "graph/kernel.hpp"
#include "runtime/meter.hpp"

namespace wc2club {

class Pool {
  public:
    // Every thread starts busy, with `bound` as its claim.
    Pool(int threads, int bound) : claims_(threads, bound), busy_(threads) {}

    bool is_hungry() const { return hunger_.load(std::memory_order_relaxed) > 0; }

    void give(Kernel kernel, int bound);

    // Waits for a subproblem. There is none once all threads wait.
    std::optional<Kernel> take(int thread, Meter& meter);

    // Says that nothing that is left to this thread exceeds `bound`.
    void claim(int thread, int bound);

    // No club that has not been searched for is larger.
    int bound() const;

  private:
    struct Task {
        Kernel kernel;
        int bound;
    };

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Task> tasks_;
    std::vector<int> claims_;
    int busy_;
    std::atomic<int> hunger_ = 0;  // waiting threads less waiting tasks
};

}  // namespace wc2club
