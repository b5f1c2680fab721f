#include "reduction/remainder.hpp"

#include <algorithm>
#include <atomic>

#include "graph/wedges.hpp"

namespace wc2club {
namespace {

// Threads of a sweep read what others write. An old value is only a weaker bound.
// These builtins stand in for std::atomic_ref, which libc++ lacks before version 19.
int peek(const int& value) { return __atomic_load_n(&value, __ATOMIC_RELAXED); }
void poke(int& value, int to) { __atomic_store_n(&value, to, __ATOMIC_RELAXED); }

}  // namespace

Remainder::Remainder(const Csr& graph)
    : graph_(graph), size_(graph.n), degree_(graph.n), reach_(graph.n, graph.n) {
    for (Vertex v = 0; v < graph.n; ++v) degree_[v] = graph.degree(v);
}

int Remainder::bound() const {
    // A club of s vertices needs s vertices that reach s.
    std::vector<int> with_reach(size_ + 1);
    for (int reach : reach_) ++with_reach[std::min(reach, size_)];
    int s = size_;
    for (int enough = 0; s > 0 && (enough += with_reach[s]) < s;) --s;
    return s;
}

std::vector<Vertex> Remainder::by_descending_reach() const {
    std::vector<Vertex> order;
    order.reserve(size_);
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (reach_[v]) order.push_back(v);
    }
    sort_descending(order, degree_);
    sort_descending(order, reach_);
    return order;
}

void Remainder::discard(Vertex v) {
    poke(degree_[v], 0);
    poke(reach_[v], 0);
}

void Remainder::focus(Context& context, std::span<const Vertex> required) {
    WedgeCounter wedges;
    const auto is_alive = [&](Vertex v) { return reach_[v] > 0; };
    for (Vertex root : required) {
        context.positions.assign(graph_.n,
                                 wedges.compatible(context, graph_, root, graph_.n, is_alive));
        for (Vertex v = 0; v < graph_.n; ++v) {
            if (context.positions[v] < 0) discard(v);
        }
        context.meter.charge(graph_.n);
    }
    tidy(context);
}

// The paths of length two from v must suffice for every other member of its club.
bool Remainder::check_degrees(const Rule& rule, int to_beat, Vertex v) {
    std::int64_t wedges = 0;
    int degree = 0, most = 0;
    for (Vertex w : graph_.neighbors(v)) {
        const int onward = peek(degree_[w]);
        degree += onward > 0;
        wedges += onward;
        most = std::max(most, onward);
    }
    wedges -= degree;
    std::int64_t far = 0;
    if (rule.paths == 1) {
        far = wedges;
    } else if (!rule.cliques_only()) {
        // A member needs `paths - 1` paths even without those through the largest neighbour.
        far = (wedges - most + 1) / (rule.paths - 1);
        // In the robust model the neighbours need `paths - 1` paths as well.
        far = std::min(
            far, (wedges - std::int64_t{rule.edges_too} * degree * (rule.paths - 1)) / rule.paths);
    }
    const std::int64_t reach =
        std::min<std::int64_t>(1 + degree + std::max<std::int64_t>(far, -degree), reach_[v]);
    if (degree < rule.degree || reach <= to_beat) {
        discard(v);
        return false;
    }
    poke(degree_[v], degree);
    poke(reach_[v], static_cast<int>(reach));
    return true;
}

void Remainder::sweep_degrees(Context& context) {
    int before;
    do {
        before = size_;
        const int to_beat = context.to_beat();
        const int least_degree = context.rule.cliques_only() ? to_beat : context.rule.degree;
        for (Vertex v = 0; v < graph_.n; ++v) {
            if (degree_[v] < least_degree) discard(v);
        }
        for (Vertex v = 0; v < graph_.n; ++v) {
            if (!reach_[v]) continue;
            check_degrees(context.rule, to_beat, v);
            context.meter.charge(graph_.degree(v) + 8);
        }
        tidy(context);
    } while (size_ < before - before / 8);
}

void Remainder::sweep_wedges(Crew& crew) {
    constexpr int kChunk = 256;
    std::vector<Vertex> order = by_descending_reach();
    std::ranges::reverse(order);
    std::atomic<std::size_t> next = 0;
    crew.run([&](Context& context, int) {
        WedgeCounter wedges;
        const auto is_alive = [&](Vertex v) { return peek(reach_[v]) > 0; };
        for (std::size_t begin; (begin = next.fetch_add(kChunk)) < order.size();) {
            const int to_beat = context.to_beat();
            for (std::size_t i = begin; i < std::min(begin + kChunk, order.size()); ++i) {
                const Vertex v = order[i];
                if (!check_degrees(context.rule, to_beat, v)) continue;
                const int count =
                    std::ssize(wedges.compatible(context, graph_, v, graph_.n, is_alive));
                count <= to_beat ? discard(v) : poke(reach_[v], std::min(count, reach_[v]));
            }
        }
    });
    tidy(crew.leader());
}

std::int64_t Remainder::wedge_work() const {
    std::int64_t wedges = 0;
    for (std::int64_t degree : degree_) wedges += degree * degree;
    return 2 * wedges;
}

bool Remainder::suits_one_kernel(int to_beat) const {
    if (size_ <= std::min<std::int64_t>(kLargeKernel, kKernelSlack * to_beat)) return true;
    // Bounds from degrees are loose, so they vouch only for a small matrix.
    constexpr int kSmallKernel = 4096;
    std::int64_t total = 0;
    for (int reach : reach_) total += std::min(reach, size_);
    return size_ <= kSmallKernel && std::int64_t{size_} * size_ <= kKernelSlack * total;
}

void Remainder::tidy(Context& context) {
    std::vector<Vertex> members;
    std::int64_t arcs = 0;
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (!reach_[v]) continue;
        members.push_back(v);
        arcs += degree_[v];
    }
    if (std::ssize(members) <= context.to_beat()) members.clear();
    size_ = static_cast<int>(members.size());
    if (size_ > graph_.n / 2 && arcs > graph_.arcs() / 4 * 3) return;
    copy_ = induce(graph_, members, context.positions);
    graph_ = copy_.view();
    for (Vertex v = 0; v < size_; ++v) {
        reach_[v] = reach_[members[v]];
        degree_[v] = graph_.degree(v);
    }
    reach_.resize(size_);
    degree_.resize(size_);
}

}  // namespace wc2club
