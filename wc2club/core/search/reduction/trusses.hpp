// Nested subgraphs that hold all relative clubs from some number of paths upwards.
//
// An edge in a club with p paths lies in p - 1 triangles. The truss for p is what is left without
// the other edges. The ends of such an edge conflict with or without it, so no club is made or
// lost.
#pragma once

#include <deque>

#include "reduction/reduced_graph.hpp"

namespace wc2club {

class Trusses {
  public:
    Trusses(const Csr& graph, ThreadPool& pool) : graph_(graph), pool_(pool) {}

    // The smallest truss that is kept, and its paths. At first that is the whole graph.
    const Csr& graph() const { return stack_.empty() ? graph_ : stack_.back().rest.graph(); }
    int paths() const { return stack_.empty() ? 1 : stack_.back().paths; }

    void drop_above(int most) {
        while (paths() > most) stack_.pop_back();
    }

    // Keeps the truss for the clubs of this range and all higher ones. False if it is empty.
    bool narrow(Rule range) {
        range.cap = Rule::kNoCap;
        range.edge_triangles = range.paths - 1;
        Context& context = pool_.main_context();
        const Override rule(context.rule, range);
        ReducedGraph& rest = stack_.emplace_back(graph(), pool_, range.paths).rest;
        rest.sweep_degrees(context);
        rest.sweep_triangles(context);
        if (rest.size() > 0) return true;
        stack_.pop_back();
        return false;
    }

  private:
    struct Truss {
        Truss(const Csr& graph, ThreadPool& pool, int paths) : rest(graph, &pool), paths(paths) {}
        ReducedGraph rest;
        int paths;
    };

    const Csr& graph_;
    ThreadPool& pool_;
    std::deque<Truss> stack_;  // each may be a view of the one before
};

}  // namespace wc2club
