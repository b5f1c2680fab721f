// The vertices of the whole graph that may still be in a counterexample, for one range of sizes.
//
// The graph may be far too large for the matrices of a node, so the rules here work on lists of
// neighbours. Below, p is `paths` and s is `diameter`.
#pragma once

#include "graph.hpp"
#include "node.hpp"

class RemainingGraph {
  public:
    // Starts with all vertices as candidates, and applies the rule Degree.
    RemainingGraph(const Graph& graph, const Demands& demands, const VertexList& required)
        : demands_(demands),
          graph_(graph),
          required_(required),
          candidates_(Set::full(graph.vertex_count)),
          candidate_count_(graph.vertex_count),
          scratch_(graph.vertex_count) {
        for (int v = 0; v < graph.vertex_count; ++v) {
            const std::span<const int> neighbors = graph.neighbors(v);
            neighbors_.emplace_back(neighbors.begin(), neighbors.end());
            degree_.push_back(static_cast<int>(neighbors.size()));
        }
        apply_degree();
    }

    VertexList candidates() const { return candidates_.members(); }

    // A counterexample has more than `bound` vertices, among them the required ones.
    bool is_closed() const {
        const auto is_removed = [&](int v) { return !candidates_.has(v); };
        return candidate_count_ <= demands_.bound || std::ranges::any_of(required_, is_removed);
    }

    // The caller has shown that no counterexample contains v.
    void remove(int v) {
        if (!candidates_.has(v)) {
            return;
        }
        candidates_.remove(v);
        --candidate_count_;
        for (const int w : neighbors_[v]) {
            --degree_[w];
        }
    }

    // The rule Required. Every counterexample contains this vertex, and so lies in its ball.
    void apply_required(int required_vertex) {
        Set outside = candidates_;
        for (const int w : ball(required_vertex)) {
            outside.remove(w);
        }
        for (const int w : outside.members()) {
            remove(w);
        }
    }

    // The rule Ball: a list that holds every counterexample with v. It is empty if there is none.
    //
    // The p paths from v to another member x arrive through p different neighbours of x, and each
    // of those is within s - 1 steps of v. With s = 2 and p = 1, the ball is all that lies within
    // two steps of v. If that is 25 vertices and the bound is 30, no counterexample contains v.
    VertexList ball(int v) {
        if (!candidates_.has(v)) {
            return {};
        }
        if (demands_.diameter == 2 && ball_size_bound(v) <= demands_.bound) {
            return {};
        }
        const VertexList reached = count_arrivals(v);
        const auto is_in_ball = [&](int x) { return scratch_[x] >= demands_.paths; };
        const bool has_required = std::ranges::all_of(required_, is_in_ball);
        const Number degree_in_ball = std::ranges::count_if(neighbors(v), is_in_ball);
        VertexList ball = reached;
        std::erase_if(ball, std::not_fn(is_in_ball));
        clear_scratch(reached);
        if (!has_required || degree_in_ball < demands_.min_degree ||
            std::ssize(ball) <= demands_.bound) {
            return {};
        }
        return ball;
    }

    // A node for the counterexamples that lie among these candidates.
    Node node_on(VertexList vertices) {
        // With the highest degrees first, the node's counts reach their goals sooner.
        std::ranges::sort(vertices, {}, [&](int v) { return -degree_[v]; });
        Node node(demands_, vertices);
        copy_edges(vertices, node);
        for (const int v : required_) {
            node.fix_label(v);
        }
        return node;
    }

  private:
    // Entries of a list that can be read for the price of looking up one edge. No verdict depends
    // on this number.
    static constexpr Number kLookupCost = 16;

    // The rule Degree: a vertex with fewer than `min_degree` neighbours among the candidates has
    // too few in any counterexample. Removing it may leave its neighbours with too few in turn.
    void apply_degree() {
        VertexList to_examine = candidates_.members();
        while (!to_examine.empty()) {
            const int v = to_examine.back();
            to_examine.pop_back();
            if (candidates_.has(v) && degree_[v] < demands_.min_degree) {
                remove(v);
                to_examine.insert(to_examine.end(), neighbors_[v].begin(), neighbors_[v].end());
            }
        }
    }

    // Among the candidates. A list is cleared of the others only when it is needed.
    const VertexList& neighbors(int v) {
        if (std::ssize(neighbors_[v]) > degree_[v]) {
            std::erase_if(neighbors_[v], [&](int w) { return !candidates_.has(w); });
        }
        return neighbors_[v];
    }

    // A breadth-first search of s steps from v, which returns the candidates that it reaches. For
    // each, it leaves in `scratch_[x]` the number of x's neighbours within s - 1 steps of v, v
    // itself included. One that needs no paths from v gets at least p. All other vertices have 0.
    //
    // The lists of v's hubs are not read. There are fewer than p hubs, so each vertex of the ball
    // is still reached in another way. Its edges to the hubs are then looked up.
    VertexList count_arrivals(int v) {
        const VertexList hubs = hubs_next_to(v);
        VertexList reached{v};
        scratch_[v] = demands_.paths;
        std::size_t next = 0;
        for (Number steps = 0; steps < demands_.diameter && next < reached.size(); ++steps) {
            const bool needs_no_paths = steps == 0 && !demands_.adjacent_pairs_need_paths;
            const Number arrivals = needs_no_paths ? demands_.paths : 1;
            const std::size_t end_of_layer = reached.size();
            for (; next < end_of_layer; ++next) {
                if (std::ranges::count(hubs, reached[next]) > 0) {
                    continue;
                }
                for (const int x : neighbors(reached[next])) {
                    const bool is_new = scratch_[x] == 0;
                    scratch_[x] += arrivals;
                    if (is_new) {
                        reached.push_back(x);
                    }
                }
            }
        }
        for (const int hub : hubs) {
            for (const int x : reached) {
                scratch_[x] += graph_.has_edge(x, hub);
            }
        }
        return reached;
    }

    // For s = 2, fewer than p neighbours of v whose lists dwarf those of all the others. In a
    // wheel, reading the centre's list for each vertex of the rim would take quadratic time.
    VertexList hubs_next_to(int v) {
        if (demands_.diameter > 2 || demands_.paths == 1) {
            return {};
        }
        VertexList hubs = neighbors(v);
        std::ranges::sort(hubs, {}, [&](int w) { return -degree_[w]; });
        Number entries_to_read = degree_[v];
        while (!hubs.empty() && (std::ssize(hubs) >= demands_.paths ||
                                 degree_[hubs.back()] <= kLookupCost * entries_to_read)) {
            entries_to_read += degree_[hubs.back()];
            hubs.pop_back();
        }
        return hubs;
    }

    // For s = 2, a bound on the size of v's ball from degrees alone. It spares most searches
    // through a vertex of high degree.
    //
    // Call an edge of a neighbour of v onward unless it leads back to v. A vertex of the ball that
    // is neither v nor adjacent to it takes p onward edges. At least p - 1 of them are not those
    // of the neighbour that has the most. If three neighbours have 100, 2 and 2 onward edges and p
    // is 2, there are at most 4 such vertices.
    Number ball_size_bound(int v) {
        Number onward_edges = 0;
        Number most_of_one_neighbor = 0;
        for (const int w : neighbors(v)) {
            onward_edges += degree_[w] - 1;
            most_of_one_neighbor = std::max<Number>(most_of_one_neighbor, degree_[w] - 1);
        }
        Number two_steps_away = onward_edges / demands_.paths;
        if (demands_.paths > 1) {
            const Number of_the_others = onward_edges - most_of_one_neighbor;
            two_steps_away = std::min(two_steps_away, of_the_others / (demands_.paths - 1));
        }
        return 1 + degree_[v] + two_steps_away;
    }

    // Gives the node all edges among its vertices. Those of a hub are looked up.
    void copy_edges(const VertexList& vertices, Node& node) {
        // The node's number for each vertex, plus one, so that 0 stands for those that it lacks.
        for (int index = 0; index < node.capacity(); ++index) {
            scratch_[vertices[index]] = index + 1;
        }
        for (int index = 0; index < node.capacity(); ++index) {
            const int v = vertices[index];
            const bool is_hub = degree_[v] > kLookupCost * node.capacity();
            for (const int w : is_hub ? vertices : neighbors(v)) {
                if (is_hub ? graph_.has_edge(w, v) : scratch_[w] != 0) {
                    node.add_neighbor(index, static_cast<int>(scratch_[w] - 1));
                }
            }
        }
        clear_scratch(vertices);
    }

    void clear_scratch(const VertexList& vertices) {
        for (const int v : vertices) {
            scratch_[v] = 0;
        }
    }

    const Demands& demands_;
    const Graph graph_;
    const VertexList& required_;
    Set candidates_;
    int candidate_count_;
    std::vector<VertexList> neighbors_;  // may still hold removed vertices
    std::vector<int> degree_;            // among the candidates
    std::vector<Number> scratch_;        // one for each vertex; all 0 between public calls
};
