// Lets Ctrl-C or a time limit end a long read: each long loop passes a checkpoint now and then.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

namespace wc2club::text {

// Set once by the bindings. It stops the work by throwing.
inline void (*on_checkpoint)() = nullptr;

inline void checkpoint() {
    if (on_checkpoint) on_checkpoint();
}

// Steps of a loop: enough to make a look at the clock cheap, and well under a millisecond.
inline constexpr std::size_t kStepsPerCheckpoint = 4096;

inline void checkpoint(std::uint64_t step) {
    if (step % kStepsPerCheckpoint == 0) [[unlikely]] {
        checkpoint();
    }
}

template <class T, class Visit>
void for_each_paced(std::span<T> items, Visit visit) {
    for (std::size_t at = 0; at < items.size(); at += kStepsPerCheckpoint) {
        if (at > 0) checkpoint();
        const std::size_t count = std::min(kStepsPerCheckpoint, items.size() - at);
        for (T& item : items.subspan(at, count)) visit(item);
    }
}

// Sorts by halves, since one call of std::sort on millions of values takes seconds.
template <class T>
void sort_paced(std::span<T> items) {
    constexpr std::size_t kSortedAtOnce = 1 << 19;  // values, which take some 50 ms
    if (items.size() <= kSortedAtOnce) return std::sort(items.begin(), items.end());
    const std::size_t half = items.size() / 2;
    sort_paced(items.first(half));
    checkpoint();
    sort_paced(items.subspan(half));
    checkpoint();
    std::inplace_merge(items.begin(), items.begin() + half, items.end());
}

}  // namespace wc2club::text
