// One case of the proof: what its rivals may hold, must hold, and cannot hold together.
#pragma once

#include <memory>
#include <unordered_map>

#include "whole.hpp"

namespace wc2club::check {

// A node numbers its vertices from 0. Both tables are symmetric, and may name dead vertices.
struct Node {
    const Demands* asked = nullptr;
    Set alive, fixed;
    // No rival has v and a vertex outside `fits[v]`. No rival uses an edge outside `edges`.
    Table fits, edges;
    // Pairs with a vertex outside `stale` have lost no common neighbour since they were counted.
    Set stale;
    // How often the node has changed, and how often it had when no counting rule applied.
    Number changes = 1, settled = 0;

    // Hubs come first, which makes the counts quick.
    Node(Whole& whole, const Demands& demands, List vertices) : asked(&demands) {
        std::ranges::sort(vertices, {}, [&](int v) { return -std::ssize(whole.neighbors(v)); });
        lay_out(vertices);
        stale = alive;
        for (int v = 0; v < rows(); ++v) {
            for (int w : whole.neighbors(vertices[v])) {
                if (const int row = find(w); row >= 0) edges[v].add(row);
            }
        }
    }

    // A copy without the dead vertices.
    Node compacted() const {
        const List kept = alive.members();
        List labels, place(rows());
        for (int v : kept) place[v] = labels.size(), labels.push_back(labels_[v]);
        Node copy;
        copy.asked = asked;
        copy.lay_out(labels);
        for (int v : kept) {
            if (fixed.has(v)) copy.fixed.add(place[v]);
            if (stale.has(v)) copy.stale.add(place[v]);
            for (int w : neighbors(v)) copy.edges[place[v]].add(place[w]);
            for (int w : (alive - fits[v]).members()) copy.fits[place[v]].remove(place[w]);
        }
        return copy;
    }

    int rows() const { return labels_.size(); }
    // The node's number for a living vertex of the graph, or -1.
    int find(Number label) const {
        const auto found = numbers_->find(label);
        return found != numbers_->end() && alive.has(found->second) ? found->second : -1;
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
        if (fixed.has(v)) return;
        fixed.add(v), ++changes;
        forbid(v, alive - fits[v]);
    }
    void cut_edge(int v, int w) {
        stale |= edges[v], stale |= edges[w], ++changes;
        edges[v].remove(w), edges[w].remove(v);
    }
    // No rival has v and one of the `others`. This applies the rules Fixed and Size at once.
    void forbid(int v, const Set& others) {
        if (!alive.has(v)) return;
        if (fixed.has(v)) {
            for (int w : (others & alive).members()) remove(w);
            return;
        }
        if (others.shared(alive) == 0) return;
        const Set news = others & alive & fits[v];
        if (news.has(v) || news.shared(fixed) ||
            alive.shared(fits[v]) - news.size() <= asked->beaten)
            return remove(v);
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
            next &= allowed, next -= reached;
            reached |= next;
            last = next.members();
        }
        return reached;
    }

  private:
    Node() = default;

    void lay_out(const List& labels) {
        labels_ = labels;
        numbers_ = std::make_shared<std::unordered_map<Number, int>>();
        for (int v = 0; v < rows(); ++v) (*numbers_)[labels[v]] = v;
        alive = Set(rows(), rows()), fixed = stale = Set(rows());
        fits.assign(rows(), alive), edges.assign(rows(), fixed);
    }

    List labels_;
    std::shared_ptr<std::unordered_map<Number, int>> numbers_;
};

}  // namespace wc2club::check
