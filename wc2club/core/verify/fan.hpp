// Finds a fan by maximum flow: paths from a source to a set of ends, which share only the source.
#pragma once

#include <optional>

#include "club.hpp"

namespace wc2club::verify {

class Fan {
  public:
    explicit Fan(const Club& club)
        : club_(club), before_(club.n(), kNone), route_(club.n()), is_entered_(club.n()) {}

    // Nothing if there are that many paths, else a smallest set that meets them all.
    // The paths take only the edges for which `may_step(from, to)` holds.
    template <class IsEnd, class MayStep>
    std::optional<std::vector<int>> find_cut(int source, int paths, IsEnd is_end,
                                             MayStep may_step) {
        for (const int w : on_paths_) before_[w] = kNone;
        on_paths_.clear();
        for (int found = 0; found < paths; ++found) {
            if (augment(source, is_end, may_step)) continue;
            // The cut is what could be entered but not left.
            std::vector<int> cut;
            for (const int w : entered_) {
                if (route_[w].entered == kNone) cut.push_back(w);
            }
            return cut;
        }
        return std::nullopt;
    }

  private:
    static constexpr int kNone = -1;

    // How a vertex came to be left: the one entered just before, and the one left before that.
    struct Route {
        int entered = kNone, origin = kNone;
    };

    // Adds a path, rerouting the others. The search enters a vertex and then leaves it or, if a
    // path already runs through it, leaves its predecessor instead.
    template <class IsEnd, class MayStep>
    bool augment(int source, IsEnd is_end, MayStep may_step) {
        for (const int w : entered_) is_entered_[w] = false;
        for (const int w : left_) route_[w] = {};
        entered_ = left_ = {source};
        is_entered_[source] = true;
        route_[source] = {source, source};
        const auto reaches_end = [&](int w, int origin) {
            if (is_entered_[w]) return false;
            is_entered_[w] = true;
            entered_.push_back(w);
            if (before_[w] == kNone && is_end(w)) {
                reroute(source, {w, origin});
                return true;
            }
            const int next = before_[w] == kNone ? w : before_[w];
            if (route_[next].entered == kNone) {
                route_[next] = {w, origin};
                left_.push_back(next);
            }
            return false;
        };
        for (std::size_t i = 0; i < left_.size(); ++i) {
            const int origin = left_[i];
            club_.spend(club_.degree(origin));
            for (const int w : club_.neighbours(origin)) {
                if (may_step(origin, w) && reaches_end(w, origin)) return true;
            }
            // Going back through a vertex takes it off its path.
            if (reaches_end(origin, origin)) return true;
        }
        return false;
    }

    void reroute(int source, Route step) {
        for (; step.entered != source; step = route_[step.origin]) {
            before_[step.entered] = step.entered == step.origin ? kNone : step.origin;
            on_paths_.push_back(step.entered);
        }
    }

    const Club& club_;
    // The predecessor of each vertex on a path.
    std::vector<int> before_;
    std::vector<Route> route_;
    std::vector<char> is_entered_;
    // Where the three arrays have to be cleared. `left_` is also the search's queue.
    std::vector<int> on_paths_, left_, entered_;
};

}  // namespace wc2club::verify
