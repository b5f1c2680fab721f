// Deletes the edges of a sparse graph that no club of the two triangle models can use.
//
// An edge is weak if it lies in too few triangles, or has an end that does. Deleting one may make
// others weak. What is left once none is weak is the truss.
#pragma once

#include "base/rule.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// One count of all triangles, and the deletions that follow from it.
class TrussRound {
  public:
    TrussRound(const Csr& graph, const Rule& rule, Meter& meter)
        : graph_(graph), rule_(rule), meter_(meter) {
        const std::int64_t start = meter.work();
        list_edges();
        count_triangles();
        const std::int64_t count_work = meter.work() - start;
        const std::size_t weak = mark_weak_edges();
        // After a loss of 1/32 of the edges, counting anew is cheaper than following each loss.
        constexpr int kRecountLoss = 32;
        is_last_ =
            weak == 0 || (weak <= ends_.size() / kRecountLoss && delete_weak_edges(count_work));
    }

    // Whether `rest` is the truss.
    bool is_last() const { return is_last_; }

    // All vertices, with the edges that were not found to be weak.
    Subgraph rest() const {
        // The lists ascend, so each is met in its own order from its other ends too.
        std::vector<Edge> next = first_;
        Subgraph rest;
        for (Vertex v = 0; v < graph_.n; ++v) {
            Edge own = first_[v];
            for (Vertex w : graph_.neighbors(v)) {
                if (state_[is_listed(v, w) ? own++ : next[w]++] == State::strong)
                    rest.targets.push_back(w);
            }
            rest.offsets.push_back(std::ssize(rest.targets));
            rest.labels.push_back(graph_.label(v));
            meter_.charge(8 * graph_.degree(v) + 4);
        }
        return rest;
    }

  private:
    using Edge = std::int64_t;  // a place in `ends_`
    // The triangles of a weak edge still count. Those of a deleted one do not.
    enum class State : std::uint8_t { strong, weak, deleted };

    // Each edge is listed at its end of lower degree, which leaves no long list.
    bool is_listed(Vertex v, Vertex w) const {
        return std::pair(graph_.degree(v), v) < std::pair(graph_.degree(w), w);
    }

    void list_edges() {
        ends_.reserve(graph_.arcs() / 2);
        for (Vertex v = 0; v < graph_.n; ++v) {
            for (Vertex w : graph_.neighbors(v)) {
                if (is_listed(v, w)) ends_.push_back(w);
            }
            first_.push_back(std::ssize(ends_));
            meter_.charge(4 * graph_.degree(v) + 4);
        }
    }

    void count_triangles() {
        of_edge_.resize(ends_.size());
        // `place` has v's edge to each vertex, counted from 1. Slot 0 takes what is no triangle.
        std::vector<int> place(graph_.n), found;
        for (Vertex v = 0; v < graph_.n; ++v) {
            const int count = first_[v + 1] - first_[v];
            const Vertex* const own = ends_.data() + first_[v];
            found.assign(count + 1, 0);
            for (int i = 0; i < count; ++i) place[own[i]] = i + 1;
            for (int i = 0; i < count; ++i) {
                int closed = 0;
                for (Edge edge = first_[own[i]], end = first_[own[i] + 1]; edge < end; ++edge) {
                    const int third = place[ends_[edge]];
                    ++found[third];
                    of_edge_[edge] += third > 0;
                    closed += third > 0;
                }
                found[i + 1] += closed;
                meter_.charge(4 * (first_[own[i] + 1] - first_[own[i]]) + 8);
            }
            for (int i = 0; i < count; ++i) {
                place[own[i]] = 0;
                of_edge_[first_[v] + i] += found[i + 1];
            }
        }
        twice_of_vertex_.resize(graph_.n);
        for (Vertex v = 0; v < graph_.n; ++v) {
            for (Edge edge = first_[v]; edge < first_[v + 1]; ++edge) {
                twice_of_vertex_[v] += of_edge_[edge];
                twice_of_vertex_[ends_[edge]] += of_edge_[edge];
            }
        }
    }

    // Here and below, the edge is listed at v.
    bool is_weak(Vertex v, Edge edge) const {
        const std::int64_t of_ends = std::min(twice_of_vertex_[v], twice_of_vertex_[ends_[edge]]);
        return of_edge_[edge] < rule_.edge_triangles + FAULT(truss) ||
               of_ends / 2 < rule_.vertex_triangles;
    }

    // Returns their number.
    std::size_t mark_weak_edges() {
        state_.resize(ends_.size());
        for (Vertex v = 0; v < graph_.n; ++v) {
            for (Edge edge = first_[v]; edge < first_[v + 1]; ++edge)
                state_[edge] = is_weak(v, edge) ? State::weak : State::strong;
        }
        return std::ranges::count(state_, State::weak);
    }

    // Also those that become weak on the way. False if some are left after this much work.
    bool delete_weak_edges(std::int64_t budget) {
        constexpr int kCountShare = 4;  // its lookups are 4 times slower than a count, for the work
        const std::int64_t end = meter_.work() + budget / kCountShare;
        for (Vertex v = 0; v < graph_.n; ++v) {
            for (Edge edge = first_[v]; edge < first_[v + 1]; ++edge) {
                if (state_[edge] == State::weak) weak_.emplace_back(v, edge);
            }
        }
        while (!weak_.empty() && meter_.work() <= end) {
            const auto [v, edge] = weak_.back();
            weak_.pop_back();
            delete_edge(v, edge);
        }
        return weak_.empty();
    }

    void check_edge(Vertex v, Edge edge) {
        if (state_[edge] != State::strong || !is_weak(v, edge)) return;
        state_[edge] = State::weak;
        weak_.emplace_back(v, edge);
    }

    // The end at which the edge vw is listed, and the edge, which is -1 if it is absent or deleted.
    std::pair<Vertex, Edge> find_edge(Vertex v, Vertex w) const {
        if (!is_listed(v, w)) std::swap(v, w);
        const auto end = ends_.begin() + first_[v + 1];
        const auto found = std::lower_bound(ends_.begin() + first_[v], end, w);
        const Edge edge = found - ends_.begin();
        return {v, found != end && *found == w && state_[edge] != State::deleted ? edge : -1};
    }

    // Takes the edge's triangles from the counts of their other edges and of their corners.
    void delete_edge(Vertex v, Edge edge) {
        const Vertex w = ends_[edge];
        state_[edge] = State::deleted;
        for (Vertex x : graph_.neighbors(v)) {
            if (of_edge_[edge] == 0) break;
            meter_.charge(kSearchCost);
            const auto wx = find_edge(w, x);
            if (wx.second < 0) continue;
            const auto vx = find_edge(v, x);
            if (vx.second < 0) continue;
            --of_edge_[edge];
            for (const auto& [end, side] : {vx, wx}) {
                --of_edge_[side];
                check_edge(end, side);
            }
            for (Vertex corner : {v, w, x}) lose_triangle(corner);
        }
    }

    void lose_triangle(Vertex v) {
        twice_of_vertex_[v] -= 2;
        if (twice_of_vertex_[v] / 2 != rule_.vertex_triangles - 1) return;
        meter_.charge(kSearchCost * graph_.degree(v));
        for (Vertex w : graph_.neighbors(v)) {
            if (const auto [end, edge] = find_edge(v, w); edge >= 0) check_edge(end, edge);
        }
    }

    const Csr graph_;
    const Rule& rule_;
    Meter& meter_;
    // The edges that are listed at v are `first_[v]` to `first_[v + 1] - 1`.
    std::vector<Edge> first_{0};
    std::vector<Vertex> ends_;
    std::vector<State> state_;
    // The number of triangles. A vertex meets each of its own at two edges.
    std::vector<int> of_edge_;
    std::vector<std::int64_t> twice_of_vertex_;
    std::vector<std::pair<Vertex, Edge>> weak_;
    bool is_last_;
};

inline Subgraph truss(Subgraph graph, const Rule& rule, Meter& meter) {
    for (bool is_last = false; !is_last;) {
        const TrussRound round(graph.view(), rule, meter);
        is_last = round.is_last();
        graph = round.rest();
    }
    return graph;
}

}  // namespace wc2club
