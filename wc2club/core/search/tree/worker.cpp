#include "tree/worker.hpp"

#include "heuristics/explorer.hpp"
#include "heuristics/refiner.hpp"

namespace wc2club {
namespace {

class Worker {
  public:
    Worker(Context& context, const Roots& roots, Agenda& agenda, int thread, int threads)
        : context_(context),
          roots_(roots),
          agenda_(agenda),
          thread_(thread),
          ball_(context),
          brancher_(context),
          explorer_(context, roots.graph(), all_vertices(roots.graph()), thread, threads),
          refiner_(context, thread),
          start_(context.meter.work()),
          head_start_(context.threshold(kHeadStart * roots.graph().n)) {}

    void run() {
        while (auto task = agenda_.take(thread_, context_.meter)) {
            for (int root = task->first_root; root < task->end_root; ++root) visit(root);
            if (task->branch) {
                search(task->hard, task->branch->kernel, true);
            } else if (task->hard) {
                start_pass(task->hard);
            }
        }
    }

  private:
    // Work for each vertex before the first try, so that easy graphs pay for none.
    static constexpr std::int64_t kHeadStart = 2000;
    // A kernel that this much work beyond its root leaves open is hard.
    static constexpr std::int64_t kFirstVisit = 1'000'000, kVisit = 20'000'000;
    // Between tries, proofs get a multiple of the last try's work, which rises once the tries have
    // had `kFirstPatience` since their last success.
    static constexpr double kLeastPause = 4, kMostPause = 16, kFirstPatience = 1e8;
    static constexpr double kRefinerPart = 0.6;

    // The work that went into proofs.
    std::int64_t proving() const { return context_.meter.work() - start_ - trying_; }

    void visit(Vertex root) {
        try_luck(nullptr);
        if (!roots_.load(context_, ball_, root, kernel_)) return;
        // The first kernel is the likeliest to need a better club before a proof can succeed.
        auto open = brancher_.attempt(
            kernel_, context_.threshold(root == roots_.first() ? kFirstVisit : kVisit));
        if (!open) return;
        const int bound = std::min(open->bound, roots_.bounds()[root]);
        const std::shared_ptr<Hard> hard(
            new Hard{std::make_shared<Kernel>(std::move(open->kernel)), bound});
        if (root == roots_.first()) {
            agenda_.claim(thread_, bound);
            // The best club is likely in here, and makes all other roots cheaper.
            const std::int64_t now = context_.meter.work();
            if (can_refine(*hard->root)) refiner_.run(*hard->root);
            trying_ += context_.meter.work() - now;
        }
        agenda_.is_full() ? start_pass(hard, false) : agenda_.give(hard);
    }

    // A pass that is no task of its own, but one of several roots, goes straight to the end.
    void start_pass(const std::shared_ptr<Hard>& hard, bool is_own_task = true) {
        // The incumbent may have risen since the root was reduced.
        const std::int64_t before = proving();
        if (hard->bound <= context_.to_beat()) return;
        auto open = brancher_.attempt(kernel_ = *hard->root, 0);
        if (!open) return;
        hard->root = std::make_shared<Kernel>(open->kernel);
        hard->bound = std::min(hard->bound, open->bound);
        const int to_beat = context_.to_beat();
        if (hard->bound <= to_beat) return;
        if (is_own_task) agenda_.claim(thread_, hard->bound);
        const bool may_aim = is_own_task && context_.techniques.aiming;
        hard->aim =
            may_aim ? hard->ladder.next_aim(hard->bound, to_beat, proving() - before) : to_beat;
        hard->work = proving() - before;
        hard->branches = 1;
        search(hard, open->kernel, is_own_task);
    }

    void search(const std::shared_ptr<Hard>& hard, Kernel& kernel, bool may_claim) {
        const std::int64_t before = proving();
        int claimed = hard->bound;
        {
            const Override aim(context_.aim, hard->aim);
            brancher_.search(kernel, [&] {
                const int bound = std::max(brancher_.bound(), hard->aim);
                if (may_claim && bound < claimed) agenda_.claim(thread_, claimed = bound);
                if (agenda_.is_hungry()) {
                    if (auto branch = brancher_.donate()) {
                        ++hard->branches;
                        branch->bound = std::min(branch->bound, hard->bound);
                        agenda_.give(hard, std::move(*branch));
                    }
                }
                try_luck(hard->root.get());
            });
        }
        hard->work += proving() - before;
        if (--hard->branches > 0 || hard->aim <= context_.to_beat()) return;
        hard->bound = hard->aim;
        hard->ladder.record(hard->work);
        agenda_.give(hard);
    }

    bool can_refine(const Kernel& hard) const {
        return (!hard.is_narrow || context_.techniques.eager) && context_.techniques.heuristic &&
               context_.techniques.refinement;
    }

    // A better club may save any amount of search, so tries get a share of the work. It shrinks
    // while they find nothing.
    void try_luck(const Kernel* hard) {
        const std::int64_t now = context_.meter.work();
        if (!context_.techniques.heuristic || now < next_try_ || proving() < head_start_) return;
        const Override aim(context_.aim, 0);
        const int before = context_.to_beat();
        const bool refines = hard && can_refine(*hard) &&
                             (refining_ < kRefinerPart * trying_ || refiner_.is_promising());
        refines ? refiner_.step(*hard) : void(explorer_.step());
        const std::int64_t spent = context_.meter.work() - now + 1000;
        trying_ += spent;
        if (refines) refining_ += spent;
        if (context_.to_beat() > before) {
            lucky_ = trying_;
            return;
        }
        const double patience = trying_ / (lucky_ + kFirstPatience);
        next_try_ =
            context_.meter.work() + spent * std::clamp(3 * patience, kLeastPause, kMostPause);
    }

    Context& context_;
    const Roots& roots_;
    Agenda& agenda_;
    const int thread_;
    Ball ball_;
    Brancher brancher_;
    Explorer explorer_;
    Refiner refiner_;
    Kernel kernel_;
    const std::int64_t start_, head_start_;
    // The work of all tries, of the refiner's, and of those up to the last success.
    std::int64_t trying_ = 0, refining_ = 0, lucky_ = 0;
    std::int64_t next_try_ = 0;
};

}  // namespace

void work_off(Context& context, const Roots& roots, Agenda& agenda, int thread, int threads) {
    Worker(context, roots, agenda, thread, threads).run();
}

}  // namespace wc2club
