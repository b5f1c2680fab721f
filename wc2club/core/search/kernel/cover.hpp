// A fractional cover: weighted classes of vertices, where a club has few vertices of each class.
//
// A class is a linear inequality over the club's 0/1 variables x: the sum of x over its members is
// at most `limit`, plus the sum of coefficient * x over its helpers. If u and v conflict, then x(u)
// + x(v) <= 1. If their only common neighbour is w, then x(u) + x(v) <= 1 + x(w), with w as a
// helper. A degree class has one member and the limit 0: if v needs two of its neighbours a, b and
// c, then x(v) <= (x(a) + x(b) + x(c)) / 2.
#pragma once

#include <span>
#include <vector>

#include "graph/csr.hpp"

namespace wc2club {

// A node's classes hold in all nodes below it.
struct Cover {
    struct Helper {
        Vertex vertex;
        float coefficient;
    };
    struct Class {
        int members, members_end, helpers, helpers_end;
        int limit;
        float weight;
    };

    // Coefficients are multiples of 1/256, as in proof format 1. Floats hold their sums exactly.
    static constexpr int kDenominator = 256;
    // 1 / needed, rounded up, which only weakens a class.
    static float one_in(int needed) {
        return (kDenominator + needed - 1) / needed / float(kDenominator);
    }
    // The product, rounded up.
    static std::int64_t times(std::int64_t whole, float coefficient) {
        return (whole * std::int64_t(coefficient * kDenominator) + kDenominator - 1) / kDenominator;
    }

    std::vector<Vertex> all_members;
    std::vector<Helper> all_helpers;
    std::vector<Class> classes;
    // An approximate solution of the linear program: each vertex's x, from 0 to 1.
    std::vector<float> lp_values;

    std::span<const Vertex> members(const Class& c) const {
        return {all_members.data() + c.members, all_members.data() + c.members_end};
    }
    std::span<const Helper> helpers(const Class& c) const {
        return {all_helpers.data() + c.helpers, all_helpers.data() + c.helpers_end};
    }
    std::int64_t entries() const { return std::ssize(all_members) + std::ssize(all_helpers); }

    void add(std::span<const Vertex> members, std::span<const Helper> helpers, int limit,
             float weight) {
        const int first_member = all_members.size(), first_helper = all_helpers.size();
        all_members.insert(all_members.end(), members.begin(), members.end());
        all_helpers.insert(all_helpers.end(), helpers.begin(), helpers.end());
        classes.push_back({first_member, int(all_members.size()), first_helper,
                           int(all_helpers.size()), limit, weight});
    }

    // For a kernel of n vertices in which v is `place(v)`, or missing if that is negative.
    // Classes that no longer say anything are left out.
    template <class Place>
    Cover moved(int n, Place place) const {
        Cover result;
        result.lp_values.resize(n);
        for (Vertex v = 0; v < std::ssize(lp_values); ++v) {
            if (place(v) >= 0) result.lp_values[place(v)] = lp_values[v];
        }
        result.all_members.resize(all_members.size());
        result.all_helpers.resize(all_helpers.size());
        result.classes.reserve(classes.size());
        Class last{};
        for (const Class& c : classes) {
            if (c.weight <= 0) continue;
            Class next{last.members_end, last.members_end, last.helpers_end,
                       last.helpers_end, c.limit,          c.weight};
            for (Vertex v : members(c))
                next.members_end += (result.all_members[next.members_end] = place(v)) >= 0;
            if (next.members_end - next.members <= c.limit) continue;
            for (const auto [v, coefficient] : helpers(c)) {
                result.all_helpers[next.helpers_end] = {place(v), coefficient};
                next.helpers_end += place(v) >= 0;
            }
            result.classes.push_back(last = next);
        }
        result.all_members.resize(last.members_end);
        result.all_helpers.resize(last.helpers_end);
        return result;
    }
};

}  // namespace wc2club
