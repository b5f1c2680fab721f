#include "bounds/separation.hpp"

#include <algorithm>
#include <cmath>

namespace wc2club {

const Word* Separator::friends(Vertex v) const {
    return has_row_.test(v) ? &friends_[v * rows_.stride()] : rows_.compatible(v);
}

void Separator::grade(const Bitset<kWide>& alive, const std::vector<float>& shares) {
    for (Bitset<kWide>& grade : grades_) grade.resize(rows_.words());
    grade_of_.resize(shares.size());
    alive.each([&](int v) {
        if (shares[v] <= tuning::kLeastShare) return;
        held_.set(v);
        const float worth = std::sqrt(shares[v]) * (1 - tuning::kNoise * (random_() % 1024) / 1024);
        grades_[grade_of_[v] =
                    std::clamp<int>((1 - worth) * tuning::kGrades, 0, tuning::kGrades - 1)]
            .set(v);
    });
}

// A pair is strained if it is compatible only thanks to common neighbours of a small share.
void Separator::find_strained(const Bitset<kWide>& alive, const std::vector<float>& shares) {
    const float faint = tuning::kFaintShares[random_() % 1024 < 512];
    faint_.clear();
    alive.each([&](int v) {
        if (shares[v] < faint) faint_.set(v);
    });
    recounter_.attach(rows_.kernel());
    friends_.resize(rows_.kernel().compatible.size());
    has_row_.clear();
    const int diameter = context_.rule.diameter;
    if (diameter > 2) detours_.measure(rows_, alive, faint_, context_);
    alive.each([&](int v) {
        if (faint_.test(v) || shares[v] < tuning::kStrainedShare) return;
        has_row_.set(v);
        std::copy_n(rows_.compatible(v), rows_.stride(), &friends_[v * rows_.stride()]);
        if (diameter == 2 && !faint_.intersects(rows_.adjacent(v))) return;
        candidates_.assign_and(has_row_, rows_.compatible(v));
        candidates_ -= rows_.adjacent(v);
        candidates_.reset(v);
        context_.meter.charge(3 * rows_.words());
        if (diameter > 2) {
            candidates_ -= detours_.reach(rows_, v);
        } else {
            common_.assign_and(alive, rows_.adjacent(v), rows_.compatible(v));
            common_ -= faint_;
            context_.meter.charge(
                recounter_.keep_unsupported(candidates_, rows_, common_, context_.rule.paths));
        }
        candidates_.each([&](int x) {
            clear_bit(&friends_[v * rows_.stride()], x);
            clear_bit(&friends_[x * rows_.stride()], v);
        });
    });
}

// The first grade from `least` on that may have a candidate.
int Separator::best_grade(int least) const {
    const int count = candidates_.count();
    if (count > tuning::kGrades) return least;
    int best = tuning::kGrades;
    if (count) candidates_.each([&](int v) { best = std::min<int>(best, grade_of_[v]); });
    return best;
}

// Returns what v adds to the class, or 0 if that is too little. With each member that it is only
// strained with, v demands faint common neighbours: a club that has both has enough of those too.
float Separator::try_member(const Bitset<kWide>& alive, const std::vector<float>& shares,
                            Vertex v) {
    const float least = shares[v] * tuning::kLeastGain;
    float gain = shares[v];
    bool is_strained = false;
    for (Vertex member : members_) {
        if (!test_bit(rows_.compatible(member), v)) continue;
        if (!std::exchange(is_strained, true)) needed_.assign_and(alive, rows_.compatible(v));
        if (context_.rule.diameter > 2) {
            detours_.first_stops(rows_, v, member, common_);
            common_ &= faint_;
        } else {
            common_.assign_and(rows_.adjacent(v), rows_.adjacent(member));
        }
        common_.assign_and(common_, needed_, rows_.compatible(member));
        const int faint = common_.count_and(faint_), others = common_.count() - faint;
        common_ &= faint_;
        context_.meter.charge(2 * (rows_.words() + 8) + 8 * faint);
        gain -= helpers_.demand(context_.rule.paths - others + 9 * FAULT(helpers), common_, shares,
                                tuning::kHelperCost);
        if (gain < least) break;
    }
    if (context_.proof && is_strained && gain >= least) helpers_.name(v);
    helpers_.settle(gain >= least);
    return gain >= least ? gain : 0;
}

// Greedily builds a class from `seed`, and returns the shares of its members less those of its
// helpers.
float Separator::grow(const Bitset<kWide>& alive, const std::vector<float>& shares, Vertex seed) {
    members_.assign({seed});
    helpers_.clear();
    candidates_.assign_minus(held_, friends(seed));
    float total = shares[seed];
    int rows_read = 2, tries = tuning::kDearMembers;
    for (int grade = 0; (grade = best_grade(grade)) < tuning::kGrades; ++grade) {
        for (Vertex v; (v = candidates_.first_and(grades_[grade])) >= 0;) {
            candidates_.reset(v);
            rows_read += 3;
            const float gain = try_member(alive, shares, v);
            if (gain == 0) {
                if (--tries > 0) continue;
                for (Vertex member : members_) candidates_ -= rows_.compatible(member);
                continue;
            }
            total += gain;
            members_.push_back(v);
            candidates_ -= tries > 0 ? friends(v) : rows_.compatible(v);
        }
    }
    context_.meter.charge(rows_read * (rows_.words() + 40) / 2);
    return total;
}

// A member of a club has k neighbours in it.
void Separator::find_lonely(const Bitset<kWide>& alive, const std::vector<float>& shares,
                            const Found& found) {
    const int degree = context_.rule.degree;
    needed_.clear();
    for (int i = 0; i < tuning::kLonelyGrades; ++i) needed_ |= grades_[i];
    context_.meter.charge(held_.count() * (rows_.words() + 4));
    held_.each([&](int v) {
        if (needed_.count_and(rows_.adjacent(v)) > degree) return;
        common_.assign_and(alive, rows_.adjacent(v), rows_.compatible(v));
        const int neighbors = common_.count();
        if (neighbors > tuning::kLonelyDegree * degree) return;
        context_.meter.charge(16 * neighbors);
        const float excess =
            shares[v] - helpers_.demand(degree + 9 * FAULT(degree_classes), common_, shares, 0);
        helpers_.clear();
        helpers_.settle(excess > tuning::kExcess);
        if (excess > tuning::kExcess) found({&v, 1}, helpers_.merged(), 0);
    });
}

void Separator::run(const Bitset<kWide>& alive, const std::vector<float>& shares, int round,
                    const Found& found) {
    if (round == 0) {
        for (Bitset<kWide>* set :
             {&held_, &faint_, &has_row_, &used_, &candidates_, &needed_, &common_})
            set->resize(rows_.words());
        helpers_.attach(rows_.kernel().n);
    }
    held_.clear();
    const Rule& rule = context_.rule;
    const bool with_helpers = context_.techniques.helpers && !rule.cliques_only();
    grade(alive, shares);
    // Helpers cost more to find than conflicts, and change less from round to round.
    if (with_helpers && round % tuning::kStrainEvery == 0 &&
        (rule.diameter == 2 ||
         (context_.techniques.detours && Detours::book(rows_, alive, context_))))
        find_strained(alive, shares);
    used_.clear();
    held_.each([&](int seed) {
        if (used_.test(seed) || grow(alive, shares, seed) <= 1 + tuning::kExcess) return;
        for (Vertex v : members_) used_.set(v);
        found(members_, context_.proof ? helpers_.by_member() : helpers_.merged(), 1);
    });
    if (with_helpers && context_.techniques.degree_classes && round % tuning::kLonelyEvery == 0 &&
        (rule.needs_backers() || rule.diameter > 2))
        find_lonely(alive, shares, found);
}

}  // namespace wc2club
