// Seeks better clubs in a hard kernel. It alternates between dives that follow the linear program
// and a large neighbourhood search: short exact searches around the incumbent.
#pragma once

#include <algorithm>
#include <random>

#include "branching/branch.hpp"

namespace wc2club {

class Refiner {
  public:
    Refiner(Context& context, int thread)
        : context_(context), brancher_(context), random_(thread + 1) {}

    // Runs one dive or one search.
    void step(const Kernel& hard) {
        const std::int64_t start = context_.meter.work();
        const Override nodes(context_.nodes,
                             std::int64_t{0});  // `nodes` counts the exact search only
        const int before = context_.to_beat();
        // If the incumbent is over half of the kernel, the LP values are the best guide. Otherwise
        // dives cost more, and the values say less.
        constexpr int kLooseRatio = 2;
        const bool is_loose = hard.n > kLooseRatio * before;
        const bool searches =
            (is_climbing_ && (is_loose || dive_work_ > 0)) || search_work_ < dive_work_;
        if (searches && search_around_incumbent(hard)) {
            search_work_ += context_.meter.work() - start;
        } else {
            brancher_.dive(kernel_ = hard,
                           (dives_++ + is_loose) % 2 ? Goal::branching_dive : Goal::guided_dive);
            dive_work_ += context_.meter.work() - start + 1;
        }
        is_climbing_ = context_.to_beat() > before;
        failures_ = is_climbing_ ? 0 : failures_ + 1;
    }

    // Makes steps for as long as they are promising.
    void run(const Kernel& hard) {
        for (restart(); is_promising();) step(hard);
    }
    // For a new kernel or a new incumbent.
    void restart() { failures_ = 0, is_climbing_ = true; }
    // Whether it has restarted, or found a club, within its last few steps.
    bool is_promising() const { return failures_ < kFailures; }

  private:
    static constexpr int kFailures = 3;  // steps in a row, after which another success is unlikely
    // Vertices from outside the incumbent in a search: at first, and at least.
    static constexpr double kFirstBreadth = 64, kLeastBreadth = 8;

    // Keeps the incumbent and the vertices that fit best with it, or with a club that is like it
    // but holds one vertex from outside.
    bool search_around_incumbent(const Kernel& hard) {
        constexpr int kLpWeight = 2;  // weight of an LP value against conflicts with the incumbent
        // The breadth adapts so that a search takes about the work of 60 nodes. It shrinks after a
        // search that is cut off, and grows after one that ends, faster if that took few nodes.
        constexpr int kNodesPerSearch = 60, kFewNodes = 6;
        constexpr double kTooBroad = 0.8, kBroader = 1.2, kMuchBroader = 2;
        const std::vector<Vertex> club = context_.incumbent.club();
        Bitset<kWide> center(hard.words);
        std::vector<Vertex> members, outside;
        for (Vertex v = 0; v < hard.n; ++v) {
            if (!test_bit(hard.alive.data(), v)) continue;
            const bool is_inside = std::ranges::binary_search(club, hard.labels[v]);
            (is_inside || test_bit(hard.fixed.data(), v) ? members : outside).push_back(v);
            if (is_inside) center.set(v);
        }
        if (outside.empty() || center.count() < std::ssize(club) / 2) return false;

        const auto row = [&](Vertex v) { return &hard.compatible[std::size_t(v) * hard.stride]; };
        std::vector<float> misfit(hard.n);
        const auto rank = [&] {
            const int size = center.count();
            for (Vertex v : outside) {
                misfit[v] = (1 + size - center.count_and(row(v))) * (1 + random_() % 1024 / 1024.f);
                if (hard.cover) misfit[v] /= 1 + kLpWeight * hard.cover->lp_values[v];
            }
            std::ranges::sort(outside, {}, [&](Vertex v) { return std::pair(misfit[v], v); });
            context_.meter.charge(hard.n * (hard.words + 64));
        };
        rank();
        if (failures_ > 0 && random_() % 2) {
            center &= row(outside[random_() % std::min<std::size_t>(outside.size(), 2 * breadth_)]);
            rank();
        }
        // Some vertices lack only neighbours, and it may take many of them together to mend that.
        const int size = center.count();
        const auto fits = [&](Vertex v) { return center.count_and(row(v)) == size; };
        const bool takes_all = random_() % 1024 < 512 || context_.rule.degree_exceeds_paths();
        const int extra = takes_all ? std::ranges::count_if(outside, fits) : 0;
        outside.resize(std::min<std::size_t>(outside.size(), breadth_ + extra));
        members.insert(members.end(), outside.begin(), outside.end());
        std::ranges::sort(members);

        kernel_.assign(hard, members, hard.fixed.data(), context_.may_be_narrow(), context_.meter);
        const std::int64_t node_work = std::int64_t{kernel_.n} * (kernel_.words + 16) * 16;
        const std::int64_t nodes = context_.nodes;
        auto open = brancher_.attempt(kernel_, 0);
        if (open) {
            brancher_.dive(kernel_ = open->kernel, Goal::guided_dive);
            open = brancher_.attempt(open->kernel, kNodesPerSearch * node_work);
        }
        const double growth = open                                  ? kTooBroad
                              : context_.nodes - nodes <= kFewNodes ? kMuchBroader
                                                                    : kBroader;
        breadth_ = std::clamp(breadth_ * growth, kLeastBreadth, kLeastBreadth + hard.n);
        return true;
    }

    Context& context_;
    Brancher brancher_;
    Kernel kernel_;
    std::minstd_rand random_;
    std::int64_t dive_work_ = 0, search_work_ = 0;
    int failures_ = 0, dives_ = 0;
    // Whether the surroundings of the incumbent are yet to be searched.
    bool is_climbing_ = true;
    // How many vertices from outside the incumbent a search can cope with.
    double breadth_ = kFirstBreadth;
};

}  // namespace wc2club
