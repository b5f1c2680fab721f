// What all of the partition search uses: the graph, random numbers, counted work, and marks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace wc2club::partition {

using Vertices = std::vector<int>;

// Each list of neighbours is ascending.
struct Graph {
    std::span<const std::int64_t> offsets;
    std::span<const int> targets;

    int n() const { return static_cast<int>(offsets.size()) - 1; }
    int degree(int v) const { return static_cast<int>(offsets[v + 1] - offsets[v]); }
    std::span<const int> operator[](int v) const { return targets.subspan(offsets[v], degree(v)); }
    bool adjacent(int u, int v) const { return std::ranges::binary_search((*this)[u], v); }
};

// SplitMix64. The standard library's distributions differ between machines, and this does not.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    int below(std::size_t limit) {
        std::uint64_t x = state_ += 0x9e3779b97f4a7c15;
        x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
        x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
        return static_cast<int>(((x >> 32) * limit) >> 32);
    }

    int pick(std::span<const int> items) { return items[below(items.size())]; }

    void shuffle(Vertices& items) {
        for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
    }

  private:
    std::uint64_t state_;
};

// Thrown at the time limit, and after Ctrl-C.
struct Stopped {};

// Counts work, whose unit is about one look at an edge. Budgets are in work and never in seconds,
// so that a seed gives the same search on every machine.
class Meter {
  public:
    explicit Meter(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

    std::int64_t work() const { return work_; }

    void spend(std::int64_t work) {
        if ((work_ += work) < next_poll_) return;
        next_poll_ = work_ + kWorkPerPoll;
        if (should_stop_()) throw Stopped{};
    }

  private:
    static constexpr std::int64_t kWorkPerPoll = 2'000'000;  // some milliseconds

    std::function<bool()> should_stop_;
    std::int64_t work_ = 0;
    std::int64_t next_poll_ = kWorkPerPoll;
};

// A set of numbers below n that is emptied in constant time.
class Marks {
  public:
    explicit Marks(std::size_t n) : stamps_(n) {}

    bool has(int v) const { return stamps_[v] == stamp_; }
    void remove(int v) { stamps_[v] = 0; }

    // False if it was there.
    bool add(int v) { return std::exchange(stamps_[v], stamp_) != stamp_; }

    void clear() {
        if (++stamp_ != 0) return;
        std::ranges::fill(stamps_, 0);
        stamp_ = 1;
    }

  private:
    std::vector<std::uint32_t> stamps_;
    std::uint32_t stamp_ = 1;
};

// Breadth-first search with scratch space of its own.
class Bfs {
  public:
    Bfs(Graph graph, Meter& meter)
        : graph_(graph), meter_(meter), seen_(graph.n()), distance_(graph.n()) {}

    // The sources and all that is within `steps` of them, along vertices that `is_allowed`.
    template <class Filter>
    const Vertices& run(std::span<const int> sources, int steps, Filter is_allowed) {
        seen_.clear();
        found_.assign(sources.begin(), sources.end());
        for (const int v : sources) {
            seen_.add(v);
            distance_[v] = 0;
        }
        std::int64_t work = 0;
        for (std::size_t next = 0; steps > 0 && next < found_.size(); --steps) {
            for (const std::size_t end = found_.size(); next < end; ++next) {
                work += graph_.degree(found_[next]) + 1;
                for (const int w : graph_[found_[next]]) {
                    if (!is_allowed(w) || !seen_.add(w)) continue;
                    distance_[w] = distance_[found_[next]] + 1;
                    found_.push_back(w);
                }
            }
        }
        meter_.spend(work);
        return found_;
    }

    bool has_found(int v) const { return seen_.has(v); }
    int distance(int found) const { return distance_[found]; }

  private:
    const Graph graph_;
    Meter& meter_;
    Marks seen_;
    std::vector<int> distance_;
    Vertices found_;
};

}  // namespace wc2club::partition
