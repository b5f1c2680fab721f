// The vertices of the whole graph that a rival may still hold.
#pragma once

#include "node.hpp"

// The neighbours of v are the `ends` from `starts[v]` to before `starts[v + 1]`.
struct Graph {
    int n;
    const std::int64_t* starts;
    const int* ends;
};

class Whole {
  public:
    // Applies the rule Core.
    Whole(const Graph& graph, const Demands& asked, const List& required)
        : asked_(asked), required_(required), size_(graph.n), alive_(size_, size_) {
        for (int v = 0; v < size_; ++v) {
            lists_.emplace_back(graph.ends + graph.starts[v], graph.ends + graph.starts[v + 1]);
            degree_.push_back(lists_[v].size());
        }
        counts_.resize(size_);
        for (List weak = alive_.members(); !weak.empty();) {
            const int v = weak.back();
            weak.pop_back();
            if (!alive_.has(v) || degree_[v] >= asked.degree) continue;
            remove(v);
            weak.insert(weak.end(), lists_[v].begin(), lists_[v].end());
        }
    }

    // The rule Required.
    void focus() {
        for (int v : required_) {
            Set outside = alive_;
            for (int w : ball(v)) outside.remove(w);
            for (int w : outside.members()) remove(w);
        }
    }

    bool is_closed() const {
        return size_ <= asked_.beaten ||
               std::ranges::any_of(required_, [&](int v) { return !alive_.has(v); });
    }
    List members() const { return alive_.members(); }

    void remove(int v) {
        if (!alive_.has(v)) return;
        alive_.remove(v), --size_;
        for (int w : lists_[v]) --degree_[w];
    }

    // Hubs come first in it, which makes its counts quick.
    Node node_on(List vertices) {
        if (is_closed()) vertices.clear();
        std::ranges::sort(vertices, {}, [&](int v) { return -degree_[v]; });
        Node node(&asked_, vertices);
        for (int i = 0; i < node.rows(); ++i) counts_[vertices[i]] = i + 1;
        for (int i = 0; i < node.rows(); ++i) {
            for (int w : neighbors(vertices[i])) {
                if (counts_[w]) node.edges[i].add(counts_[w] - 1);
            }
        }
        for (int v : vertices) counts_[v] = 0;
        for (int v : required_) node.fix(node.find(v));
        return node;
    }

    // The rule Ball: all that a rival with v may hold, or nothing if there can be no such rival.
    List ball(int v) {
        if (!alive_.has(v) || (asked_.diameter == 2 && most_in_ball(v) <= asked_.beaten)) return {};
        // `reached` is in the order of distance. Each count is of the neighbours that are less than
        // the diameter away from v, and is stored plus one, so that 0 means "not reached".
        List reached{v};
        counts_[v] = 1 + asked_.paths;
        std::size_t next = 0;
        for (Number steps = 0; steps < asked_.diameter && next < reached.size(); ++steps) {
            const Number worth = steps == 0 && !asked_.edges_too ? asked_.paths : 1;
            for (const std::size_t end = reached.size(); next < end; ++next) {
                for (int x : neighbors(reached[next])) {
                    if (counts_[x] == 0) counts_[x] = 1, reached.push_back(x);
                    counts_[x] += worth;
                }
            }
        }
        const auto is_inside = [&](int x) { return counts_[x] > asked_.paths; };
        const bool is_possible = std::ranges::all_of(required_, is_inside) &&
                                 std::ranges::count_if(neighbors(v), is_inside) >= asked_.degree;
        std::erase_if(reached, [&](int x) { return std::exchange(counts_[x], 0) <= asked_.paths; });
        return is_possible && std::ssize(reached) > asked_.beaten ? reached : List();
    }

  private:
    const List& neighbors(int v) {
        if (std::ssize(lists_[v]) > degree_[v])
            std::erase_if(lists_[v], [&](int w) { return !alive_.has(w); });
        return lists_[v];
    }

    // A shortcut at diameter two, which spares most walks through a hub. Each member beyond v's
    // neighbours takes `paths` of their further edges, and all but one avoid the busiest neighbour.
    Number most_in_ball(int v) {
        Number further = 0, busiest = 0;
        for (int w : neighbors(v))
            further += degree_[w] - 1, busiest = std::max<Number>(busiest, degree_[w] - 1);
        Number beyond = further / asked_.paths;
        if (asked_.paths > 1) beyond = std::min(beyond, (further - busiest) / (asked_.paths - 1));
        return 1 + degree_[v] + beyond;
    }

    const Demands& asked_;
    const List& required_;
    int size_;
    Set alive_;
    std::vector<List> lists_;  // may still hold removed vertices, unlike the degrees
    List degree_;
    std::vector<Number> counts_;  // all 0 between calls
};
