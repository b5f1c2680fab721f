#include "bounds/cover_bound.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

namespace wc2club {
namespace {

using Weight = std::int64_t;
// What the classes of each vertex must weigh together.
constexpr Weight kUnit = 4096;

// Rounding gives 0 for a weight that is no number. The cap keeps all products within 64 bits.
Weight to_units(float weight) { return weight > 0 ? std::min(weight, 1e8f) * kUnit + 0.5f : 0; }

// A cover with whole weights, in which every living vertex has at least the unit.
class WholeCover {
  public:
    WholeCover(const Rows<kWide>& rows, const Bitset<kWide>& alive, Context& context)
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
    // A club with v weighs this much less than the total.
    Weight cost(Vertex v) const { return surplus_[v] + loss_[v]; }

    void build(const Cover& cover, const Bitset<kWide>& fixed, const Bitset<kWide>& calm) {
        for (const Cover::Class& c : cover.classes) {
            const Weight weight = to_units(c.weight);
            for (Vertex v : cover.members(c)) surplus_[v] += weight;
            for (const auto [v, part] : cover.helpers(c))
                surplus_[v] -= Cover::part_of(weight, part);
        }
        // Every club has the fixed vertices, and so falls short of the total by their surplus.
        fixed.each([&](int v) { total_ -= std::exchange(surplus_[v], 0); });
        alive_.each([&](int v) {
            if (surplus_[v] < 0) lacking_.set(v);
        });
        // What conflicts with nothing is a class of its own.
        lacking_.each_and(calm, [&](int v) { total_ -= std::exchange(surplus_[v], 0); });
        lacking_ -= calm;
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

    // Fills the class up with the vertices that lack most, and books it.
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
        for (const auto [v, part] : helpers) {
            if (part == 0) {
                is_needed = std::find(members_.begin() + 1, members_.end(), v) != members_.end();
                if (is_needed) proof_->line("help") << labels[v];
            } else if (is_needed) {
                *proof_ << labels[v] << Cover::part_of(Cover::kGrain, part);
            }
        }
        proof_->line("class") << weight;
        for (Vertex v : members_) *proof_ << labels[v];
    }

    const Rows<kWide>& rows_;
    const Bitset<kWide>& alive_;
    Meter& meter_;
    Proof* const proof_;
    std::vector<Vertex> members_;  // of the class in hand, for the proof
    Weight total_ = 0;
    // For each vertex, the weight of its classes beyond the unit, and that of the classes with all
    // of whose members it conflicts.
    std::vector<Weight> surplus_, loss_;
    // The vertices whose surplus is negative, and those in conflict with all of the class in hand.
    Bitset<kWide> lacking_, opposed_;
};

}  // namespace

int bound_by_cover(const Rows<kWide>& rows, State<kWide>& state, int to_beat, Context& context) {
    Bitset<kWide>& alive = state.alive;
    if (context.proof) context.proof->step("cover") << kUnit;
    WholeCover whole(rows, alive, context);
    whole.build(*state.cover, state.fixed, state.calm);
    const Weight slack = whole.total() - (to_beat + 1 + FAULT(cover)) * kUnit;
    bool is_news = false;
    alive.each([&](int v) {
        if (whole.cost(v) > slack) alive.reset(v), is_news = true;
    });
    if (context.proof && !is_news) context.proof->take_back();
    return static_cast<int>(
        std::clamp<Weight>(whole.total() / kUnit, 0, std::numeric_limits<int>::max()));
}

}  // namespace wc2club
