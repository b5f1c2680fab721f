// Checks one search tree: the steps that close a node, from the line that opens it to its `end`.
//
// The open nodes are kept on a stack and not in recursive calls, so a deep tree cannot overflow
// the call stack.
#pragma once

#include <unordered_set>

#include "counting.hpp"
#include "cover.hpp"
#include "cuts.hpp"
#include "graph.hpp"

class TreeChecker {
  public:
    TreeChecker(const Graph& graph, Reader& reader, const Checkpoint& checkpoint)
        : graph_(graph), reader_(reader), checkpoint_(checkpoint) {}

    // Returns only if the root stands for no counterexample. `branch_vertex` is that of the line
    // that opened it, if any. `memory` is what is left beside the root.
    void check(Node root, std::optional<int> branch_vertex, MemoryBudget memory) {
        open(std::move(root), branch_vertex, memory);
        next_step();
        while (true) {
            const std::string_view word = reader_.word();
            if (word == "cover") {
                check_cover();
                continue;  // it has read the next step already
            }
            if (word == "branch") {
                check_branch();
            } else if (word == "apart") {
                check_apart();
            } else if (word == "cut") {
                check_cut();
            } else if (word == "end") {
                check_end();
            } else {
                throw Rejected("no such step can stand here");
            }
            if (open_nodes_.empty()) {
                return;
            }
            next_step();
        }
    }

  private:
    struct OpenNode {
        Node node;
        std::optional<int> branch_vertex;
        MemoryBudget memory_left;  // beside this node and those above it
    };

    // Before a branch, the rules run until a round changes at most one vertex in this many. They
    // could all wait, but would then run again in each child.
    static constexpr int kVerticesPerChange = 64;

    Node& node() { return open_nodes_.back().node; }
    MemoryBudget memory_left() const { return open_nodes_.back().memory_left; }

    void next_step() {
        checkpoint_();
        reader_.next_step();
    }

    void open(Node opened, std::optional<int> branch_vertex, MemoryBudget memory) {
        if (branch_vertex) {
            // No search branches on a vertex that it has fixed, and this limits the depth.
            const bool is_new = branch_vertices_.insert(*branch_vertex).second;
            require(is_new, "this is inside a branch on the same vertex");
        }
        open_nodes_.push_back({std::move(opened), branch_vertex, memory});
    }

    // The step `branch v` splits the counterexamples into those with v and those without.
    //
    // A child node takes those with v, and the steps up to its `end` must close it. The parent
    // loses v right away, since it is not looked at again before that `end` has been checked.
    void check_branch() {
        apply_rules_until(
            [&] { return node().changes_since_rules() <= node().capacity() / kVerticesPerChange; });
        const int label = graph_.vertex(reader_.number(0));
        const std::optional<int> v = node().find(label);
        // A counterexample with v lies among these. If v is no candidate, there is none.
        const Set kept =
            v ? node().candidates() & node().compatible(*v) : Set::empty(node().capacity());
        // A plain copy is quicker to make, and a smaller node is quicker to work in.
        const bool should_shrink = kept.size() <= node().capacity() / 2;
        const int capacity = should_shrink ? kept.size() : node().capacity();
        const MemoryBudget memory = memory_left().after_spending(Node::bytes_for(capacity));
        Node child = should_shrink ? node().restricted_to(kept) : node();
        child.fix_label(label);
        if (v) {
            node().remove(*v);
        }
        open(std::move(child), label, memory);
    }

    // The step `cover`, with its `help` and `class` lines. It stops on the line after them.
    void check_cover() {
        apply_all_rules();
        Cover cover(node(), reader_.number(0), memory_left());
        while (true) {
            next_step();
            const std::string_view word = reader_.word();
            if (word == "help") {
                cover.add_charges(reader_);
            } else if (word == "class") {
                cover.add_class(reader_);
            } else {
                break;
            }
        }
        cover.remove_candidates();
    }

    void check_apart() {
        const bool holds = apply_rules_until([&] { return try_apart(node(), reader_); });
        require(holds, "the two may have enough short paths");
    }

    void check_cut() {
        const bool holds = apply_rules_until([&] { return try_cut(node(), reader_); });
        require(holds, "this is no small cut");
    }

    // The step `end`: the node must be closed. The proof goes on in its parent.
    void check_end() {
        apply_all_rules();
        require(node().is_closed(), "a larger club may be left in this branch");
        if (const std::optional<int> branch_vertex = open_nodes_.back().branch_vertex) {
            branch_vertices_.erase(*branch_vertex);
        }
        open_nodes_.pop_back();
    }

    // Applies the rules of counting.hpp until the goal is reached or the node is closed, where
    // every step holds. False if the rules run out first.
    bool apply_rules_until(auto reach_goal) {
        while (!node().is_closed() && !reach_goal()) {
            if (!apply_rules_once(node())) {
                return false;
            }
            checkpoint_();
        }
        if (node().is_closed()) {
            node().close();  // so that later steps find no candidate to look at
        }
        return true;
    }

    void apply_all_rules() {
        apply_rules_until([] { return false; });
    }

    const Graph& graph_;
    Reader& reader_;
    const Checkpoint& checkpoint_;
    std::vector<OpenNode> open_nodes_;         // from the root to the current node
    std::unordered_set<int> branch_vertices_;  // of the open nodes
};
