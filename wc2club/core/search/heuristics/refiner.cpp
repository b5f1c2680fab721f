#include "heuristics/refiner.hpp"

#include <algorithm>

namespace wc2club {

Refiner::Refiner(Context& context, int thread)
    : context_(context), brancher_(context), random_(thread + 1) {}

void Refiner::step(const Kernel& hard) {
    const std::int64_t start = context_.meter.work();
    const Override nodes(context_.nodes, std::int64_t{0});  // they are no part of the proof
    const int before = context_.to_beat();
    // Where the incumbent is most of the kernel, the cover is tight and the best guide. Elsewhere
    // dives are dear, and shares say less.
    const bool is_loose = hard.n > tuning::kLooseRatio * before;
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

// Keeps the incumbent and the vertices that fit best with it, or with a club that is like it but
// holds one vertex from outside.
bool Refiner::search_around_incumbent(const Kernel& hard) {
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
            if (hard.cover) misfit[v] /= 1 + tuning::kShareTrust * hard.cover->shares[v];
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
    const bool takes_all = random_() % 1024 < 512 || context_.rule.needs_backers();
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
        open = brancher_.attempt(open->kernel, tuning::kNodesPerSearch * node_work);
    }
    const double growth = open                                          ? tuning::kTooBroad
                          : context_.nodes - nodes <= tuning::kFewNodes ? tuning::kMuchBroader
                                                                        : tuning::kBroader;
    breadth_ = std::clamp(breadth_ * growth, tuning::kLeastBreadth, tuning::kLeastBreadth + hard.n);
    return true;
}

}  // namespace wc2club
