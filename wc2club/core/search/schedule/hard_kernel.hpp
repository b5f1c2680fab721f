// A hard kernel: one that a first, short search has left open. It is then searched in passes.
#pragma once

#include <atomic>
#include <mutex>

#include "kernel/kernel.hpp"
#include "schedule/targets.hpp"

namespace wc2club {

// The kernel and its current pass, which threads share. Passes with falling targets lower the bound
// early but repeat work, which is waste if one pass can finish. So a trial pass comes first.
struct HardKernel {
    enum class State {
        direct,      // one pass without a target, to its end
        trial,       // the same, for as long as each doubling of its work narrows the gap
        descending,  // passes with falling targets
        aborted,     // the pass has used up its allowance
        replaced,    // the queue has a successor, so threads drop their branches
    };

    // A trial is first checked after this work for each thread, under a second, and must have left
    // at most 80% of the gap. Each later check comes at twice the work, and allows 88% of the last.
    static constexpr double kTrialWork = 1e9, kFirstGapLeft = 0.8, kGapLeft = 0.88;

    std::shared_ptr<const Kernel> root;
    int bound;
    // The size to beat when the root was last reduced.
    int reduced_for;
    std::atomic<State> state;
    TargetSchedule schedule{};
    // Of the current pass: its target, and its unfinished branches.
    int target = 0;
    std::atomic<int> branches = 0;
    // Its work, and how much it may do.
    std::atomic<std::int64_t> work = 0;
    double allowance = 0;
    // The least gap at the top of its tree so far, and what a trial must reach to go on.
    double gap = 0, due_gap = 0;
    std::mutex mutex{};

    void start_pass(int to_beat, std::int64_t root_work, int threads, bool eager) {
        branches = 1;
        work = state == State::descending ? root_work : 0;
        target = state == State::descending ? schedule.next_target(bound, to_beat, work) : to_beat;
        gap = bound - to_beat;
        due_gap = kFirstGapLeft * gap;
        allowance = state == State::descending ? schedule.allowance(eager) : kUnlimited;
        if (state != State::trial) return;
        // In tests, a trial is to fail once it is under way.
        allowance = eager ? std::pow(root->n, 3) / 4 : kTrialWork * threads;
    }

    // Aborts a pass whose work is over its allowance, which only a trial can renew. True at most
    // once, whichever thread asks.
    bool aborts(double gap_now) {
        const std::lock_guard lock(mutex);
        gap = std::min(gap, gap_now);
        if (work <= allowance) return false;
        if (state == State::trial && gap <= due_gap) {
            due_gap = kGapLeft * gap;
            allowance *= 2;
            return false;
        }
        allowance = kUnlimited;
        state = State::aborted;
        return true;
    }
};

}  // namespace wc2club
