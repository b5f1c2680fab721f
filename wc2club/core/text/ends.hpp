// Collects the ends u0, v0, u1, v1, ... of a table's edges. It drops repeated pairs on the way, so
// that a log of a billion messages among a few people needs little memory.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>
#include <unordered_set>

#include "csr.hpp"

namespace wc2club::text {

class Ends {
  public:
    void add(Id u, Id v) {
        if (size_ == capacity_) [[unlikely]] {
            make_room();
        }
        data_[size_++] = u;
        data_[size_++] = v;
    }

    std::span<Id> all() { return {data_.get(), size_}; }

    // Call after changing the values.
    void forget_sample() {
        sample_.clear();
        sampled_ = 0;
    }

    // The pairs that were left out, since an earlier pair is the same.
    std::int64_t loops = 0;
    std::int64_t repeats = 0;

  private:
    struct Free {
        void operator()(Id* data) const { std::free(data); }
    };

    void make_room();
    void drop_repeats(std::size_t expected);

    // realloc grows a large block without a copy, and so without holding it twice.
    std::unique_ptr<Id[], Free> data_;
    std::size_t size_ = 0, capacity_ = 0;
    // A fixed share of the hashes of the first `sampled_` ends, to estimate the distinct pairs.
    std::unordered_set<std::uint64_t> sample_;
    std::size_t sampled_ = 0;
};

}  // namespace wc2club::text
