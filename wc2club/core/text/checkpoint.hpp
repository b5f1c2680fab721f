// Lets whoever started a long read end it.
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

// For loops that count their steps: passes a checkpoint at every 4096th.
inline void checkpoint(std::uint64_t step) {
    if (step % 4096 == 0) [[unlikely]] {
        checkpoint();
    }
}

template <class T, class Visit>
void for_each_paced(std::span<T> items, Visit visit) {
    constexpr std::size_t kStride = 4096;
    for (std::size_t at = 0; at < items.size(); at += kStride) {
        if (at > 0) checkpoint();
        for (T& item : items.subspan(at, std::min(kStride, items.size() - at))) visit(item);
    }
}

// Sorts by halves, since one call of std::sort on millions of values takes seconds.
template <class T>
void sort_paced(std::span<T> items) {
    if (items.size() <= 1 << 19) return std::sort(items.begin(), items.end());
    const std::size_t half = items.size() / 2;
    sort_paced(items.first(half));
    checkpoint();
    sort_paced(items.subspan(half));
    checkpoint();
    std::inplace_merge(items.begin(), items.begin() + half, items.end());
}

}  // namespace wc2club::text
