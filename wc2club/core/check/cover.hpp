// The step `cover`, which bounds the size of a counterexample by a weighted sum of inequalities.
//
// In its plainest form this is the colouring bound of clique solvers. A class is a set of vertices
// that conflict in pairs, so a counterexample has at most one of them. If 10 classes cover all
// candidates, it has at most 10 vertices.
//
// A class may also hold compatible pairs, if `help` lines put charges on their common neighbours.
// Each class gives this inequality for a counterexample C:
//
//     (members of the class in C) - (charges on the vertices of C)  <=  1
//
// If w is the only common neighbour of u and v, which have no edge, then C has both only with w.
// So with a full charge on w, the class {u, v} gives [u in C] + [v in C] - [w in C] <= 1.
//
// Multiply each inequality by its weight, and add them up. The right side is the total weight. On
// the left, write the coefficient of each vertex x as unit + surplus(x). Then
//
//     unit * |C|  <=  total - (sum of surplus(x) over the x in C).
#pragma once

#include <map>

#include "memory.hpp"
#include "node.hpp"
#include "reader.hpp"

class Cover {
  public:
    // For the line `cover unit`.
    Cover(Node& node, Number unit, MemoryBudget memory)
        : node_(node),
          unit_(in_256ths(unit)),
          surplus_(node.capacity(), -unit_),
          unusable_(node.capacity()),
          memory_(memory),
          memory_left_(memory) {}

    // The line `help v w q w q...`: in the next class, the member v puts the charge q on each w.
    // A charge only weakens the inequality, so any is sound.
    void add_charges(const Reader& step) {
        const int member = node_.find(step.number(0)).value_or(kNoCandidate);
        Charges& charges = charges_by_member_[member];
        for (std::size_t index = 1; index < step.numbers().size(); index += 2) {
            const Number charge = step.number(index + 1);
            require(charge <= kFullCharge, "a charge exceeds 256");
            if (const std::optional<int> w = node_.find(step.number(index))) {
                if (!charges.contains(*w)) {
                    memory_left_ = memory_left_.after_spending(kBytesPerCharge);
                }
                charges[*w] += charge;
            }
        }
    }

    // The line `class weight v...`. Its inequality holds if each member of the class in C, except
    // the first, brings a full charge with it.
    void add_class(const Reader& step) {
        const Number weight = step.number(0);
        VertexList members;
        Set conflicting_with_all = node_.candidates();
        for (const Number label : step.numbers().subspan(1)) {
            const std::optional<int> v = node_.find(label);
            if (!v) {
                continue;
            }
            if (!conflicting_with_all.has(*v)) {
                require_full_charge(*v, members);
            }
            members.push_back(*v);
            conflicting_with_all -= node_.compatible(*v);
            surplus_[*v] += in_256ths(weight);
        }
        subtract_charges(weight);
        add_weight(in_256ths(weight), conflicting_with_all);
    }

    // After the last line. Removes each candidate that is in no counterexample by the sum.
    //
    // Let C contain v. Once no surplus is negative, the sum of those in C is at least surplus(v).
    // And a class whose members all conflict with v has none in C, so its right side can be 0.
    void remove_candidates() {
        const VertexList candidates = node_.candidates().members();
        for (const int v : candidates) {
            settle_surplus(v);
        }
        for (const int v : candidates) {
            const Sum most_with_v = total_ - surplus_[v] - unusable_[v];
            const Sum least_counterexample = unit_ * (node_.demands().bound + 1);
            if (most_with_v < least_counterexample) {
                node_.remove(v);
            }
        }
    }

  private:
    // In 256ths. One number of the file adds less than 2^68, and no file has 2^55 numbers.
    using Sum = __int128;
    // By the vertex that bears them.
    using Charges = std::map<int, Number>;

    // Stands for each member of a `help` line that is no candidate.
    static constexpr int kNoCandidate = -1;
    // An entry of a `std::map`, with what the allocator adds.
    static constexpr Number kBytesPerCharge = 64;

    static Sum in_256ths(Number weight) { return Sum{weight} * kFullCharge; }

    // Whichever earlier member is in C with v, v must bring a full charge.
    void require_full_charge(int v, const VertexList& earlier_members) {
        for (const int u : earlier_members) {
            if (node_.compatible(u).has(v)) {
                require(least_charge(v, u) >= kFullCharge, "two members may be in one club");
            }
        }
    }

    // The least that v's charges add up to in a counterexample with v and u.
    //
    // At diameter 2, two members without an edge have `paths` common neighbours in it. At worst
    // those are the ones with the smallest charges. With 2 paths and three common neighbours that
    // bear 128 each, for example, the least is 256.
    Number least_charge(int v, int u) {
        const Demands& demands = node_.demands();
        if (u == v || demands.diameter > 2 || node_.adjacent(u).has(v)) {
            return 0;
        }
        const Set common = node_.neighbors(u) & node_.adjacent(v);
        std::vector<Number> charges;
        for (const auto& [w, charge] : charges_by_member_[v]) {
            if (common.has(w)) {
                charges.push_back(charge);
            }
        }
        std::ranges::sort(charges);
        const Number without_charge = common.size() - std::ssize(charges);
        const Number unavoidable = std::min<Number>(demands.paths - without_charge, charges.size());
        Number least = 0;
        for (Number index = 0; index < unavoidable; ++index) {
            least += charges[index];
        }
        return least;
    }

    // Books the charges of the class that has just been read, and forgets them.
    void subtract_charges(Number weight) {
        for (const auto& [member, charges] : charges_by_member_) {
            for (const auto& [w, charge] : charges) {
                surplus_[w] -= Sum{charge} * weight;
            }
        }
        charges_by_member_.clear();
        memory_left_ = memory_;
    }

    // Books the right side of a class's inequality.
    void add_weight(Sum weight, const Set& conflicting_with_all) {
        total_ += weight;
        for (const int v : conflicting_with_all.members()) {
            unusable_[v] += weight;
        }
    }

    // Leaves v with a surplus that is not negative.
    void settle_surplus(int v) {
        if (node_.fixed().has(v)) {
            // Every counterexample contains v, so its surplus can move into the total.
            total_ -= surplus_[v];
            surplus_[v] = 0;
        } else if (surplus_[v] < 0) {
            // The class {v} is always valid. It gets the weight that v lacks.
            add_weight(-surplus_[v], node_.candidates() - node_.compatible(v));
            surplus_[v] = 0;
        }
    }

    Node& node_;
    const Sum unit_;
    Sum total_ = 0;
    std::vector<Sum> surplus_;
    // For each vertex, the weight of the classes whose members all conflict with it.
    std::vector<Sum> unusable_;

    // For the next class.
    std::map<int, Charges> charges_by_member_;
    const MemoryBudget memory_;
    MemoryBudget memory_left_;
};
