// The steps that name what a checker would have to search for: cuts and covers.
#pragma once

#include "node.hpp"
#include "reader.hpp"

inline Set living(const Node& node, std::span<const Number> labels) {
    Set found(node.rows());
    for (Number label : labels) {
        if (const int v = node.find(label); v >= 0) found.add(v);
    }
    return found;
}

// The step `apart`. False if it does not hold.
inline bool keep_apart(Node& node, const Reader& step) {
    const Demands& asked = *node.asked;
    const int u = node.find(step.at(0)), v = node.find(step.at(1));
    if (u < 0 || v < 0 || !node.fits[u].has(v)) return true;
    const Set cut = living(node, std::span(step.numbers).subspan(2));
    const bool has_edge = node.edges[u].has(v);
    if (u == v || (has_edge && !asked.edges_too) || cut.size() + has_edge >= asked.paths)
        return false;
    Set inner = (node.alive & node.fits[u] & node.fits[v]) - cut, other(node.rows());
    inner.remove(u), inner.remove(v), other.add(v);
    const Number half = asked.diameter / 2;
    if (node.around(u, half, inner).shared(node.around(v, asked.diameter - half, inner)))
        return false;
    node.forbid(u, other);
    return true;
}

// The step `cut`. False if it does not hold.
inline bool keep_sides_apart(Node& node, const Reader& step) {
    const Number count = step.at(0);
    if (count >= node.asked->connectivity || count >= std::ssize(step.numbers)) return false;
    const Set cut = living(node, std::span(step.numbers).subspan(1, count));
    const Set side = living(node, std::span(step.numbers).subspan(1 + count)) - cut;
    const Set rest = node.alive - cut - side;
    if (std::ranges::any_of(side.members(), [&](int v) { return node.edges[v].shared(rest); }))
        return false;
    for (int v : side.members()) node.forbid(v, rest);
    return true;
}

// The step `cover`, line by line. Its sums are in 256ths, and no file is long enough to overflow.
class Cover {
  public:
    Cover(Node& node, Number unit)
        : node_(node), unit_(Sum(unit) * 256), spare_(node.rows(), -unit_), lost_(node.rows()) {}

    void add_helpers(const Reader& step) {
        auto& parts = parts_[node_.find(step.at(0))];
        for (std::size_t i = 1; i < step.numbers.size(); i += 2) {
            require(step.at(i + 1) <= 256, "a part exceeds 256");
            if (const int w = node_.find(step.at(i)); w >= 0) parts[w] += step.at(i + 1);
        }
    }

    void add_class(const Reader& step) {
        const Sum weight = step.at(0);
        List members;
        Set opposed = node_.alive;
        for (Number label : std::span(step.numbers).subspan(1)) {
            const int v = node_.find(label);
            if (v < 0) continue;
            for (int u : opposed.has(v) ? List() : members)
                require(!node_.fits[u].has(v) || is_paid(u, v), "two members may be in one club");
            members.push_back(v), opposed -= node_.fits[v];
            spare_[v] += 256 * weight;
        }
        for (const auto& [member, parts] : std::exchange(parts_, {})) {
            for (const auto& [w, part] : parts) spare_[w] -= part * weight;
        }
        book(256 * weight, opposed);
    }

    void apply() {
        const List vertices = node_.alive.members();
        for (int v : vertices) {
            if (node_.fixed.has(v)) total_ -= std::exchange(spare_[v], 0);
            if (spare_[v] < 0) book(-std::exchange(spare_[v], 0), node_.alive - node_.fits[v]);
        }
        for (int v : vertices) {
            if (total_ - spare_[v] - lost_[v] < unit_ * (node_.asked->beaten + 1)) node_.remove(v);
        }
    }

  private:
    using Sum = __int128;

    void book(Sum weight, const Set& opposed) {
        total_ += weight;
        for (int v : opposed.members()) lost_[v] += weight;
    }

    // Whether v's helpers add up to 256 in each rival that has both.
    bool is_paid(int u, int v) {
        if (u == v || node_.asked->diameter > 2 || node_.edges[u].has(v)) return false;
        const Set common = node_.edges[u] & node_.edges[v] & node_.alive;
        std::vector<Number> parts;
        for (const auto& [w, part] : parts_[v]) {
            if (common.has(w)) parts.push_back(part);
        }
        std::ranges::sort(parts);
        Number missing = node_.asked->paths - (common.size() - std::ssize(parts)), paid = 0;
        for (Number part : parts) paid += missing-- > 0 ? part : 0;
        return paid >= 256;
    }

    Node& node_;
    const Sum unit_;
    Sum total_ = 0;
    // For each vertex: by how much its classes outweigh the unit, and the weight of the classes
    // that a rival with it has no member of.
    std::vector<Sum> spare_, lost_;
    // For the next class: each member's helpers, and their parts.
    std::map<int, std::map<int, Number>> parts_;
};
