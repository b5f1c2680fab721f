// Runs a job on several threads, each with its own context, and stops them together.
#pragma once

#include <atomic>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "runtime/context.hpp"

namespace wc2club {

class ThreadPool {
  public:
    // Each thread calls `poll` with its number now and then; true ends the solve.
    ThreadPool(int threads, Techniques techniques, Incumbent& incumbent,
               std::function<bool(int)> poll)
        : started_(threads) {
        for (int i = 0; i < threads; ++i) {
            Meter meter([this, poll, i] {
                if (poll(i)) stopped_ = true;
                return stopped_.load(std::memory_order_relaxed);
            });
            contexts_.push_back({{}, techniques, incumbent, std::move(meter)});
        }
    }

    int size() const { return static_cast<int>(contexts_.size()); }
    // The fewest threads that a job has had.
    int started() const { return started_; }
    // The context of thread 0, which called the search.
    Context& main_context() { return contexts_.front(); }
    std::deque<Context>& contexts() { return contexts_; }

    // The caller is thread 0. A failure stops all threads, and is thrown once they have ended.
    // The system may refuse threads, so a job must be complete with any number of them.
    void run(const std::function<void(Context&, int)>& job) {
        std::exception_ptr failure;
        std::mutex mutex;
        const auto guarded = [&](auto work) {
            try {
                work();
            } catch (...) {
                const std::lock_guard lock(mutex);
                if (!failure) failure = std::current_exception();
                stopped_ = true;
            }
        };
        std::vector<std::thread> others;
        try {
            for (int i = 1; i < size(); ++i)
                others.emplace_back([&, i] { guarded([&] { job(contexts_[i], i); }); });
        } catch (const std::exception&) {
            started_ = std::min<int>(started_, 1 + others.size());
        }
        guarded([&] { job(main_context(), 0); });
        for (std::thread& other : others) other.join();
        if (failure) std::rethrow_exception(failure);
    }

  private:
    std::deque<Context> contexts_;
    int started_;
    std::atomic<bool> stopped_ = false;
};

}  // namespace wc2club
