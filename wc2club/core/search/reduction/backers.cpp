#include "reduction/backers.hpp"

namespace wc2club {

bool SparseBackers::suffice(const Part& part, Vertex v, std::span<const int> reach) {
    const int to_beat = context_.to_beat(), words = words_for(part.graph.n);
    // A hub's ball is dear, and holds nearly everything. So it backs all without being asked.
    const int hub_degree = context_.techniques.eager ? 8 : tuning::kTrustedDegree;
    int needed = context_.rule.degree + FAULT(sparse_compatible_neighbors);
    asked_.clear();
    for (Vertex w : part.graph.neighbors(v)) {
        if (!part.has(w)) continue;
        part.degree(w) > hub_degree ? void(--needed) : void(asked_.emplace_back(peek(reach[w]), w));
    }
    if (needed <= 0) return true;
    std::ranges::sort(asked_);
    while (std::ssize(backed_) <= needed) backed_.emplace_back(words);
    backed_[0].assign(tally_.ball(part, v));
    const auto is_large = [&](const Bitset<kWide>& set) { return set.count() > to_beat; };
    // The sets above `top` are still empty. Those below `least` are too far behind to matter.
    int top = 0, least = needed - static_cast<int>(asked_.size());
    for (const auto& [key, w] : asked_) {
        if (least > top || !is_large(backed_[std::max(least, 0)])) return false;
        const Word* const ball = tally_.ball(part, w);
        context_.meter.charge(words);
        // A neighbour in the club is compatible with all of it.
        if (backed_[std::max(least++, 0)].count_and(ball) <= to_beat) continue;
        if (top < needed) backed_[++top].clear();
        for (int i = top; i >= std::max(least, 1); --i) {
            backed_[i].fill([&, more = backed_[i].data(), fewer = backed_[i - 1].data()](int at) {
                return load(more + at) | (load(fewer + at) & load(ball + at));
            });
            context_.meter.charge(words / 2);
        }
        if (top == needed && is_large(backed_[top])) return true;
    }
    return false;
}

}  // namespace wc2club
