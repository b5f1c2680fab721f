// The partition bound, which is the colouring bound of maximum clique solvers.
//
// It splits the vertices into classes whose members conflict pairwise. A club has at most one
// vertex of each, so if 40 vertices fall into 25 classes, no club among them exceeds 25.
#pragma once

#include <bit>
#include <cassert>
#include <span>
#include <vector>

#include "base/proof.hpp"
#include "kernel/rows.hpp"

namespace wc2club {

// Keeps the previous partition too, from which `rebuild` starts.
template <int W>
class Partition {
  public:
    void attach(const Kernel& kernel) {
        for (Bitset<W>* set : {&left_, &candidates_, &carry_}) set->resize(kernel.words);
        if (std::ssize(members_) > kernel.n) return;
        for (auto* list : {&members_, &starts_, &old_members_, &old_starts_})
            list->resize(kernel.n + 1);
    }

    int size() const { return size_; }
    std::span<const Vertex> members(int c) const {
        return {members_.data() + starts_[c], members_.data() + starts_[c + 1]};
    }

    // The most that a club takes from the classes.
    int bound(const Kernel& kernel) const {
        if (kernel.heavy.empty()) return size_;
        int total = 0;
        for (int c = 0; c < size_; ++c) total += kernel.heaviest(members(c));
        return total;
    }

    // Writes it as a cover with all weights 1. Classes of one vertex need not be listed.
    void write(Proof& proof, const Kernel& kernel) const {
        proof.step("cover") << 1;
        for (int c = 0; c < size_; ++c) {
            if (members(c).size() == 1) continue;
            proof.line("class") << 1;
            for (Vertex v : members(c)) proof << kernel.labels[v];
        }
    }

    // Greedily, in the kernel's order.
    void build(const Rows<W>& rows, const Bitset<W>& alive) {
        left_ = alive;
        size_ = end_ = 0;
        for (int word = 0; word < rows.words(); ++word) {
            while (left_[word])
                complete(rows, left_, word * kWordBits + std::countr_zero(left_[word]));
        }
    }

    // Builds again, starting each class with what is left of an old one, last first. This never
    // needs more classes, and often fewer.
    void rebuild(const Rows<W>& rows, const Bitset<W>& alive) {
        members_.swap(old_members_);
        starts_.swap(old_starts_);
        const int old_size = size_;
        left_ = alive;
        size_ = end_ = 0;
        for (int c = old_size; c-- > 0;) {
            candidates_ = left_;
            int next = -1;
            for (int i = old_starts_[c]; i < old_starts_[c + 1]; ++i) {
                if (left_.test(old_members_[i])) next = add(rows, candidates_, old_members_[i], 0);
            }
            if (end_ > starts_[size_]) complete(rows, candidates_, next);
        }
    }

    // Deletes each vertex that conflicts with all members of `gap` classes. A club with that vertex
    // has nothing from those classes, and so does not exceed the size to beat.
    void filter(const Rows<W>& rows, Bitset<W>& alive, int gap) {
        if (gap > size_) return;
        if (FAULT(filter) && gap > 1) --gap;
        // Bit-sliced counters, preset to overflow at `gap`.
        const int planes = std::bit_width(unsigned(gap - 1)), preset = (1 << planes) - gap;
        for (int p = 0; p < planes; ++p) {
            planes_[p] = alive;
            if (!(preset >> p & 1)) planes_[p].clear();
        }
        for (int c = 0; c < size_; ++c) {
            carry_ = alive;
            for (Vertex v : members(c)) carry_ -= rows.compatible(v);
            if (W == kWide && !carry_.any()) continue;
            for (int p = 0; p < planes; ++p) {
                Word* const plane = planes_[p].data();
                carry_.fill([plane, carry = carry_.data()](int i) {
                    const auto old = Bitset<W>::at(plane, i), added = Bitset<W>::at(carry, i);
                    store(plane + i, old ^ added);
                    return old & added;
                });
            }
            alive -= carry_;
        }
    }

  private:
    // Adds v to the current class. Returns the next candidate, which is at least `from`, or -1.
    int add(const Rows<W>& rows, const Word* candidates, int v, int from) {
        assert(left_.test(v) && test_bit(rows.compatible(v), v));
        const int next = candidates_.first_of_minus(candidates, rows.compatible(v), from);
        members_[end_++] = v;
        left_.reset(v);
        return next;
    }

    // Adds v, the first of the `candidates`, and all that can follow, and ends the class.
    void complete(const Rows<W>& rows, const Word* candidates, int v) {
        for (; v >= 0; candidates = candidates_) v = add(rows, candidates, v, v);
        starts_[++size_] = end_;
    }

    std::vector<Vertex> members_, old_members_;
    std::vector<int> starts_, old_starts_;
    int size_ = 0;
    int end_ = 0;
    Bitset<W> left_, candidates_, carry_;
    std::array<Bitset<W>, 31> planes_;
};

}  // namespace wc2club
