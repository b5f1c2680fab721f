// One case of the proof: what its rivals may hold, must hold, and cannot hold together.
#pragma once

#include "demands.hpp"
#include "sets.hpp"

// A node numbers its vertices from 0. Both tables are symmetric, and may name dead vertices.
struct Node {
    const Demands* asked;
    List labels;  // the graph's vertex for each number
    std::shared_ptr<std::unordered_map<Number, int>> numbers;
    Set alive, fixed;
    // No rival has v and a vertex outside `fits[v]`. No rival uses an edge outside `edges`.
    Table fits, edges;
    // Pairs with a vertex outside `stale` have lost no common neighbour since they were counted.
    Set stale;
    // How often the node has changed, and how often it had when no counting rule applied.
    Number changes = labels.size() + 1, settled = 0;

    Node(const Demands* demands, const List& vertices) : asked(demands), labels(vertices) {
        numbers = std::make_shared<std::unordered_map<Number, int>>();
        for (int v = 0; v < rows(); ++v) (*numbers)[labels[v]] = v;
        alive = stale = Set(rows(), rows()), fixed = Set(rows());
        fits.assign(rows(), alive), edges.assign(rows(), fixed);
    }

    // A smaller copy. What it keeps must be alive, and must hold all that is fixed.
    Node restricted(const Set& kept) const {
        List vertices, place(rows());
        for (int v : kept.members()) place[v] = vertices.size(), vertices.push_back(labels[v]);
        Node copy(asked, vertices);
        for (int v : kept.members()) {
            if (fixed.has(v)) copy.fixed.add(place[v]);
            for (int w : (kept & edges[v]).members()) copy.edges[place[v]].add(place[w]);
            for (int w : (kept - fits[v]).members()) copy.fits[place[v]].remove(place[w]);
        }
        return copy;
    }

    int rows() const { return labels.size(); }
    // The node's number for a living vertex of the graph, or -1.
    int find(Number label) const {
        const auto found = numbers->find(label);
        return found != numbers->end() && alive.has(found->second) ? found->second : -1;
    }
    List neighbors(int v) const { return (edges[v] & alive).members(); }
    bool is_closed() const { return alive.size() <= asked->beaten; }

    void close() { alive = Set(rows()), ++changes; }
    void remove(int v) {
        if (fixed.has(v)) return close();
        alive.remove(v), stale |= edges[v], ++changes;
    }
    void fix(int v) {
        if (v < 0) return close();
        if (!fixed.has(v)) fixed.add(v), ++changes, forbid(v, alive - fits[v]);
    }
    void cut_edge(int v, int w) {
        stale |= edges[v], stale |= edges[w], ++changes;
        edges[v].remove(w), edges[w].remove(v);
    }
    // No rival has v and one of the `others`. This applies the rules Fixed and Size at once.
    void forbid(int v, const Set& others) {
        if (!alive.has(v) || others.shared(alive) == 0) return;
        if (fixed.has(v)) {
            for (int w : (others & alive).members()) remove(w);
            return;
        }
        const Set news = others & alive & fits[v];
        const int left = alive.shared(fits[v]) - news.size();
        if (news.has(v) || news.shared(fixed) || left <= asked->beaten) return remove(v);
        for (int w : news.members()) {
            fits[v].remove(w), fits[w].remove(v), ++changes;
            if (edges[v].has(w)) cut_edge(v, w);
        }
    }

    // Those of the `allowed` that v reaches in 1 to `steps` steps, by way of such alone.
    Set around(int v, Number steps, const Set& allowed) const {
        Set reached(rows());
        for (List last{v}; steps-- > 0 && !last.empty();) {
            Set next(rows());
            for (int w : last) next |= edges[w];
            next &= allowed, next -= reached, reached |= next;
            last = next.members();
        }
        return reached;
    }
};
