// Decides when a thread interrupts its exact search for a heuristic, and for which.
//
// A better club may save any amount of search. So heuristics get a fixed fraction of the work, and
// all of it while they succeed.
#pragma once

#include "heuristics/hubs.hpp"
#include "heuristics/local_search.hpp"
#include "heuristics/refiner.hpp"

namespace wc2club {

class HeuristicScheduler {
  public:
    HeuristicScheduler(Context& context, const Csr& graph, const Twins& twins, int thread,
                       int threads)
        : context_(context),
          local_search_(context, graph, twins, all_vertices(graph), thread, threads),
          refiner_(context, thread),
          start_(context.meter.work()),
          head_start_(context.threshold(kHeadStart * graph.n)),
          last_size_(context.incumbent.size()) {}

    // The thread's work outside heuristics.
    std::int64_t exact_work() const { return context_.meter.work() - start_ - heuristic_work_; }

    // Runs a heuristic if one is due. `hard` is the kernel that is being searched, or null.
    void run_if_due(const Kernel* hard) {
        constexpr int kPause = 16;  // times the work of a failure, which makes failures cheap
        constexpr double kRefinerFraction = 0.6;  // of the heuristics' work, in a hard kernel
        const int size = context_.incumbent.size();
        // The exact search improves by one vertex at a time, and the refiner may jump.
        if (size > std::exchange(last_size_, size) && can_refine(hard)) {
            refiner_.restart();
            next_run_ = 0;
        }
        const std::int64_t now = context_.meter.work();
        if (!context_.techniques.heuristic || now < next_run_ || exact_work() < head_start_) return;
        const Override target(context_.target, 0);
        const bool refines =
            can_refine(hard) &&
            (refiner_work_ < kRefinerFraction * heuristic_work_ || refiner_.is_promising());
        refines ? refiner_.step(*hard) : void(local_search_.step());
        const std::int64_t spent = context_.meter.work() - now + kHeuristicSetupWork;
        heuristic_work_ += spent;
        if (refines) refiner_work_ += spent;
        last_size_ = context_.incumbent.size();
        if (last_size_ == size) next_run_ = context_.meter.work() + kPause * spent;
    }

    // Runs the refiner in this kernel for as long as it is promising.
    void refine(const Kernel& hard) {
        const std::int64_t now = context_.meter.work();
        if (can_refine(&hard)) refiner_.run(hard);
        heuristic_work_ += context_.meter.work() - now;
        last_size_ = context_.incumbent.size();
    }

  private:
    // Work per vertex before the first heuristic, so that easy graphs pay for none.
    static constexpr std::int64_t kHeadStart = 2000;

    bool can_refine(const Kernel* hard) const {
        const Techniques& use = context_.techniques;
        return hard && (!hard->is_narrow || use.eager) && use.heuristic && use.refinement;
    }

    Context& context_;
    LocalSearch local_search_;
    Refiner refiner_;
    const std::int64_t start_, head_start_;
    // The work of all heuristics, and of the refiner alone.
    std::int64_t heuristic_work_ = 0, refiner_work_ = 0;
    std::int64_t next_run_ = 0;
    int last_size_;  // of the incumbent
};

}  // namespace wc2club
