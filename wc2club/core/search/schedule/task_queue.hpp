// The queue of all that is left to search, greatest bound first.
#pragma once

#include <algorithm>
#include <atomic>
#include <cassert>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "branching/branch.hpp"
#include "schedule/hard_kernel.hpp"

namespace wc2club {

// Some roots, or the next pass of a hard kernel, or one branch of its current pass.
struct Task {
    int first_root = 0, end_root = 0;
    std::shared_ptr<HardKernel> hard{};
    std::optional<Branch> branch{};
};

// Holds the roots, hard kernels and branches that wait for a thread, and a bound on each thread's
// current task. So it both keeps the threads busy and gives the solve its upper bound.
class TaskQueue {
  public:
    // The roots start at `first_root`. No club with root r, or a later one, exceeds `bounds[r]`.
    TaskQueue(int threads, std::vector<int> bounds, int first_root)
        : root_bounds_(std::move(bounds)),
          first_root_(first_root),
          next_root_(first_root),
          thread_bounds_(threads, kIdle) {}

    bool has_idle_thread() const { return demand_.load(std::memory_order_relaxed) > 0; }
    // The memory of the hard kernels that wait.
    std::int64_t bytes() const { return bytes_.load(std::memory_order_relaxed); }

    void give(std::shared_ptr<HardKernel> hard) {
        const std::lock_guard lock(mutex_);
        bytes_ += hard->root->bytes();
        hard_.push_back(std::move(hard));
        std::ranges::push_heap(hard_, {}, bound_of);
        changed_.notify_one();
    }

    void give(std::shared_ptr<HardKernel> hard, Branch branch) {
        const std::lock_guard lock(mutex_);
        branches_.push_back({0, 0, std::move(hard), std::move(branch)});
        --demand_;
        changed_.notify_one();
    }

    // Ends the thread's last task, and waits for the next. There is none once all threads wait.
    std::optional<Task> take(int thread, Meter& meter) {
        std::unique_lock lock(mutex_);
        if (std::exchange(thread_bounds_[thread], kIdle) != kIdle) --busy_;
        ++demand_;
        const auto has_task = [&] { return !branches_.empty() || !hard_.empty() || has_roots(); };
        while (!changed_.wait_for(lock, std::chrono::milliseconds(kWaitMilliseconds),
                                  [&] { return has_task() || busy_ == 0; })) {
            lock.unlock();
            meter.check();
            lock.lock();
        }
        if (!has_task()) {
            changed_.notify_all();
            return std::nullopt;
        }
        ++busy_;
        return pop(thread_bounds_[thread]);
    }

    // Lowers the bound on the thread's current task.
    void report_bound(int thread, int bound) {
        const std::lock_guard lock(mutex_);
        assert(thread_bounds_[thread] != kIdle && bound >= 0);
        thread_bounds_[thread] = std::min(thread_bounds_[thread], bound);
    }

    // No club that has not been searched for is larger.
    int bound() const {
        const std::lock_guard lock(mutex_);
        int bound = std::max(std::ranges::max(thread_bounds_), waiting_bound());
        for (const Task& task : branches_) bound = std::max(bound, task.branch->bound);
        return bound;
    }

  private:
    // The bound of a thread that has no task, or has never started.
    static constexpr int kIdle = -1;
    static constexpr int kWaitMilliseconds = 5;  // between an idle thread's checks of the limits
    static constexpr int kRootsPerTask = 16;  // most roots are trivial, so one lock serves several

    static int bound_of(const std::shared_ptr<HardKernel>& hard) { return hard->bound; }
    bool has_roots() const { return next_root_ < std::ssize(root_bounds_); }

    int waiting_bound() const {
        return std::max(has_roots() ? root_bounds_[next_root_] : 0,
                        hard_.empty() ? 0 : hard_.front()->bound);
    }

    Task pop(int& bound) {
        Task task;
        if (!branches_.empty()) {
            task = std::move(branches_.front());
            branches_.pop_front();
            bound = task.branch->bound;
            return task;
        }
        --demand_;
        bound = waiting_bound();
        if (!hard_.empty() && hard_.front()->bound == bound) {
            std::ranges::pop_heap(hard_, {}, bound_of);
            task.hard = std::move(hard_.back());
            hard_.pop_back();
            bytes_ -= task.hard->root->bytes();
        } else {
            // The first root stands for the largest kernel, and is a task of its own.
            const int count = next_root_ == first_root_ ? 1 : kRootsPerTask;
            task.first_root = next_root_;
            task.end_root = next_root_ = std::min<int>(next_root_ + count, root_bounds_.size());
        }
        return task;
    }

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    const std::vector<int> root_bounds_;
    const int first_root_;
    int next_root_;
    std::vector<std::shared_ptr<HardKernel>> hard_;  // a heap
    std::deque<Task> branches_;
    std::vector<int> thread_bounds_;
    int busy_ = 0;
    std::atomic<int> demand_ = 0;  // waiting threads less waiting branches
    std::atomic<std::int64_t> bytes_ = 0;
};

}  // namespace wc2club
