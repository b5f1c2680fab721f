// Checks that no club exceeds the bound of a certificate. docs/proofs.md defines the format.
//
// A counterexample is a club that has the required vertices and is larger than the bound. The
// proof removes vertices that are in no counterexample, until too few are left to form one.
//
// Where to read on:
//     claim.hpp, demands.hpp   what is claimed, and what that demands of a counterexample
//     remaining_graph.hpp      the rules on the whole graph, which the steps below use
//     node.hpp, tree.hpp       one case of the proof, and the tree of such cases
//     counting.hpp             the rules in a node
//     cuts.hpp, cover.hpp      the steps in a node
//     format.hpp, memory.hpp   the numbers that belong to the format, and the limits
#pragma once

#include "claim.hpp"
#include "remaining_graph.hpp"
#include "tree.hpp"

class Checker {
  public:
    Checker(const Graph& graph, Reader& reader, Checkpoint checkpoint, MemoryBudget memory)
        : graph_(graph), reader_(reader), checkpoint_(std::move(checkpoint)), memory_(memory) {}

    // Returns only if the bound is proved. Throws `Rejected` at the first step that fails.
    void check(const Claim& claim) {
        for (const Number label : claim.containing) {
            required_.push_back(graph_.vertex(label));
        }
        // Each range of sizes starts where the last one ended. One that starts above the size of
        // the graph is closed from the start, so the loop ends.
        Number bound = claim.bound;
        while (true) {
            const Demands demands = demands_above(bound, claim.question, graph_.vertex_count);
            RemainingGraph remaining(graph_, demands, required_);
            // Only the rule Degree has run so far. Larger clubs need no fewer neighbours, so if it
            // closes this range, it closes all later ones.
            if (remaining.is_closed()) {
                return;
            }
            check_size_range(remaining);
            bound = demands.max_size;
        }
    }

  private:
    // Returns only if the steps up to `end` leave no counterexample in this range of sizes.
    void check_size_range(RemainingGraph& remaining) {
        for (const int v : required_) {
            remaining.apply_required(v);
            checkpoint_();
        }
        while (true) {
            checkpoint_();
            reader_.next_step();
            const std::string_view word = reader_.word();
            if (word == "drop") {
                check_drop(remaining);
            } else if (word == "branch") {
                check_branch(remaining);
            } else if (word == "all") {
                check_all(remaining);
            } else if (word == "end") {
                require(remaining.is_closed(), "a larger club may be left in the graph");
                return;
            } else {
                throw Rejected("no such step can stand here");
            }
        }
    }

    // The step `drop v...`. A counterexample with v lies in v's ball, so v can go if that is empty.
    void check_drop(RemainingGraph& remaining) {
        for (const Number label : reader_.numbers()) {
            const int v = graph_.vertex(label);
            if (!remaining.is_closed() && !remaining.ball(v).empty()) {
                throw Rejected("vertex " + std::to_string(v) + " may be in a larger club");
            }
            remaining.remove(v);
            checkpoint_();
        }
    }

    // The step `branch v`. A tree shows that no counterexample in v's ball contains v. No other
    // does either, so v can go.
    void check_branch(RemainingGraph& remaining) {
        const int v = graph_.vertex(reader_.number(0));
        const VertexList ball = remaining.is_closed() ? VertexList() : remaining.ball(v);
        check_tree(remaining, ball, v);
        remaining.remove(v);
    }

    // The step `all`. A tree shows that there is no counterexample among the candidates, so all
    // can go.
    void check_all(RemainingGraph& remaining) {
        const VertexList candidates = remaining.is_closed() ? VertexList() : remaining.candidates();
        if (std::ssize(candidates) > kMaxVerticesInAll) {
            throw Rejected(std::to_string(candidates.size()) +
                           " vertices are left, but this step may take at most " +
                           std::to_string(kMaxVerticesInAll));
        }
        check_tree(remaining, candidates, std::nullopt);
        for (const int v : candidates) {
            remaining.remove(v);
        }
    }

    // Returns only if no counterexample lies among the vertices and contains `branch_vertex`.
    void check_tree(RemainingGraph& remaining, const VertexList& vertices,
                    std::optional<int> branch_vertex) {
        const int capacity = static_cast<int>(vertices.size());
        const MemoryBudget memory_left = memory_.after_spending(Node::bytes_for(capacity));
        Node root = remaining.node_on(vertices);
        if (branch_vertex) {
            root.fix_label(*branch_vertex);
        }
        TreeChecker(graph_, reader_, checkpoint_)
            .check(std::move(root), branch_vertex, memory_left);
    }

    const Graph graph_;
    Reader& reader_;
    const Checkpoint checkpoint_;
    const MemoryBudget memory_;
    VertexList required_;
};
