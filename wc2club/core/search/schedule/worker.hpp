// One thread of the exact search. It takes tasks from the queue until none is left.
#pragma once

#include <cassert>

#include "heuristics/scheduler.hpp"
#include "schedule/roots.hpp"
#include "schedule/task_queue.hpp"

namespace wc2club {

class Worker {
  public:
    Worker(Context& context, const Roots& roots, TaskQueue& queue, int thread, int threads)
        : context_(context),
          roots_(roots),
          queue_(queue),
          thread_(thread),
          threads_(threads),
          ball_(context),
          brancher_(context),
          heuristics_(context, roots.graph(), roots.twins(), thread, threads) {}

    void run() {
        while (auto task = queue_.take(thread_, context_.meter)) {
            for (int root = task->first_root; root < task->end_root; ++root) visit(root);
            if (task->branch) {
                search(task->hard, task->branch->kernel, task->branch->is_top);
            } else if (task->hard) {
                start_pass(task->hard);
            }
        }
    }

  private:
    using State = HardKernel::State;

    // Work beyond its root node after which a kernel is hard. The first kernel is the likeliest to
    // need a better club before its search can end, and so gets less.
    static constexpr std::int64_t kFirstVisit = 10'000'000, kVisit = 20'000'000;
    static constexpr std::int64_t kQueueBytes = 256 << 20;  // memory for hard kernels that wait
    // Work between a thread's reports on a pass, each of which takes a lock.
    static constexpr std::int64_t kReportWork = 1'000'000;

    void visit(Vertex root) {
        heuristics_.run_if_due(nullptr);
        if (!roots_.load(context_, ball_, root, kernel_)) return;
        if (context_.listing) return search_once(roots_.bounds()[root]);
        const bool is_first = root == roots_.first();
        auto open = brancher_.attempt(kernel_, context_.threshold(is_first ? kFirstVisit : kVisit));
        if (!open) return;
        const int bound = std::min(open->bound, roots_.bounds()[root]);
        // Where too many wait already, this one is searched at once, amid the thread's roots.
        const bool waits = queue_.bytes() <= context_.threshold(kQueueBytes);
        const State state = waits && context_.techniques.aiming ? State::trial : State::direct;
        const std::shared_ptr<HardKernel> hard(
            new HardKernel{keep(std::move(*open)), bound, context_.to_beat(), state});
        // An idle thread may start on it at once, and replace its root.
        const std::shared_ptr<const Kernel> reduced = hard->root;
        if (waits) queue_.give(hard);
        if (is_first) {
            queue_.report_bound(thread_, bound);
            // The best club is likely in here, and makes all other roots cheaper.
            heuristics_.refine(*reduced);
        }
        if (!waits) start_pass(hard, false);
    }

    // A search that is cut short and resumed repeats a branch, and would list its clubs twice.
    void search_once(int bound) {
        const int to_beat = context_.to_beat();
        const std::shared_ptr<HardKernel> hard(
            new HardKernel{nullptr, bound, to_beat, State::direct});
        hard->start_pass(to_beat, 0, threads_, false);
        search(hard, kernel_, true, false);
    }

    // The reduced kernel serves all later passes, so none of its conflicts may depend on a target.
    std::shared_ptr<const Kernel> keep(Branch&& root) const {
        assert(context_.target <= context_.incumbent.size());
        return std::make_shared<Kernel>(std::move(root.kernel));
    }

    // False if that closes the kernel.
    bool reduce_root(HardKernel& hard) {
        hard.reduced_for = context_.to_beat();
        auto open = brancher_.attempt(kernel_ = *hard.root, 0);
        if (!open) return false;
        hard.root = keep(std::move(*open));
        hard.bound = std::min(hard.bound, open->bound);
        return true;
    }

    void start_pass(const std::shared_ptr<HardKernel>& hard, bool is_whole_task = true) {
        const std::int64_t before = heuristics_.exact_work();
        if (hard->bound <= context_.to_beat()) return;
        // The schedule of targets needs to know what the root node costs.
        const bool reduces =
            hard->state == State::descending || context_.to_beat() > hard->reduced_for;
        if (reduces && !reduce_root(*hard)) return;
        const int to_beat = context_.to_beat();
        if (hard->bound <= to_beat) return;
        hard->start_pass(to_beat, heuristics_.exact_work() - before, threads_,
                         context_.techniques.eager);
        search(hard, kernel_ = *hard->root, true, is_whole_task);
    }

    // With `is_whole_task`, the kernel's bound is that of all the thread's work.
    void search(const std::shared_ptr<HardKernel>& hard, Kernel& kernel, bool is_top,
                bool is_whole_task = true) {
        if (hard->state == State::replaced) return;
        std::int64_t counted = heuristics_.exact_work();
        const auto report_work = [&] {
            const std::int64_t now = heuristics_.exact_work();
            hard->work += now - std::exchange(counted, now);
        };
        int reported = hard->bound;
        if (is_whole_task) queue_.report_bound(thread_, reported);
        {
            const Override target(context_.target, hard->target);
            brancher_.search(kernel, [&] {
                const int bound = std::max(brancher_.bound(), hard->target);
                if (is_whole_task && bound < reported)
                    queue_.report_bound(thread_, reported = bound);
                if (heuristics_.exact_work() - counted >= context_.threshold(kReportWork)) {
                    report_work();
                    if (hard->aborts(is_top ? bound - context_.to_beat() : kUnlimited))
                        replace(*hard, is_top);
                    if (hard->state == State::replaced) return brancher_.abandon();
                }
                if (queue_.has_idle_thread() && donate(hard, is_top)) is_top = false;
                heuristics_.run_if_due(hard->root.get());
            });
        }
        report_work();
        if (--hard->branches > 0 || hard->state == State::replaced) return;
        if (hard->target <= context_.to_beat()) return;
        assert(hard->state == State::descending && hard->target < hard->bound);
        hard->bound = hard->target;
        hard->schedule.record(hard->work);
        queue_.give(hard);
    }

    bool donate(const std::shared_ptr<HardKernel>& hard, bool is_top) {
        auto branch = brancher_.donate();
        if (!branch) return false;
        ++hard->branches;
        branch->bound = std::min(branch->bound, hard->bound);
        branch->is_top = is_top;
        queue_.give(hard, std::move(*branch));
        return true;
    }

    // Queues a successor with falling targets, which holds the bound once this pass is dropped.
    void replace(HardKernel& hard, bool is_top) {
        auto root = hard.root;
        // If this thread has all that is left of a pass without a target, its work is not lost.
        if (is_top && hard.branches == 1 && hard.target <= context_.incumbent.size())
            root = keep(*brancher_.top());
        const int bound = std::min(hard.bound, queue_.bound());
        queue_.give(std::shared_ptr<HardKernel>(
            new HardKernel{root, bound, hard.reduced_for, State::descending}));
        hard.state = State::replaced;
    }

    Context& context_;
    const Roots& roots_;
    TaskQueue& queue_;
    const int thread_, threads_;
    Ball ball_;
    Brancher brancher_;
    HeuristicScheduler heuristics_;
    Kernel kernel_;
};

}  // namespace wc2club
