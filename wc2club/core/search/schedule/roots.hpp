// Splits the reduced graph into kernels, one for each root.
//
// The vertices are numbered by descending bound, and the root of a club is its last vertex. So the
// club {2, 5, 9} is found in the kernel of root 9, which has the vertices up to 9 that are
// compatible with 9. The roots can be searched in any order.
#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "graph/twins.hpp"
#include "reduction/ball.hpp"
#include "reduction/reduced_graph.hpp"

namespace wc2club {

class Roots {
  public:
    Roots(Context& context, ReducedGraph& rest) {
        const Twins& twins = rest.find_twins(context);
        const std::vector<Vertex> order = rest.by_descending_bound();
        graph_ = context.induce(rest.graph(), order);
        for (Vertex v : order) bounds_.push_back(rest.bounds()[v]);
        twins_ = twins.among(order);

        const int n = rest.size();
        int shared = n;
        if (!rest.suits_one_kernel(context)) {
            int rows = 0;
            for (shared = 0; shared < n; ++shared) {
                if (twins_.is_spare(shared, context.rule.enough_twins())) continue;
                const int most = shared_kernel_size(bounds_[shared]);
                if (++rows > (context.techniques.eager ? 2 : std::max(kWordBits, most))) break;
            }
        }
        first_ = shared - 1;
        bounds_[first_] = std::min(bounds_[0], shared);
        if (shared < n) bounds_[first_] = std::max(bounds_[first_], bounds_[shared]);
        assert(std::is_sorted(bounds_.rbegin(), bounds_.rend() - first_));
    }

    Csr graph() const { return graph_.view(); }
    const Twins& twins() const { return twins_; }
    // This root stands for all before it too. Their kernels would overlap, so they share one.
    int first() const { return first_; }
    // For each root, a bound on its clubs and those of all later ones.
    const std::vector<int>& bounds() const { return bounds_; }

    // False if the root needs no search.
    bool load(Context& context, Ball& ball, Vertex root, Kernel& kernel) const {
        if (bounds_[root] <= context.to_beat()) return false;
        if (root == first_) {
            std::vector<Vertex> members = all_vertices(graph());
            members.resize(root + 1);
            return context.load(kernel, graph(), twins_, members);
        }
        // A largest club with this vertex has its later twin too, and so another root.
        if (twins_.next(root) >= 0) return false;
        // Too few of its neighbours are earlier.
        const auto neighbors = graph().neighbors(root);
        const int k = context.rule.degree;
        if (k > 0 && (std::ssize(neighbors) < k || neighbors[k - 1] > root)) return false;
        const auto near = ball.compatible({graph(), root}, root);
        if (std::ssize(near) <= context.to_beat() + FAULT(roots)) return false;
        return context.load(kernel, graph(), twins_, sorted(near, root + 1), root);
    }

  private:
    Subgraph graph_;
    std::vector<int> bounds_;
    Twins twins_;
    int first_;
};

}  // namespace wc2club
