#pragma once

#include <cassert>

#include "heuristics/tries.hpp"
#include "schedule/agenda.hpp"
#include "schedule/roots.hpp"

namespace wc2club {

// One thread of the exact search. It takes tasks until none is left, and holds their buffers.
class Worker {
  public:
    Worker(Context& context, const Roots& roots, Agenda& agenda, int thread, int threads)
        : context_(context),
          roots_(roots),
          agenda_(agenda),
          thread_(thread),
          ball_(context),
          brancher_(context),
          tries_(context, roots.graph(), roots.twins(), thread, threads) {}

    void run() {
        while (auto task = agenda_.take(thread_, context_.meter)) {
            for (int root = task->first_root; root < task->end_root; ++root) visit(root);
            if (task->branch) {
                search(task->hard, task->branch->kernel, task->branch->is_top);
            } else if (task->hard) {
                start_pass(task->hard);
            }
        }
    }

  private:
    using State = Hard::State;

    void visit(Vertex root) {
        tries_.offer_turn(nullptr);
        if (!roots_.load(context_, ball_, root, kernel_)) return;
        if (context_.listing) return search_once(roots_.bounds()[root]);
        // The first kernel is the likeliest to need a better club before a proof can succeed.
        const bool is_first = root == roots_.first();
        auto open = brancher_.attempt(
            kernel_, context_.threshold(is_first ? tuning::kFirstVisit : tuning::kVisit));
        if (!open) return;
        const int bound = std::min(open->bound, roots_.bounds()[root]);
        // Where too many wait already, this one is searched at once, amid the thread's roots.
        const bool waits = agenda_.bytes() <= context_.threshold(tuning::kAgendaBytes);
        const State state = waits && context_.techniques.aiming ? State::sprint : State::unlimited;
        const std::shared_ptr<Hard> hard(
            new Hard{keep(std::move(*open)), bound, context_.to_beat(), state});
        if (is_first) {
            agenda_.claim(thread_, bound);
            // The best club is likely in here, and makes all other roots cheaper.
            tries_.refine(*hard->root);
        }
        waits ? agenda_.give(hard) : start_pass(hard, false);
    }

    // A search that is cut short and resumed repeats a branch, and would list its clubs twice.
    void search_once(int bound) {
        const int to_beat = context_.to_beat();
        const std::shared_ptr<Hard> hard(new Hard{nullptr, bound, to_beat, State::unlimited});
        hard->start_pass(to_beat, 0, false);
        search(hard, kernel_, true, false);
    }

    // A root serves all later passes, so none of its conflicts may come from a made-up size.
    std::shared_ptr<const Kernel> keep(Branch&& root) const {
        assert(context_.aim <= context_.incumbent.size());
        return std::make_shared<Kernel>(std::move(root.kernel));
    }

    // False if that closes the kernel.
    bool reduce_root(Hard& hard) {
        hard.reduced_for = context_.to_beat();
        auto open = brancher_.attempt(kernel_ = *hard.root, 0);
        if (!open) return false;
        hard.root = keep(std::move(*open));
        hard.bound = std::min(hard.bound, open->bound);
        return true;
    }

    void start_pass(const std::shared_ptr<Hard>& hard, bool may_claim = true) {
        const std::int64_t before = tries_.proving();
        if (hard->bound <= context_.to_beat()) return;
        // A ladder needs to know what the root costs.
        const bool reduces = hard->state == State::ladder || context_.to_beat() > hard->reduced_for;
        if (reduces && !reduce_root(*hard)) return;
        const int to_beat = context_.to_beat();
        if (hard->bound <= to_beat) return;
        hard->start_pass(to_beat, tries_.proving() - before, context_.techniques.eager);
        search(hard, kernel_ = *hard->root, true, may_claim);
    }

    // `may_claim` says that the kernel is all of the thread's task.
    void search(const std::shared_ptr<Hard>& hard, Kernel& kernel, bool is_top,
                bool may_claim = true) {
        if (hard->state == State::replaced) return;
        std::int64_t booked = tries_.proving();
        const auto book = [&] {
            const std::int64_t now = tries_.proving();
            hard->work += now - std::exchange(booked, now);
        };
        int claimed = hard->bound;
        if (may_claim) agenda_.claim(thread_, claimed);
        {
            const Override aim(context_.aim, hard->aim);
            brancher_.search(kernel, [&] {
                const int bound = std::max(brancher_.bound(), hard->aim);
                if (may_claim && bound < claimed) agenda_.claim(thread_, claimed = bound);
                if (tries_.proving() - booked >= context_.threshold(tuning::kBookingWork)) {
                    book();
                    if (hard->calls_off(is_top ? bound - context_.to_beat() : kUnlimited))
                        replace(*hard, is_top);
                    if (hard->state == State::replaced) return brancher_.abandon();
                }
                if (agenda_.is_hungry() && donate(hard, is_top)) is_top = false;
                tries_.offer_turn(hard->root.get());
            });
        }
        book();
        if (--hard->branches > 0 || hard->state == State::replaced) return;
        if (hard->aim <= context_.to_beat()) return;
        assert(hard->state == State::ladder && hard->aim < hard->bound);
        hard->bound = hard->aim;
        hard->ladder.record(hard->work);
        agenda_.give(hard);
    }

    bool donate(const std::shared_ptr<Hard>& hard, bool is_top) {
        auto branch = brancher_.donate();
        if (!branch) return false;
        ++hard->branches;
        branch->bound = std::min(branch->bound, hard->bound);
        branch->is_top = is_top;
        agenda_.give(hard, std::move(*branch));
        return true;
    }

    // By a new ladder, which holds the bound before any thread lets go of its part of the pass.
    void replace(Hard& hard, bool is_top) {
        auto root = hard.root;
        // If this thread has all that is left of a pass for the incumbent, its work is not lost.
        if (is_top && hard.branches == 1 && hard.aim <= context_.incumbent.size())
            root = keep(*brancher_.top());
        const int bound = std::min(hard.bound, agenda_.bound());
        agenda_.give(std::shared_ptr<Hard>(new Hard{root, bound, hard.reduced_for, State::ladder}));
        hard.state = State::replaced;
    }

    Context& context_;
    const Roots& roots_;
    Agenda& agenda_;
    const int thread_;
    Ball ball_;
    Brancher brancher_;
    Tries tries_;
    Kernel kernel_;
};

}  // namespace wc2club
