// Checks that no club exceeds a certificate's bound. docs/proofs.md has the format and the rules.
#pragma once

#include "counting.hpp"
#include "hints.hpp"
#include "whole.hpp"

struct Claim {
    std::string checksum, model;
    Number t = 0, s = 0, bound = 0;
    std::vector<Number> containing, club;
};

inline Claim read_claim(Reader& in) {
    const auto next = [&](const char* word, int count) {
        in.advance();
        require((!word || in.word == word) && (count < 0 || count == std::ssize(in.numbers)),
                "this line of the head is missing or malformed");
        return in.numbers;
    };
    Claim claim;
    require(next("wc2club-proof", 1)[0] == 1, "its format is not 1, and may need a later release");
    next(nullptr, 0), claim.checksum = in.word;
    next(nullptr, 2), claim.model = in.word, claim.t = in.at(0), claim.s = in.at(1);
    demands(claim.model, claim.t, claim.s, 0, 0);
    claim.containing = next("containing", -1), claim.club = next("club", -1);
    claim.bound = next("bound", 1)[0];
    return claim;
}

// Follows the steps, and throws `Rejected` at the first that fails. It calls `tick` now and then.
class Checker {
  public:
    Checker(const Graph& graph, Reader& in, std::function<void()> tick)
        : graph_(graph), in_(in), tick_(std::move(tick)) {}

    void check(const Claim& claim) {
        List required;
        for (Number v : claim.containing) required.push_back(vertex(v));
        for (Demands asked{.most = claim.bound};;) {
            asked = demands(claim.model, claim.t, claim.s, asked.most, graph_.n);
            Whole whole(graph_, asked, required);
            // Greater sizes need no fewer neighbours, so the same would close them.
            if (whole.is_closed()) break;
            check_part(whole);
        }
    }

  private:
    int vertex(Number v) const {
        require(v < graph_.n, "the graph has no such vertex");
        return v;
    }

    void advance() {
        tick_(), in_.advance();
        require(!in_.word.empty(), "the file ends before the proof does");
    }

    void check_part(Whole& whole) {
        whole.focus();
        for (advance(); in_.word != "end"; advance()) {
            if (in_.word == "drop") {
                for (Number v : in_.numbers) {
                    if (!whole.is_closed() && !whole.ball(vertex(v)).empty())
                        throw Rejected("vertex " + std::to_string(v) + " may be in a larger club");
                    whole.remove(vertex(v)), tick_();
                }
                continue;
            }
            require(in_.word == "branch" || in_.word == "all", "no such step can stand here");
            const bool is_all = in_.word == "all";
            const List settled = is_all ? whole.members() : List{vertex(in_.at(0))};
            Node node = whole.node_on(is_all ? settled : whole.ball(settled[0]));
            if (!is_all) node.fix(node.find(settled[0]));
            check_tree(std::move(node));
            for (int v : settled) whole.remove(v);
        }
        require(whole.is_closed(), "a larger club may be left in the graph");
    }

    // Up to the `end` of this node.
    void check_tree(Node top) {
        std::vector<Node> path;
        path.push_back(std::move(top));
        for (advance();;) {
            Node& node = path.back();
            if (in_.word == "cover") {
                count_until(node, never);
                Cover cover(node, in_.at(0));
                for (advance(); in_.word == "help" || in_.word == "class"; advance())
                    in_.word == "help" ? cover.add_helpers(in_) : cover.add_class(in_);
                cover.apply();
                continue;
            } else if (in_.word == "branch") {
                // The rules could wait for the branches, but are cheaper once than in each.
                count_until(node, [&] { return node.changes - node.settled <= node.rows() / 64; });
                const int v = node.find(in_.at(0));
                const Set kept = v < 0 ? Set(node.rows()) : node.alive & node.fits[v];
                Node inner = kept.size() <= node.rows() / 2 ? node.restricted(kept) : node;
                inner.fix(inner.find(in_.at(0)));
                if (v >= 0) node.remove(v);
                path.push_back(std::move(inner));
            } else if (in_.word == "apart") {
                require(count_until(node, [&] { return keep_apart(node, in_); }),
                        "the two may have enough short paths");
            } else if (in_.word == "cut") {
                require(count_until(node, [&] { return keep_sides_apart(node, in_); }),
                        "this is no small cut");
            } else {
                require(in_.word == "end", "no such step can stand here");
                require(count_until(node, never), "a larger club may be left in this branch");
                path.pop_back();
                if (path.empty()) return;
            }
            advance();
        }
    }

    static bool never() { return false; }
    // Applies the counting rules until the node is closed or the goal holds. False if neither does.
    bool count_until(Node& node, auto goal) {
        for (; !node.is_closed() && !goal(); tick_()) {
            if (!count_once(node)) return false;
        }
        if (node.is_closed()) node.close();
        return true;
    }

    const Graph& graph_;
    Reader& in_;
    std::function<void()> tick_;
};
