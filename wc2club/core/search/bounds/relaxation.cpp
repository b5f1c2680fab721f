#include "bounds/relaxation.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace wc2club {
namespace {

// The linear program: the largest sum of shares in which each class has at most 1. Its dual is the
// lightest cover. This is the proximal point method, with one pass over the weights for each step.
class Relaxation {
  public:
    Relaxation(const Rows<kWide>& rows, const Bitset<kWide>& alive, Cover& cover, Meter& meter)
        : rows_(rows), alive_(alive), cover_(cover), meter_(meter), pull_(cover.shares) {
        alive.each([&](int v) { pull_[v] += 1; });
        for (int c = 0; c < cover.size(); ++c) {
            for (Vertex v : cover.members(c)) pull_[v] -= cover.weights[c];
        }
    }

    float value() const { return std::accumulate(cover_.shares.begin(), cover_.shares.end(), 0.f); }

    void run_round() {
        add_overfull_classes();
        for (int i = 0; i < kSweeps; ++i) sweep();
        cover_ = cover_.moved(rows_.kernel().n, [](Vertex v) { return v; });
    }

  private:
    static constexpr int kSweeps = 6;
    static constexpr float kStep = 1.2f;  // 1.6 diverges
    static constexpr float kLeastShare = 0.02f;
    static constexpr float kOverfull = 1.03f;
    // Without noise, each round would find the same classes.
    static constexpr float kNoise = 0.2f;

    float share(Vertex v) const { return std::min(std::max(pull_[v], 0.f), 1.f); }

    void adjust(int c) {
        const auto members = cover_.members(c);
        float excess = -1;
        for (Vertex v : members) excess += share(v);
        const float change = std::max(-cover_.weights[c], kStep * excess / members.size());
        cover_.weights[c] += change;
        for (Vertex v : members) pull_[v] -= change;
    }

    void sweep() {
        for (int c = 0; c < cover_.size(); ++c) adjust(c);
        for (Vertex v = 0; v < std::ssize(pull_); ++v) {
            const float next = share(v);
            pull_[v] += next - cover_.shares[v];
            cover_.shares[v] = next;
        }
        meter_.charge(4 * std::ssize(cover_.vertices) + std::ssize(pull_));
    }

    // Greedily, from each vertex that is in no class of this round yet.
    void add_overfull_classes() {
        Bitset<kWide> held(rows_.words()), used = held, candidates = held;
        std::vector<float> taste(pull_.size());
        alive_.each([&](int v) {
            if (share(v) > kLeastShare) held.set(v);
            taste[v] = 1 + kNoise * (random_() % 1024) / 1024;
        });
        std::vector<Vertex> members;
        held.each([&](int seed) {
            if (used.test(seed)) return;
            members.clear();
            candidates = held;
            float sum = 0;
            std::int64_t work = 0;
            for (Vertex next = seed; next >= 0;) {
                members.push_back(next);
                sum += share(next);
                candidates -= rows_.compatible(next);
                candidates.reset(next);
                next = -1;
                float most = 0;
                candidates.each([&](int v) {
                    const float worth = share(v) * taste[v];
                    if (worth > most) most = worth, next = v;
                    work += 4;
                });
                work += 2 * rows_.words();
            }
            meter_.charge(work);
            if (sum <= kOverfull) return;
            for (Vertex v : members) used.set(v);
            cover_.add(members, 0);
            adjust(cover_.size() - 1);
        });
    }

    const Rows<kWide>& rows_;
    const Bitset<kWide>& alive_;
    Cover& cover_;
    Meter& meter_;
    // A vertex's last share, plus the weight that it lacks to be covered once.
    std::vector<float> pull_;
    std::minstd_rand random_{static_cast<unsigned>(meter_.work())};
};

Cover as_cover(const Partition<kWide>& partition, int n) {
    Cover cover;
    cover.shares.resize(n);
    for (int c = 0; c < partition.size(); ++c) {
        cover.add(partition.members(c), 1);
        for (Vertex v : partition.members(c)) cover.shares[v] = 1.f / partition.members(c).size();
    }
    return cover;
}

}  // namespace

Cover relax(const Rows<kWide>& rows, const Bitset<kWide>& alive, const Cover* earlier,
            const Partition<kWide>& partition, int to_beat, Meter& meter) {
    constexpr int kColdRounds = 10, kWarmRounds = 2, kHopefulRounds = 6;
    const int n = rows.kernel().n;
    Cover cover = earlier ? earlier->moved(n, [&](Vertex v) { return alive.test(v) ? v : -1; })
                          : as_cover(partition, n);
    Relaxation relaxation(rows, alive, cover, meter);
    int round = 0;
    for (; round < (earlier ? kWarmRounds : kColdRounds); ++round) relaxation.run_round();
    // Shares this low promise that a few more rounds close the node.
    for (; round < kHopefulRounds && relaxation.value() <= to_beat; ++round) relaxation.run_round();
    return cover;
}

}  // namespace wc2club
