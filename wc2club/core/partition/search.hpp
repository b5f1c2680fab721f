// The search for a small partition of a connected graph. Three methods take turns:
//
// 1. Look for fewer centres (centres.hpp). This is quick, but its clusters are all balls.
// 2. Dissolve clusters of the best partition (dissolving.hpp), which allows clubs of any shape.
// 3. Take centres that are one too few, and find places for those whom they do not reach.
#pragma once

#include <array>

#include "centres.hpp"
#include "dissolving.hpp"

namespace wc2club::partition {

class Search {
  public:
    // `start` is a partition, with clusters numbered from 0.
    Search(Graph graph, int s, std::uint64_t seed, const Vertices& start,
           std::function<bool()> should_stop)
        : graph_(graph),
          s_(s),
          meter_(std::move(should_stop)),
          random_(seed),
          best_(graph, s, meter_, random_),
          trial_(graph, s, meter_, random_) {
        best_.start(start, 0);
    }

    const Vertices& cluster_of() const { return best_.kept(); }
    int count() const { return best_.count(); }
    std::int64_t work() const { return meter_.work(); }

    // Goes on for about so much work, or until the count is down to `bound`. Once it has thrown
    // `Stopped`, only the three functions above may be called.
    void run(std::int64_t work, int bound) {
        const std::int64_t end = meter_.work() + work;
        if (!centres_) begin(bound);
        while (count() > bound && meter_.work() < end) {
            // The method that has had the least work goes next, and a success refunds its work.
            const auto turn = std::ranges::min_element(spent_) - spent_.begin();
            const std::int64_t before = meter_.work();
            const bool has_gained = turn == 0   ? cover_better()
                                    : turn == 1 ? dissolve()
                                                : complete_centres();
            if (!has_gained) spent_[turn] += std::max(meter_.work() - before, kLeastTurn);
        }
    }

  private:
    // The least work of a method's turn. The centres get so much for each arc, if that is more.
    static constexpr std::int64_t kLeastTurn = 200'000, kCoverWorkPerArc = 20;
    // The steps of the shortest attempt to place vertices.
    static constexpr int kLeastSteps = 128;
    // Method 3 is no use once the best partition is further below the centres' count than this.
    static constexpr int kMostLead = 3;
    // It takes so many steps to other centres, and gives up after so many attempts without a gain.
    static constexpr int kCoverSteps = 100, kAttempts = 8;

    void begin(int bound) {
        Vertices all(graph_.n());
        std::iota(all.begin(), all.end(), 0);
        if (bound == 1 && ClubTest(graph_, s_, meter_).is_club(all)) {
            best_.start(Vertices(graph_.n(), 0), 0);
            return;
        }
        centres_.emplace(graph_, s_, meter_, random_);
        adopt_cover();
    }

    bool cover_better() {
        auto& cover = centres_->cover;
        if (!cover) return false;
        const std::size_t before = cover->best().size();
        const std::int64_t turn =
            std::max<std::int64_t>(kLeastTurn, kCoverWorkPerArc * graph_.targets.size());
        for (const std::int64_t end = meter_.work() + turn;
             meter_.work() < end && !cover->is_solved();) {
            cover->step();
        }
        adopt_cover();
        return cover->best().size() < before;
    }

    void adopt_cover() {
        const auto& cover = centres_->cover;
        if (cover && std::ssize(cover->best()) < count()) {
            best_.start(centres_->clusters(cover->best()), 0);
        }
    }

    bool dissolve() {
        const int before = count();
        for (const std::int64_t end = meter_.work() + kLeastTurn;
             meter_.work() < end && count() == before;) {
            best_.dissolve_one(kLeastSteps * luby(++dissolved_));
        }
        return count() < before;
    }

    bool complete_centres() {
        auto& cover = centres_->cover;
        if (!cover || cover->is_solved() || std::ssize(cover->best()) > count() + kMostLead)
            return false;
        for (int i = 0; i < kCoverSteps && !cover->is_solved(); ++i) cover->step();
        const std::int64_t steps = kLeastSteps * luby(++completed_);
        if (!trial_.start(centres_->clusters(cover->chosen()), steps)) return false;
        for (int tries = kAttempts; tries > 0 && trial_.count() >= count(); --tries) {
            if (trial_.dissolve_one(steps)) tries = kAttempts;
        }
        const bool is_better = trial_.count() < count();
        if (trial_.count() <= count()) best_.start(trial_.kept(), 0);
        return is_better;
    }

    // 1, 1, 2, 1, 1, 2, 4, ...: each length of attempt gets the same share of the work.
    static std::int64_t luby(std::uint64_t i) {
        while (!std::has_single_bit(i + 1)) i -= std::bit_floor(i) - 1;
        return (i + 1) / 2;
    }

    const Graph graph_;
    const int s_;
    Meter meter_;
    Random random_;
    Dissolving best_, trial_;
    std::optional<CentreCover> centres_;
    std::array<std::int64_t, 3> spent_{};
    std::uint64_t dissolved_ = 0, completed_ = 0;
};

}  // namespace wc2club::partition
