// The incumbent: the best club so far, shared by all threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// Its size is read without a lock, at every node.
class Incumbent {
  public:
    explicit Incumbent(std::vector<Vertex> required) : required_(std::move(required)) {}

    int size() const { return size_.load(std::memory_order_relaxed); }

    // Before the search: acts as if a club of this size were known.
    void start_at(int floor) { size_ = std::max(size(), floor); }

    // Whether a sorted club is larger than the best so far, and has all required vertices.
    bool is_beaten_by(const std::vector<Vertex>& club) const {
        return std::ssize(club) > size() && std::ranges::includes(club, required_);
    }

    // Keeps a club, given in the input graph's indices, if it is larger and has what is required.
    void offer(std::vector<Vertex> club) {
        if (std::ssize(club) <= size()) return;
        std::ranges::sort(club);
        const std::lock_guard lock(mutex_);
        if (!is_beaten_by(club)) return;
        club_ = std::move(club);
        size_ = static_cast<int>(club_.size());
    }

    std::vector<Vertex> club() const {
        const std::lock_guard lock(mutex_);
        return club_;
    }

    bool is_required(Vertex label) const { return std::ranges::binary_search(required_, label); }
    int required_count() const { return static_cast<int>(required_.size()); }

  private:
    const std::vector<Vertex> required_;  // ascending
    mutable std::mutex mutex_;
    std::vector<Vertex> club_;
    std::atomic<int> size_ = 0;
};

}  // namespace wc2club
