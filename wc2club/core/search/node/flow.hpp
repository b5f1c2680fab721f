// Counts the disjoint paths of at most three or four edges between two vertices of a kernel.
#pragma once

#include <vector>

#include "kernel/rows.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Some largest set of paths takes the edge and all common neighbours. Each other path runs from a
// neighbour of u to one of v, directly or through one middle vertex, so they are a flow in a
// network of three layers.
class PairFlow {
  public:
    void attach(const Kernel& kernel) {
        for (Bitset<kWide>* set :
             {&starts_, &middles_, &ends_, &free_ends_, &unseen_, &step_, &cut_})
            set->resize(kernel.words);
        before_.assign(kernel.n, kNone);
        route_.resize(kernel.n);
    }

    bool has_paths(const Rows<kWide>& rows, Context& context, const Bitset<kWide>& alive, int u,
                   int v) {
        // A vertex in conflict with either end is in no club with both.
        middles_.assign_and(alive, rows.compatible(u), rows.compatible(v));
        middles_.reset(u);
        middles_.reset(v);
        starts_.assign_and(middles_, rows.adjacent(u));
        ends_.assign_and(middles_, rows.adjacent(v));
        int missing = context.rule.paths + FAULT(flows) - test_bit(rows.adjacent(u), v) -
                      starts_.count_and(ends_);
        rows_read_ = 8;
        if (context.proof) cut_.assign_and(starts_, ends_);
        if (missing > 0) {
            middles_ -= starts_;
            middles_ -= ends_;
            if (context.rule.diameter == 3) middles_.clear();
            starts_ -= rows.adjacent(v);
            ends_ -= rows.adjacent(u);
            if (starts_.count() > ends_.count()) std::swap(starts_, ends_);
            if (context.rule.diameter > 3) keep_useful_middles(rows);
            free_ends_ = ends_;
            if (context.proof) cut_ |= starts_;
            while (missing > 0 && augment(rows)) --missing;
            if (context.proof && missing > 0) write_cut(*context.proof, rows.kernel(), u, v);
            for (Vertex w : used_) before_[w] = kNone;
            used_.clear();
        }
        context.meter.charge(rows_read_ * (rows.words() + 4));
        return missing <= 0;
    }

  private:
    static constexpr Vertex kNone = -1;
    // A step of an augmenting path. It came from `from` and took over `taken`: the vertex that
    // followed this one on its old path or, if it was on none, this vertex itself.
    struct Route {
        Vertex from, taken;
    };

    // After a failed search, the vertices that it entered but could not leave meet all short paths.
    // `cut_` has the common neighbours and all starts.
    void write_cut(Proof& proof, const Kernel& kernel, Vertex u, Vertex v) {
        step_ = middles_;
        step_ |= ends_;
        step_ -= unseen_;
        cut_ |= step_;
        for (Vertex w : queue_) cut_.reset(w);
        proof.step("apart") << kernel.labels[u] << kernel.labels[v];
        cut_.each([&](int w) { proof << kernel.labels[w]; });
    }

    // A search through a hub would try each of its neighbours, where few lead to an end.
    void keep_useful_middles(const Rows<kWide>& rows) {
        constexpr int kFewEnds = 32;  // with more ends, reading their rows costs more than it saves
        const int ends = ends_.count();
        if (ends > kFewEnds) return;
        step_.clear();
        ends_.each([&](int w) { step_ |= rows.adjacent(w); });
        middles_ &= step_;
        rows_read_ += ends / 2;
    }

    bool augment(const Rows<kWide>& rows) {
        unseen_ = middles_;
        unseen_ |= ends_;
        queue_.clear();
        starts_.each([&](int w) { queue_.push_back(w), route_[w] = {kNone, kNone}; });
        for (Vertex w : queue_) {
            if (finish(rows, w)) return true;
        }
        for (std::size_t head = 0; head < queue_.size(); ++head) {
            const Vertex w = queue_[head];
            step_.assign_and(unseen_, rows.adjacent(w));
            if (middles_.test(w)) {
                step_ &= ends_;
                // It may also drop out of its path, which frees the vertex before it.
                if (unseen_.test(w)) step_.set(w);
            }
            unseen_ -= step_;
            rows_read_ += 3;
            bool is_done = false;
            step_.each([&](int x) {
                if (is_done) return;
                const Vertex next = before_[x] == kNone ? x : before_[x];
                route_[next] = {w, x};
                queue_.push_back(next);
                is_done = finish(rows, next);
            });
            if (is_done) return true;
        }
        return false;
    }

    // If w is next to a free end, reroutes the paths along the way that led to w.
    bool finish(const Rows<kWide>& rows, Vertex w) {
        ++rows_read_;
        Vertex taken = free_ends_.first_and(rows.adjacent(w));
        if (taken < 0) return false;
        free_ends_.reset(taken);
        for (;;) {
            before_[taken] = taken == w ? kNone : w;
            used_.push_back(taken);
            if (route_[w].from == kNone) break;
            taken = route_[w].taken;
            w = route_[w].from;
        }
        starts_.reset(w);
        return true;
    }

    // Starts leave their set once a path uses them.
    Bitset<kWide> starts_, middles_, ends_, free_ends_, unseen_, step_, cut_;
    std::vector<Vertex> before_, used_, queue_;
    std::vector<Route> route_;
    int rows_read_ = 0;
};

}  // namespace wc2club
