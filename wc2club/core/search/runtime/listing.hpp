// Passes the largest clubs from the threads that find them to the thread that called the search.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "base/meter.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// A bounded queue of clubs, so memory does not grow with the list.
//
// It can be told to keep only witnesses. A club is a witness if it has a vertex that no earlier
// club has, or lacks one that all earlier clubs have. After {1, 2} and {3, 4}, the club {1, 3} is
// no witness, and {1, 5} is one.
class Listing {
  public:
    Listing(Vertex n, bool only_witnesses) : uses_(only_witnesses ? n : 0) {}

    // Queues a sorted club, and waits while the queue is full. The calling thread of the search
    // empties the queue whenever it checks its meter, so it never waits here.
    void push(std::vector<Vertex> club, Meter& meter) {
        {
            const std::lock_guard lock(mutex_);
            if (!uses_.empty() && !record_witness(club)) return;
            queued_vertices_ += std::ssize(club);
            queue_.push_back(std::move(club));
        }
        for (meter.check(); queued_vertices_ > kMaxQueuedVertices; meter.check())
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }

    std::optional<std::vector<Vertex>> pop() {
        const std::lock_guard lock(mutex_);
        if (queue_.empty()) return std::nullopt;
        std::vector<Vertex> club = std::move(queue_.front());
        queue_.pop_front();
        queued_vertices_ -= std::ssize(club);
        return club;
    }

    // Whether so many clubs were no witnesses that a search for each vertex is the cheaper way.
    bool has_given_up() const { return has_given_up_; }

  private:
    static constexpr int kMaxQueuedVertices = 1 << 16;  // a quarter of a megabyte
    // Clubs that may be no witnesses: at first, and for each member of a club and each witness.
    static constexpr int kMaxRedundant = 1000, kRedundantPerWitness = 16;

    // False if the club is no witness.
    bool record_witness(const std::vector<Vertex>& club) {
        const auto used_by = [&](std::int64_t clubs) {
            return std::ranges::count(club, clubs, [&](Vertex v) { return uses_[v]; });
        };
        const std::int64_t common = used_by(witnesses_);
        if (used_by(0) == 0 && common == common_) {
            const std::int64_t earned = std::ssize(club) + witnesses_;
            if (++redundant_ >= kMaxRedundant + kRedundantPerWitness * earned) has_given_up_ = true;
            return false;
        }
        common_ = common;
        ++witnesses_;
        for (Vertex v : club) ++uses_[v];
        return true;
    }

    std::mutex mutex_;
    std::deque<std::vector<Vertex>> queue_;
    std::atomic<std::int64_t> queued_vertices_ = 0;
    std::vector<std::int64_t> uses_;  // for each vertex, the witnesses that hold it
    std::int64_t common_ = 0;         // vertices that are in all witnesses
    std::int64_t witnesses_ = 0, redundant_ = 0;
    std::atomic<bool> has_given_up_ = false;
};

}  // namespace wc2club
