#include "bounds/cover_bound.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

namespace wc2club {
namespace {

using Weight = std::int64_t;
// The integer that stands for a weight of 1.
constexpr Weight kUnit = 4096;

// Rounding gives 0 for a weight that is no number. The cap keeps all products within 64 bits.
Weight to_units(float weight) { return weight > 0 ? std::min(weight, 1e8f) * kUnit + 0.5f : 0; }

// The cover with integer weights, topped up until every alive vertex has at least the unit.
class IntegerCover {
  public:
    IntegerCover(const Rows<kWide>& rows, const Bitset<kWide>& alive, Context& context)
        : rows_(rows),
          alive_(alive),
          meter_(context.meter),
          proof_(context.proof),
          surplus_(rows.kernel().n, -kUnit),
          loss_(rows.kernel().n),
          lacking_(rows.words()),
          opposed_(rows.words()) {
        for (Vertex v : rows.kernel().heavy) surplus_[v] *= rows.kernel().weights[v];
    }

    Weight total() const { return total_; }
    // A club with v falls short of the total by at least this much.
    Weight cost(Vertex v) const { return surplus_[v] + loss_[v]; }

    void build(const Cover& cover, const Bitset<kWide>& fixed, const Bitset<kWide>& universal) {
        for (const Cover::Class& c : cover.classes) {
            const Weight weight = to_units(c.weight);
            for (Vertex v : cover.members(c)) surplus_[v] += weight;
            for (const auto [v, coefficient] : cover.helpers(c))
                surplus_[v] -= Cover::times(weight, coefficient);
        }
        // Every club has the fixed vertices, and so falls short of the total by their surplus.
        fixed.each([&](int v) { total_ -= std::exchange(surplus_[v], 0); });
        alive_.each([&](int v) {
            if (surplus_[v] < 0) lacking_.set(v);
        });
        // What conflicts with nothing is a class of its own.
        lacking_.each_and(universal, [&](int v) { total_ -= std::exchange(surplus_[v], 0); });
        lacking_ -= universal;
        for (const Cover::Class& c : cover.classes) {
            if (c.limit > 0) adopt(cover, c);
        }

        std::vector<Vertex> rest = lacking_.members();
        std::ranges::stable_sort(rest, {}, [&](Vertex v) { return surplus_[v]; });
        for (Vertex v : rest) {
            if (!lacking_.test(v)) continue;
            const Weight weight = -surplus_[v];
            opposed_ = alive_;
            join(v, weight);
            complete(weight, {});
        }
        alive_.each([&]([[maybe_unused]] int v) { assert(surplus_[v] >= 0); });
    }

  private:
    // Members that can spare the class leave it, which makes room for vertices that need it.
    void adopt(const Cover& cover, const Cover::Class& c) {
        const Weight weight = to_units(c.weight);
        if (weight == 0) return;
        opposed_ = alive_;
        bool is_needed = false;
        for (Vertex v : cover.members(c)) {
            if (surplus_[v] >= weight) {
                surplus_[v] -= weight;
            } else {
                oppose(v);
                is_needed = true;
            }
        }
        if (is_needed) complete(weight, cover.helpers(c));
    }

    void oppose(Vertex v) {
        opposed_ -= rows_.compatible(v);
        opposed_.reset(v);
        if (proof_) members_.push_back(v);
        meter_.charge(2 * rows_.words());
    }

    void join(Vertex v, Weight weight) {
        oppose(v);
        if ((surplus_[v] += weight) >= 0) lacking_.reset(v);
    }

    // Fills the class up with the vertices that lack most, and adds it to the total.
    void complete(Weight weight, std::span<const Cover::Helper> helpers) {
        for (;;) {
            Vertex neediest = -1;
            opposed_.each_and(lacking_, [&](int v) {
                if (neediest < 0 || surplus_[v] < surplus_[neediest]) neediest = v;
            });
            if (neediest < 0) break;
            join(neediest, weight);
        }
        total_ += weight;
        opposed_.each([&](int v) { loss_[v] += weight; });
        meter_.charge(2 * opposed_.count());
        if (members_.size() > 1) write(weight, helpers);
        members_.clear();
    }

    // The first member needs no helpers, and nor does one that has left.
    void write(Weight weight, std::span<const Cover::Helper> helpers) {
        const std::vector<Vertex>& labels = rows_.kernel().labels;
        bool is_needed = false;
        for (const auto [v, coefficient] : helpers) {
            if (coefficient == 0) {
                is_needed = std::find(members_.begin() + 1, members_.end(), v) != members_.end();
                if (is_needed) proof_->line("help") << labels[v];
            } else if (is_needed) {
                *proof_ << labels[v] << Cover::times(Cover::kDenominator, coefficient);
            }
        }
        proof_->line("class") << weight;
        for (Vertex v : members_) *proof_ << labels[v];
    }

    const Rows<kWide>& rows_;
    const Bitset<kWide>& alive_;
    Meter& meter_;
    Proof* const proof_;
    std::vector<Vertex> members_;  // of the current class, for the proof
    Weight total_ = 0;
    // For each vertex, the weight of its classes beyond the unit, and that of the classes with all
    // of whose members it conflicts.
    std::vector<Weight> surplus_, loss_;
    // The vertices with a negative surplus, and those that conflict with all of the current class.
    Bitset<kWide> lacking_, opposed_;
};

}  // namespace

int bound_by_cover(const Rows<kWide>& rows, State<kWide>& state, int to_beat, Context& context) {
    Bitset<kWide>& alive = state.alive;
    if (context.proof) context.proof->step("cover") << kUnit;
    IntegerCover whole(rows, alive, context);
    whole.build(*state.cover, state.fixed, state.universal);
    const Weight slack = whole.total() - (to_beat + 1 + FAULT(cover)) * kUnit;
    bool has_changed = false;
    alive.each([&](int v) {
        if (whole.cost(v) > slack) alive.reset(v), has_changed = true;
    });
    if (context.proof && !has_changed) context.proof->take_back();
    return static_cast<int>(
        std::clamp<Weight>(whole.total() / kUnit, 0, std::numeric_limits<int>::max()));
}

}  // namespace wc2club
