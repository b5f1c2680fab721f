#include "bounds/relaxation.hpp"

#include <algorithm>

namespace wc2club {
namespace {

float clip(float value) { return std::min(std::max(value, 0.f), 1.f); }

Cover as_cover(const Partition<kWide>& partition, const Kernel& kernel,
               const Bitset<kWide>& alive) {
    Cover cover;
    cover.lp_values.resize(kernel.n);
    alive.each([&](int v) { cover.lp_values[v] = 1; });
    for (int c = 0; c < partition.size(); ++c) {
        const auto members = partition.members(c);
        if (members.size() > 1) cover.add(members, {}, 1, kernel.heaviest(members));
        for (Vertex v : members) cover.lp_values[v] = 1.f / members.size();
    }
    return cover;
}

}  // namespace

float Relaxation::value() const {
    float total = 0;
    for (Vertex v = 0; v < std::ssize(unclipped_); ++v)
        total += cover_.lp_values[v] * rows_.kernel().weight(v);
    return total;
}

float Relaxation::weight(const State<kWide>& state) {
    lack_.assign(unclipped_.size(), 0);
    float total = 0;
    for (const Cover::Class& c : cover_.classes) {
        total += c.limit * c.weight;
        for (Vertex v : cover_.members(c)) lack_[v] -= c.weight;
        for (const auto [v, coefficient] : cover_.helpers(c)) lack_[v] += coefficient * c.weight;
    }
    state.alive.each([&](int v) {
        const float lack = lack_[v] + rows_.kernel().weight(v);
        total += state.fixed.test(v) ? lack : std::max(lack, 0.f);
    });
    return total;
}

float Relaxation::step_size_of(const Cover::Class& c) const {
    constexpr float kStep = 1.2f;  // times the step that is sure to converge; 1.6 diverges
    // The squared length of the class as a vector.
    float length = 0;
    for (Vertex v : cover_.members(c)) length += inverse_weight_[v];
    for (const auto [v, coefficient] : cover_.helpers(c))
        length += coefficient * coefficient * inverse_weight_[v];
    return length > 0 ? kStep / length : 0;
}

inline void Relaxation::shift(const Cover::Class& c, float change) {
    for (Vertex v : cover_.members(c))
        clipped_[v] = clip(unclipped_[v] -= change * inverse_weight_[v]);
    for (const auto [v, coefficient] : cover_.helpers(c))
        clipped_[v] = clip(unclipped_[v] += change * coefficient * inverse_weight_[v]);
}

inline void Relaxation::adjust(Cover::Class& c, float step_size) {
    float excess = -c.limit;
    for (Vertex v : cover_.members(c)) excess += clipped_[v];
    for (const auto [v, coefficient] : cover_.helpers(c)) excess -= coefficient * clipped_[v];
    const float change = std::max(-c.weight, step_size * excess);
    if (change == 0) return;
    c.weight += change;
    shift(c, change);
}

void Relaxation::start(const State<kWide>& state) {
    const Kernel& kernel = rows_.kernel();
    unclipped_ = cover_.lp_values;
    inverse_weight_.assign(kernel.n, 1);
    for (Vertex v : kernel.heavy) inverse_weight_[v] /= kernel.weights[v];
    state.fixed.each([&](int v) { inverse_weight_[v] = 0; });
    state.alive.each([&](int v) { unclipped_[v] += 1; });
    clipped_.resize(kernel.n);
    for (Vertex v = 0; v < kernel.n; ++v) clipped_[v] = clip(unclipped_[v]);
    step_sizes_.clear();
    for (const Cover::Class& c : cover_.classes) {
        shift(c, c.weight);
        step_sizes_.push_back(step_size_of(c));
    }
}

void Relaxation::run_round(const State<kWide>& state, int round) {
    constexpr int kSweeps = 6;  // passes over the weights for each separation, which costs more
    separation_.run(state.alive, clipped_, round, [&](auto members, auto helpers, int limit) {
        cover_.add(members, helpers, limit, 0);
        adjust(cover_.classes.back(),
               step_sizes_.emplace_back(step_size_of(cover_.classes.back())));
    });
    std::vector<Cover::Class>& classes = cover_.classes;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (std::size_t c = 0; c < classes.size(); ++c) adjust(classes[c], step_sizes_[c]);
        for (std::size_t v = 0; v < unclipped_.size(); ++v) {
            unclipped_[v] += clipped_[v] - cover_.lp_values[v];
            cover_.lp_values[v] = clipped_[v];
            clipped_[v] = clip(unclipped_[v]);
        }
        context_.meter.charge(6 * cover_.entries() + std::ssize(unclipped_));
    }
    std::size_t kept = 0;
    for (std::size_t c = 0; c < classes.size(); ++c) {
        if (classes[c].weight > 0) classes[kept] = classes[c], step_sizes_[kept++] = step_sizes_[c];
    }
    classes.resize(kept);
    step_sizes_.resize(kept);
}

Cover Relaxation::improve(const State<kWide>& state, const Partition<kWide>& partition,
                          int to_beat) {
    const auto if_alive = [&](Vertex v) { return state.alive.test(v) ? v : -1; };
    cover_ = state.cover ? state.cover->moved(state.cover->lp_values.size(), if_alive)
                         : as_cover(partition, rows_.kernel(), state.alive);
    start(state);
    // More rounds give a lighter cover and fewer nodes. After the least number, they go on while
    // primal and dual differ by this fraction of the gap. An inherited cover needs fewer.
    struct Effort {
        int least, most;
        float tolerance;
    };
    constexpr Effort kFromPartition{6, 30, 0.2f}, kFromCover{2, 8, 0.5f};
    const Effort effort = state.cover ? kFromCover : kFromPartition;
    for (int round = 0; round < effort.most; ++round) {
        run_round(state, round);
        const float upper = weight(state), gap = upper - to_beat;
        if (gap < 1 || (round + 1 >= effort.least && upper - value() < effort.tolerance * gap))
            break;
    }
    return std::move(cover_);
}

}  // namespace wc2club
