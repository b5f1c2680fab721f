// A node of the proof's search tree: one case, and what is known about its counterexamples.
//
// A node stands for the counterexamples that lie among its candidates and contain its fixed
// vertices. Two vertices conflict if none of those contains both, and else are compatible. The
// node is closed once it is known to stand for none.
//
// Each method that changes a node says what its caller must have shown. Given that, no
// counterexample is lost. All rules and steps change a node through these methods alone.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>

#include "demands.hpp"
#include "sets.hpp"

// A node numbers its vertices from 0. A label is the number that a vertex has in the graph, and so
// in the certificate.
class Node {
  public:
    // All vertices are candidates, none is fixed, and none conflict. The caller adds the edges.
    Node(const Demands& demands, VertexList labels)
        : demands_(&demands),
          labels_(std::move(labels)),
          vertex_of_label_(index_labels(labels_)),
          candidates_(Set::full(capacity())),
          fixed_(Set::empty(capacity())),
          compatible_(capacity(), candidates_),
          adjacent_(capacity(), fixed_),
          to_recount_(candidates_),
          changes_(capacity() + 1) {}

    // Puts w among the neighbours of v. The caller does so from both ends of each edge.
    void add_neighbor(int v, int w) { adjacent_[v].add(w); }

    // The memory of a node with this many vertices: two matrices, and generous amounts for the
    // rest.
    static Number bytes_for(int capacity) {
        constexpr Number kBytesPerNode = 1024;
        constexpr Number kBytesPerVertex = 256;
        const Number row_bytes = Set::blocks_for(capacity) * sizeof(Block);
        return kBytesPerNode + capacity * (kBytesPerVertex + 2 * row_bytes);
    }

    const Demands& demands() const { return *demands_; }
    // How many vertices it has, with those that are no longer candidates.
    int capacity() const { return static_cast<int>(labels_.size()); }
    const Set& candidates() const { return candidates_; }
    const Set& fixed() const { return fixed_; }

    // Both matrices are symmetric, and their rows may still hold removed vertices. A vertex is
    // compatible with itself. No counterexample uses an edge that `adjacent` lacks.
    const Matrix& compatible() const { return compatible_; }
    const Matrix& adjacent() const { return adjacent_; }
    const Set& compatible(int v) const { return compatible_[v]; }
    const Set& adjacent(int v) const { return adjacent_[v]; }

    // Among the candidates.
    Set neighbors(int v) const { return adjacent_[v] & candidates_; }
    VertexList neighbor_list(int v) const { return adjacent_[v].common_members(candidates_); }
    int degree(int v) const { return candidates_.count_common(adjacent_[v]); }
    int count_compatible(int v) const { return candidates_.count_common(compatible_[v]); }

    // A counterexample has more than `bound` vertices, and all are candidates.
    bool is_closed() const { return candidates_.size() <= demands_->bound; }

    // The candidate that has this label, if there is one.
    std::optional<int> find(Number label) const {
        const auto found = vertex_of_label_->find(label);
        if (found == vertex_of_label_->end() || !candidates_.has(found->second)) {
            return std::nullopt;
        }
        return found->second;
    }

    // The `allowed` vertices that v reaches in 1 to `steps` steps, through allowed ones alone.
    Set reach(int v, Number steps, const Set& allowed) const {
        Set reached = Set::empty(capacity());
        VertexList frontier{v};
        for (Number step = 0; step < steps && !frontier.empty(); ++step) {
            Set next = Set::empty(capacity());
            for (const int w : frontier) {
                next |= adjacent_[w];
            }
            next &= allowed;
            next -= reached;
            reached |= next;
            frontier = next.members();
        }
        return reached;
    }

    // A smaller node for the counterexamples that lie among the `kept` candidates.
    Node restricted_to(const Set& kept) const {
        const VertexList vertices = kept.members();
        VertexList labels;
        std::vector<int> new_number(capacity());
        for (const int v : vertices) {
            new_number[v] = static_cast<int>(labels.size());
            labels.push_back(labels_[v]);
        }
        Node smaller(*demands_, std::move(labels));
        for (const int v : vertices) {
            if (fixed_.has(v)) {
                smaller.fixed_.add(new_number[v]);
            }
            for (const int w : kept.common_members(adjacent_[v])) {
                smaller.adjacent_[new_number[v]].add(new_number[w]);
            }
            for (const int w : (kept - compatible_[v]).members()) {
                smaller.compatible_[new_number[v]].remove(new_number[w]);
            }
        }
        return smaller;
    }

    // The caller has shown that there is no counterexample.
    void close() {
        candidates_ = Set::empty(capacity());
        ++changes_;
    }

    // The caller has shown that no counterexample contains v. If all must, there is none.
    void remove(int v) {
        if (fixed_.has(v)) {
            close();
            return;
        }
        candidates_.remove(v);
        to_recount_ |= adjacent_[v];
        ++changes_;
    }

    // The caller has shown, or assumes for this case, that every counterexample contains v. If v
    // is no candidate, there is none.
    void fix(int v) {
        if (!candidates_.has(v)) {
            close();
        } else if (!fixed_.has(v)) {
            fixed_.add(v);
            ++changes_;
            add_conflicts(v, candidates_ - compatible_[v]);
        }
    }

    // The same for a vertex of the graph, which this node may lack.
    void fix_label(Number label) {
        if (const std::optional<int> v = find(label)) {
            fix(*v);
        } else {
            close();
        }
    }

    // The caller has shown that no counterexample uses this edge.
    void remove_edge(int v, int w) {
        to_recount_ |= adjacent_[v];
        to_recount_ |= adjacent_[w];
        adjacent_[v].remove(w);
        adjacent_[w].remove(v);
        ++changes_;
    }

    // The caller has shown that no counterexample contains v and one of the `others`.
    void add_conflicts(int v, const Set& others) {
        if (!candidates_.has(v) || !others.intersects(candidates_)) {
            return;
        }
        if (fixed_.has(v)) {
            // The rule Fixed: every counterexample contains v, and so none of the others.
            for (const int w : others.common_members(candidates_)) {
                remove(w);
            }
            return;
        }
        const Set new_conflicts = others & candidates_ & compatible_[v];
        // The rules Fixed and Size, applied at once to spare writing conflicts that nobody reads.
        const bool conflicts_with_itself = new_conflicts.has(v);
        const bool conflicts_with_fixed = new_conflicts.intersects(fixed_);
        const int still_compatible = count_compatible(v) - new_conflicts.size();
        if (conflicts_with_itself || conflicts_with_fixed || still_compatible <= demands_->bound) {
            remove(v);
            return;
        }
        for (const int w : new_conflicts.members()) {
            record_conflict(v, w);
        }
    }

    // The last four methods only spare the rules needless work. A slip in them could make the
    // checker reject a valid proof, but not accept a wrong one.

    // Grows with each change.
    Number changes() const { return changes_; }
    Number changes_since_rules() const { return changes_ - changes_at_rules_; }
    void note_that_rules_start() { changes_at_rules_ = changes_; }

    // Both vertices of each pair that may have lost an edge or a common neighbour since the last
    // call.
    Set take_vertices_to_recount() {
        return std::exchange(to_recount_, Set::empty(capacity())) & candidates_;
    }

  private:
    using LabelIndex = std::unordered_map<Number, int>;

    static std::shared_ptr<const LabelIndex> index_labels(const VertexList& labels) {
        auto index = std::make_shared<LabelIndex>(labels.size());
        for (int v = 0; v < std::ssize(labels); ++v) {
            (*index)[labels[v]] = v;
        }
        return index;
    }

    void record_conflict(int v, int w) {
        compatible_[v].remove(w);
        compatible_[w].remove(v);
        ++changes_;
        // A counterexample that used their edge would contain both.
        if (adjacent_[v].has(w)) {
            remove_edge(v, w);
        }
    }

    const Demands* demands_;
    VertexList labels_;
    std::shared_ptr<const LabelIndex> vertex_of_label_;  // shared with the copies of this node
    Set candidates_;
    Set fixed_;
    Matrix compatible_;
    Matrix adjacent_;

    Set to_recount_;
    Number changes_;  // starts high, since all of a new node is new to the rules
    Number changes_at_rules_ = 0;
};
