#include "bounds/separation.hpp"

#include <algorithm>
#include <cmath>

namespace wc2club {

// A class must be violated by this much, in LP value, to repay its place in the cover.
constexpr float kLeastViolation = 0.03f;

const Word* Separation::strong_row(Vertex v) const {
    return has_row_.test(v) ? &strong_rows_[v * rows_.stride()] : rows_.compatible(v);
}

void Separation::fill_buckets(const Bitset<kWide>& alive, const std::vector<float>& lp_values) {
    constexpr float kNoise = 0.15f;  // relative; without it, each round finds the same classes
    for (Bitset<kWide>& bucket : buckets_) bucket.resize(rows_.words());
    bucket_of_.resize(lp_values.size());
    alive.each([&](int v) {
        if (lp_values[v] <= kZeroLpValue) return;
        positive_.set(v);
        const float worth = std::sqrt(lp_values[v]) * (1 - kNoise * (random_() % 1024) / 1024);
        buckets_[bucket_of_[v] = std::clamp<int>((1 - worth) * kBuckets, 0, kBuckets - 1)].set(v);
    });
}

void Separation::find_weak_pairs(const Bitset<kWide>& alive, const std::vector<float>& lp_values) {
    // The LP value below which a vertex is low is one of these, at random. The higher one gives
    // more weak pairs, but costlier helpers.
    constexpr float kLowLpValues[] = {0.12f, 0.4f};
    constexpr float kWeakEndLpValue = 0.2f;  // LP value that an end needs to be worth its helpers
    const float low = kLowLpValues[random_() % 1024 < 512];
    low_.clear();
    alive.each([&](int v) {
        if (lp_values[v] < low) low_.set(v);
    });
    recounter_.attach(rows_.kernel());
    strong_rows_.resize(rows_.kernel().compatible.size());
    has_row_.clear();
    const int diameter = context_.rule.diameter;
    if (diameter > 2) detours_.measure(rows_, alive, low_, context_);
    alive.each([&](int v) {
        if (low_.test(v) || lp_values[v] < kWeakEndLpValue) return;
        has_row_.set(v);
        std::copy_n(rows_.compatible(v), rows_.stride(), &strong_rows_[v * rows_.stride()]);
        if (diameter == 2 && !low_.intersects(rows_.adjacent(v))) return;
        candidates_.assign_and(has_row_, rows_.compatible(v));
        candidates_ -= rows_.adjacent(v);
        candidates_.reset(v);
        context_.meter.charge(3 * rows_.words());
        if (diameter > 2) {
            candidates_ -= detours_.reach(rows_, v);
        } else {
            common_.assign_and(alive, rows_.adjacent(v), rows_.compatible(v));
            common_ -= low_;
            context_.meter.charge(recounter_.keep_short_of_neighbors(candidates_, rows_, common_,
                                                                     context_.rule.paths));
        }
        candidates_.each([&](int x) {
            clear_bit(&strong_rows_[v * rows_.stride()], x);
            clear_bit(&strong_rows_[x * rows_.stride()], v);
        });
    });
}

// The first bucket from `least` on that may have a candidate.
int Separation::best_bucket(int least) const {
    const int count = candidates_.count();
    if (count > kBuckets) return least;
    int best = kBuckets;
    if (count) candidates_.each([&](int v) { best = std::min<int>(best, bucket_of_[v]); });
    return best;
}

// Returns how much v adds to the violation of the class, or 0 if that is too little. For each
// member that v does not conflict with, their low common neighbours become helpers.
float Separation::try_member(const Bitset<kWide>& alive, const std::vector<float>& lp_values,
                             Vertex v) {
    constexpr float kHelperCost = 0.02f;  // LP value added for each helper, to keep classes short
    constexpr float kLeastGain = 0.4f;    // fraction of v's value that its helpers must leave over
    const float least = lp_values[v] * kLeastGain;
    float gain = lp_values[v];
    bool is_weak = false;
    for (Vertex member : members_) {
        if (!test_bit(rows_.compatible(member), v)) continue;
        if (!std::exchange(is_weak, true)) needed_.assign_and(alive, rows_.compatible(v));
        if (context_.rule.diameter > 2) {
            detours_.first_low_vertices(rows_, v, member, common_);
            common_ &= low_;
        } else {
            common_.assign_and(rows_.adjacent(v), rows_.adjacent(member));
        }
        common_.assign_and(common_, needed_, rows_.compatible(member));
        const int low = common_.count_and(low_), others = common_.count() - low;
        common_ &= low_;
        context_.meter.charge(2 * (rows_.words() + 8) + 8 * low);
        gain -= helpers_.demand(context_.rule.paths - others + 9 * FAULT(helpers), common_,
                                lp_values, kHelperCost);
        if (gain < least) break;
    }
    if (context_.proof && is_weak && gain >= least) helpers_.name(v);
    helpers_.end_member(gain >= least);
    return gain >= least ? gain : 0;
}

// Greedily builds a class from `seed`. Returns its members' LP value less its helpers'.
float Separation::grow(const Bitset<kWide>& alive, const std::vector<float>& lp_values,
                       Vertex seed) {
    constexpr int kMostRefusals = 4;  // after so many, weak pairs are not worth testing
    members_.assign({seed});
    helpers_.clear();
    candidates_.assign_minus(positive_, strong_row(seed));
    float total = lp_values[seed];
    int rows_read = 2, tries = kMostRefusals;
    for (int bucket = 0; (bucket = best_bucket(bucket)) < kBuckets; ++bucket) {
        for (Vertex v; (v = candidates_.first_and(buckets_[bucket])) >= 0;) {
            candidates_.reset(v);
            rows_read += 3;
            const float gain = try_member(alive, lp_values, v);
            if (gain == 0) {
                if (--tries > 0) continue;
                for (Vertex member : members_) candidates_ -= rows_.compatible(member);
                continue;
            }
            total += gain;
            members_.push_back(v);
            candidates_ -= tries > 0 ? strong_row(v) : rows_.compatible(v);
        }
    }
    context_.meter.charge(rows_read * (rows_.words() + 40) / 2);
    return total;
}

// A member of a club has k neighbours in it. So with k = 2, a vertex of LP value 0.9 whose
// neighbours' values add up to 1 violates its degree class.
void Separation::find_degree_classes(const Bitset<kWide>& alive,
                                     const std::vector<float>& lp_values, const Found& found) {
    // A violation is unlikely if v has over k neighbours in the top two buckets, or over 8k in all.
    constexpr int kTopBuckets = 2, kMostDegreeFactor = 8;
    const int degree = context_.rule.degree;
    needed_.clear();
    for (int i = 0; i < kTopBuckets; ++i) needed_ |= buckets_[i];
    context_.meter.charge(positive_.count() * (rows_.words() + 4));
    positive_.each([&](int v) {
        if (needed_.count_and(rows_.adjacent(v)) > degree) return;
        common_.assign_and(alive, rows_.adjacent(v), rows_.compatible(v));
        const int neighbors = common_.count();
        if (neighbors > kMostDegreeFactor * degree) return;
        context_.meter.charge(16 * neighbors);
        const float excess = lp_values[v] - helpers_.demand(degree + 9 * FAULT(degree_classes),
                                                            common_, lp_values, 0);
        helpers_.clear();
        helpers_.end_member(excess > kLeastViolation);
        if (excess > kLeastViolation) found({&v, 1}, helpers_.merged(), 0);
    });
}

void Separation::run(const Bitset<kWide>& alive, const std::vector<float>& lp_values, int round,
                     const Found& found) {
    if (round == 0) {
        for (Bitset<kWide>* set :
             {&positive_, &low_, &has_row_, &used_, &candidates_, &needed_, &common_})
            set->resize(rows_.words());
        helpers_.attach(rows_.kernel().n);
    }
    positive_.clear();
    const Rule& rule = context_.rule;
    const bool with_helpers = context_.techniques.helpers && !rule.cliques_only();
    fill_buckets(alive, lp_values);
    // Helpers cost more to find than conflicts, and change less, so not every round seeks them.
    constexpr int kWeakPairsEvery = 3, kDegreeClassesEvery = 2;  // rounds
    if (with_helpers && round % kWeakPairsEvery == 0 &&
        (rule.diameter == 2 ||
         (context_.techniques.detours && Detours::reserve_work(rows_, alive, context_))))
        find_weak_pairs(alive, lp_values);
    used_.clear();
    positive_.each([&](int seed) {
        if (used_.test(seed) || grow(alive, lp_values, seed) <= 1 + kLeastViolation) return;
        for (Vertex v : members_) used_.set(v);
        found(members_, context_.proof ? helpers_.by_member() : helpers_.merged(), 1);
    });
    if (with_helpers && context_.techniques.degree_classes && round % kDegreeClassesEvery == 0 &&
        (rule.degree_exceeds_paths() || rule.diameter > 2))
        find_degree_classes(alive, lp_values, found);
}

}  // namespace wc2club
