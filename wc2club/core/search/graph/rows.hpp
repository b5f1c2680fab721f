// A kernel's two bit matrices, with undo for the one that changes.
#pragma once

#include <vector>

#include "graph/kernel.hpp"

namespace wc2club {

template <int W>
class Rows {
  public:
    void attach(Kernel& kernel) {
        kernel_ = &kernel;
        adjacent_ = kernel.adjacent.data();
        compatible_ = kernel.compatible.data();
        trail_.clear();
        saved_.clear();
        recording_ = false;
    }

    const Kernel& kernel() const { return *kernel_; }
    int words() const { return W == kWide ? kernel_->words : W; }
    std::size_t stride() const { return W == kWide ? kernel_->stride : stride_for(W); }
    const Word* adjacent(int v) const { return adjacent_ + v * stride(); }
    const Word* compatible(int v) const { return compatible_ + v * stride(); }

    // Keeps only the bits of `mask` in one word of v's row.
    void restrict(int v, int word, Word mask) {
        Word& bits = compatible_[v * stride() + word];
        if constexpr (W == kWide) {
            if (recording_ && (bits & ~mask)) trail_.push_back({v * stride() + word, bits});
        }
        bits &= mask;
    }
    void forbid(int v, int w) { restrict(v, w >> 6, ~(Word{1} << (w & 63))); }
    void forbid_pair(int v, int w) {
        forbid(v, w);
        forbid(w, v);
    }

    // A narrow matrix is cheaper to copy whole than to log; a wide one logs the words it changes.
    std::size_t save() {
        if constexpr (W == kWide) {
            recording_ = true;
            return trail_.size();
        } else {
            const std::size_t mark = saved_.size();
            saved_.insert(saved_.end(), compatible_, compatible_ + kernel_->compatible.size());
            return mark;
        }
    }

    // Writes the rows as they were at `mark` over a copy of the present ones.
    void recall(std::size_t mark, Word* rows) const {
        if constexpr (W == kWide) {
            for (std::size_t i = trail_.size(); i-- > mark;) rows[trail_[i].place] = trail_[i].bits;
        } else {
            std::copy_n(&saved_[mark], kernel_->compatible.size(), rows);
        }
    }

    // Returns to `mark`. A wide matrix may return to it again, a narrow one may not.
    void restore(std::size_t mark, bool is_last_mark) {
        recall(mark, compatible_);
        W == kWide ? trail_.resize(mark) : saved_.resize(mark);
        recording_ = !is_last_mark;
    }

  private:
    struct Change {
        std::size_t place;
        Word bits;
    };

    Kernel* kernel_ = nullptr;
    const Word* adjacent_ = nullptr;
    Word* compatible_ = nullptr;
    bool recording_ = false;
    std::vector<Change> trail_;
    std::vector<Word> saved_;
};

}  // namespace wc2club
