#include "ends.hpp"

#include <bit>
#include <new>

#include "names.hpp"

namespace wc2club::text {
namespace {

// Below this many ends, repeats cost less than looking for them.
constexpr std::size_t kFewEnds = 1 << 18;
constexpr std::uint64_t kSampledOneIn = 1024;  // pairs; a rough count is all that is needed

std::uint64_t pair_hash(Id u, Id v) {
    return mix(static_cast<std::uint64_t>(u) * 0xA24BAED4963EE407 + static_cast<std::uint64_t>(v));
}

}  // namespace

void Ends::make_room() {
    if (size_ >= kFewEnds) {
        for (; sampled_ < size_; sampled_ += 2) {
            checkpoint(sampled_);
            const auto hash = pair_hash(data_[sampled_], data_[sampled_ + 1]);
            if (hash % kSampledOneIn == 0) sample_.insert(hash);
        }
        const std::size_t distinct = sample_.size() * kSampledOneIn;
        // A pass pays once three pairs in four are repeats.
        if (4 * distinct < size_ / 2) drop_repeats(distinct);
        if (2 * size_ < capacity_) return;
    }
    const std::size_t capacity = std::max<std::size_t>(2 * capacity_, 64);
    void* const grown = std::realloc(data_.get(), capacity * sizeof(Id));
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(data_.release());
    data_.reset(static_cast<Id*>(grown));
    capacity_ = capacity;
}

// Keeps the first of equal pairs, in their order.
void Ends::drop_repeats(std::size_t expected) {
    // Each slot is the place after a kept pair, or 0.
    std::vector<std::size_t> slots(std::bit_ceil(4 * expected + 16 * kSampledOneIn));
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; i += 2) {
        checkpoint(i);
        const Id u = data_[i], v = data_[i + 1];
        std::size_t at = pair_hash(u, v) / kSampledOneIn & (slots.size() - 1);
        while (slots[at] != 0 && (data_[slots[at] - 2] != u || data_[slots[at] - 1] != v)) {
            at = (at + 1) & (slots.size() - 1);
        }
        if (slots[at] != 0) {
            ++(u == v ? loops : repeats);
            continue;
        }
        data_[kept++] = u;
        data_[kept++] = v;
        // If the estimate was low, the later pairs keep their repeats.
        if (kept < slots.size()) slots[at] = kept;
    }
    size_ = sampled_ = kept;
}

}  // namespace wc2club::text
