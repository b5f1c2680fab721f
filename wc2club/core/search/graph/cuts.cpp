// Even's test: a graph is k-connected if k of its vertices are so pairwise, and each further
// vertex has k paths, disjoint but for their start, to those before it.
#include "graph/cuts.hpp"

#include <cassert>

namespace wc2club {
namespace {

// A vertex is linked once it has its k paths, which are called a fan and are found as a flow.
class CutFinder {
  public:
    CutFinder(const Csr& graph, int k, Meter& meter)
        : graph_(graph),
          k_(k),
          meter_(meter),
          left_(graph.n),
          gone_(graph.n),
          target_(graph.n),
          before_(graph.n, kNone),
          parent_(2 * std::size_t(graph.n), kNone) {}

    std::vector<Cut> run() {
        std::vector<int> degree(graph_.n);
        // Ties are scattered: along a cycle in its own order, each fan would go all the way round.
        std::vector<Vertex> order = all_vertices(graph_);
        for (Vertex v = 1; v < graph_.n; ++v)
            std::swap(order[v], order[(scatter(v) >> 32) % (v + 1)]);
        for (Vertex v : order) degree[v] = graph_.degree(v);
        sort_descending(order, degree);
        if (first_are_linked({order.data(), std::size_t(k_)})) link_the_rest(order);
        return std::move(cuts_);
    }

  private:
    static constexpr Vertex kNone = -1;

    // Each vertex is split into an entry and an exit, with room for one path between them.
    static int entry(Vertex v) { return 2 * v; }
    static int exit(Vertex v) { return 2 * v + 1; }

    bool first_are_linked(std::span<const Vertex> first) {
        for (std::size_t i = 1; i < first.size(); ++i) {
            for (Vertex w : graph_.neighbors(first[i])) target_[w] = true;
            for (Vertex u : first.first(i)) {
                if (!target_[u] && !has_fan(u)) return false;
            }
            for (Vertex w : graph_.neighbors(first[i])) target_[w] = false;
        }
        return true;
    }

    void link_the_rest(const std::vector<Vertex>& order) {
        std::vector<int> linked_neighbors(graph_.n);
        std::vector<Vertex> ready;
        const auto link = [&](Vertex v) {
            target_[v] = true;
            ready.push_back(v);
        };
        for (int i = 0; i < k_; ++i) link(order[i]);
        for (Vertex next : order) {
            // A vertex with k linked neighbours has its k paths without any search.
            while (!ready.empty()) {
                const Vertex v = ready.back();
                ready.pop_back();
                meter_.charge(graph_.degree(v));
                for (Vertex w : graph_.neighbors(v)) {
                    if (++linked_neighbors[w] == k_ && !target_[w] && !gone_[w]) link(w);
                }
            }
            if (target_[next] || gone_[next]) continue;
            if (has_fan(next)) {
                link(next);
            } else if (!gone_[next]) {
                return;  // the linked vertices were on the smaller side
            }
        }
    }

    // Whether k paths lead from `source` to different targets. If not, records the cut.
    bool has_fan(Vertex source) {
        int paths = 0;
        meter_.charge(graph_.degree(source));
        for (Vertex w : graph_.neighbors(source)) {
            if (!target_[w] || gone_[w]) continue;
            before_[w] = source;
            used_.push_back(w);
            if (++paths == k_) break;
        }
        while (paths < k_ && augment(source)) ++paths;
        if (paths < k_) record_cut();
        for (Vertex v : used_) before_[v] = kNone;
        used_.clear();
        return paths == k_;
    }

    bool augment(Vertex source) {
        for (int state : queue_) parent_[state] = kNone;
        queue_.clear();
        visit(exit(source), exit(source));
        for (std::size_t head = 0; head < queue_.size(); ++head) {
            const int state = queue_[head];
            const Vertex v = state / 2;
            if (state == entry(v)) {
                visit(exit(before_[v] == kNone ? v : before_[v]), state);
                continue;
            }
            if (before_[v] != kNone) visit(entry(v), state);
            meter_.charge(graph_.degree(v));
            for (Vertex w : graph_.neighbors(v)) {
                if (gone_[w] || w == source) continue;
                visit(entry(w), state);
                if (target_[w] && before_[w] == kNone) {
                    reroute(entry(w));
                    return true;
                }
            }
        }
        return false;
    }

    void visit(int state, int from) {
        if (parent_[state] != kNone) return;
        parent_[state] = from;
        queue_.push_back(state);
    }

    void reroute(int state) {
        for (; parent_[state] != state; state = parent_[state]) {
            const Vertex v = state / 2, from = parent_[state] / 2;
            if (state != entry(v)) continue;
            before_[v] = from == v ? kNone : from;
            used_.push_back(v);
        }
    }

    // Reads the minimum cut off a failed search. The search passed through the vertices of the
    // side, and entered those of the separator but could not leave them.
    void record_cut() {
        Cut cut;
        for (int state : queue_) {
            const Vertex v = state / 2;
            if (state == exit(v)) {
                cut.side.push_back(v);
            } else if (parent_[exit(v)] == kNone) {
                cut.separator.push_back(v);
            }
        }
        if (2 * std::ssize(cut.side) + std::ssize(cut.separator) > left_) {
            cut.side.clear();
            for (Vertex v = 0; v < graph_.n; ++v) {
                const bool reached = parent_[entry(v)] != kNone || parent_[exit(v)] != kNone;
                if (!gone_[v] && !reached) cut.side.push_back(v);
            }
        }
        assert(!cut.side.empty() && std::ssize(cut.separator) < k_);
        for (Vertex v : cut.side) gone_[v] = true;
        left_ -= static_cast<int>(cut.side.size());
        cuts_.push_back(std::move(cut));
    }

    const Csr& graph_;
    const int k_;
    Meter& meter_;
    int left_;
    std::vector<char> gone_;
    std::vector<char> target_;
    std::vector<Vertex> before_;  // a vertex's predecessor on its path
    std::vector<Vertex> used_;
    std::vector<int> parent_;
    std::vector<int> queue_;
    std::vector<Cut> cuts_;
};

}  // namespace

std::vector<Cut> find_cuts(const Csr& graph, int k, Meter& meter) {
    return CutFinder(graph, k, meter).run();
}

}  // namespace wc2club
