#include "runtime/pool.hpp"

#include <algorithm>
#include <chrono>

namespace wc2club {

void Pool::give(Kernel kernel, int bound) {
    const std::lock_guard lock(mutex_);
    tasks_.push_back({std::move(kernel), bound});
    --hunger_;
    changed_.notify_one();
}

std::optional<Kernel> Pool::take(int thread, Meter& meter) {
    std::unique_lock lock(mutex_);
    claims_[thread] = 0;
    --busy_;
    ++hunger_;
    const auto is_decided = [&] { return !tasks_.empty() || busy_ == 0; };
    while (!changed_.wait_for(lock, std::chrono::milliseconds(5), is_decided)) {
        lock.unlock();
        meter.check();
        lock.lock();
    }
    if (tasks_.empty()) {
        changed_.notify_all();
        return std::nullopt;
    }
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    claims_[thread] = task.bound;
    ++busy_;
    return std::move(task.kernel);
}

void Pool::claim(int thread, int bound) {
    const std::lock_guard lock(mutex_);
    claims_[thread] = std::min(claims_[thread], bound);
}

int Pool::bound() const {
    const std::lock_guard lock(mutex_);
    int bound = std::ranges::max(claims_);
    for (const Task& task : tasks_) bound = std::max(bound, task.bound);
    return bound;
}

}  // namespace wc2club
