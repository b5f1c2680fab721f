#include "schedule/roots.hpp"

#include <algorithm>
#include <cassert>

namespace wc2club {

Roots::Roots(Context& context, Remainder& rest) {
    const Twins& twins = rest.find_twins(context);
    const std::vector<Vertex> order = rest.by_descending_reach();
    graph_ = context.induce(rest.graph(), order);
    for (Vertex v : order) reach_.push_back(rest.reach()[v]);
    twins_ = twins.among(order);

    const int n = rest.size();
    int shared = n;
    if (!rest.suits_one_kernel(context)) {
        int rows = 0;
        for (shared = 0; shared < n; ++shared) {
            if (twins_.is_spare(shared, context.rule.enough_twins())) continue;
            const int most = shared_kernel_size(reach_[shared]);
            if (++rows > (context.techniques.eager ? 2 : std::max(kWordBits, most))) break;
        }
    }
    first_ = shared - 1;
    reach_[first_] = std::min(reach_[0], shared);
    if (shared < n) reach_[first_] = std::max(reach_[first_], reach_[shared]);
    assert(std::is_sorted(reach_.rbegin(), reach_.rend() - first_));
}

bool Roots::load(Context& context, Ball& ball, Vertex root, Kernel& kernel) const {
    if (reach_[root] <= context.to_beat()) return false;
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

}  // namespace wc2club
