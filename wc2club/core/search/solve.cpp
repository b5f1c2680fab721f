#include "solve.hpp"

#include <algorithm>
#include <chrono>
#include <new>
#include <optional>
#include <utility>

#include "branching/bicliques.hpp"
#include "heuristics/hubs.hpp"
#include "heuristics/local_search.hpp"
#include "heuristics/peeling.hpp"
#include "heuristics/relative.hpp"
#include "reduction/reduced_graph.hpp"
#include "reduction/trusses.hpp"
#include "runtime/thread_pool.hpp"
#include "schedule/proof_search.hpp"
#include "schedule/worker.hpp"

namespace wc2club {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

// Adds the time of its scope to a total, also when the scope is left by a stop.
class Stopwatch {
  public:
    explicit Stopwatch(double& total) : total_(total) {}
    ~Stopwatch() { total_ += seconds_since(start_); }

  private:
    double& total_;
    const Clock::time_point start_ = Clock::now();
};

bool is_listing(Mode mode) { return mode == Mode::list_all || mode == Mode::list_witnesses; }

Techniques techniques_for(const Request& request) {
    Techniques use = request.techniques;
    if (request.mode == Mode::prove) return allowed_in_proofs(use, request.requirements.paths);
    // The optimum is known, and the exact search would meet a heuristic's club again.
    if (is_listing(request.mode)) use.heuristic = false;
    return use;
}

// One solve: the order of its steps, and the bound that they have proved at any moment.
class Solver {
  public:
    Solver(const Csr& graph, const Request& request, Incumbent& incumbent)
        : graph_(graph),
          request_(request),
          incumbent_(incumbent),
          pool_(request.mode == Mode::prove ? 1 : request.threads, techniques_for(request),
                incumbent_, [this](int thread) { return poll(thread); }),
          bound_(graph.n) {}

    Outcome run() {
        incumbent_.offer(request_.known_club);
        incumbent_.start_at(request_.floor);
        if (is_listing(request_.mode)) {
            listing_.emplace(graph_.n, request_.mode == Mode::list_witnesses);
            for (Context& context : pool_.contexts()) context.listing = &*listing_;
        }
        if (request_.mode == Mode::prove) main_.proof = &proof_.emplace(request_.write_proof);
        try {
            if (proof_) {
                prove_all_sizes();
            } else if (request_.requirements.percent) {
                solve_relative();
            } else {
                solve_clubs();
            }
            if (listing_) main_.meter.check();  // delivers the other threads' last clubs
            outcome_.is_complete = !proof_ || incumbent_.size() == request_.floor;
        } catch (const Stopped&) {
        } catch (const std::bad_alloc&) {
            outcome_.out_of_memory = true;
        }
        if (is_presolve()) list_survivors();
        outcome_.upper_bound = upper_bound();
        outcome_.threads = pool_.started();
        outcome_.club = incumbent_.club();
        for (const Context& context : pool_.contexts()) {
            outcome_.work += context.meter.work();
            outcome_.nodes += context.nodes;
            outcome_.kernels += context.kernels;
        }
        return std::move(outcome_);
    }

  private:
    int upper_bound() const {
        if (proof_) return incumbent_.size();
        // The queue is read first: a branch that closes meanwhile has already offered its club.
        const int open = queue_ ? std::min(bound_, queue_->bound()) : bound_;
        return std::max(incumbent_.size(),
                        std::min(std::max(open, other_bound_), request_.known_bound));
    }

    void list_survivors() {
        if (!outcome_.is_complete) survivors_ = all_vertices(graph_);
        std::vector<bool> is_listed(graph_.n);
        for (Vertex v : survivors_) {
            if (!is_listed[v]) outcome_.survivors.push_back(v);
            is_listed[v] = true;
        }
        std::ranges::reverse(outcome_.survivors);
    }

    bool is_presolve() const { return request_.mode == Mode::presolve; }

    // Delivers the listed clubs. `visit` may be slow, so the limits are checked after each.
    bool poll(int thread) {
        while (listing_ && thread == 0) {
            const auto club = listing_->pop();
            if (!club) break;
            if (!request_.visit(*club) || should_stop(thread)) return true;
        }
        return should_stop(thread);
    }

    bool should_stop(int thread) {
        const double now = seconds_since(start_);
        const int enough = proof_ ? request_.floor + 1 : request_.known_bound;
        if (now >= request_.time_limit || incumbent_.size() >= enough) return true;
        if (listing_ && listing_->has_given_up()) return true;
        if (thread != 0 || !request_.poll || now < next_poll_) return false;
        next_poll_ = now + request_.poll_seconds;
        return request_.poll(incumbent_.size(), upper_bound());
    }

    // A club with a vertex below the minimum degree is a small clique, so cliques come second.
    void solve_clubs() {
        const Rule clubs = Rule::clubs(request_.requirements, request_.diameter);
        const bool has_cliques = request_.requirements.cliques;
        const int clique_bound = has_cliques ? std::min(clubs.degree, graph_.n) : 0;
        other_bound_ = clique_bound;
        solve_rule(clubs, graph_);
        if (incumbent_.size() < clique_bound) {
            other_bound_ = std::exchange(bound_, clique_bound);
            solve_rule(Rule::cliques(), graph_);
        }
    }

    // Each number of paths serves one range of sizes. The highest range with a club has the best.
    void solve_relative() {
        int top = highest_range_by_cores();
        bound_ = top ? range(top).cap : 0;
        if (main_.techniques.heuristic) improves([&] { find_relative_club(top); });
        // Required vertices are indices of the input graph, and leave little of it anyway.
        const bool is_free = request_.containing.empty();
        const bool has_trusses = is_free && main_.techniques.global_reduction;
        Trusses trusses(graph_, pool_);
        int open = 0;  // a bound on the higher ranges, which only a presolve leaves open
        // Halves the way to this range's truss, until it is there or a truss on the way is empty.
        const auto has_truss = [&](int paths) {
            trusses.drop_above(paths);
            while (has_trusses && trusses.paths() < paths && paths >= lowest_range()) {
                const int middle = (std::max(trusses.paths(), lowest_range() - 1) + paths + 1) / 2;
                if (narrow(trusses, middle)) continue;
                top = middle - 1;
                return false;
            }
            return true;
        };
        while (top >= lowest_range() && range(top).cap > incumbent_.size()) {
            bound_ = range(top).cap;
            other_bound_ = open;
            if (!has_truss(top)) continue;
            const int paths = is_free && !is_presolve() ? first_implied_range(top) : top;
            if (!has_truss(paths)) continue;
            const int lower = paths > 1 ? range(paths).floor : 0;
            other_bound_ = std::max(open, paths < top ? bound_ : lower);
            solve_rule(range(paths), trusses.graph());
            open = std::max(open, bound_);
            if (incumbent_.size() < range(paths).cap) top = paths - 1;
        }
        bound_ = other_bound_ = open;
    }

    Rule range(int paths) const {
        return Rule::relative(request_.requirements.percent, paths, graph_.n);
    }
    // The range of the smallest better club.
    int lowest_range() const {
        return Rule::relative_paths(request_.requirements.percent, incumbent_.size() + 1);
    }

    int highest_range_by_cores() {
        const int most = std::min(graph_.n, request_.known_bound);
        int top = 0, beyond = Rule::relative_paths(request_.requirements.percent, most) + 1;
        while (top + 1 < beyond) {
            const int paths = std::min((top + beyond) / 2, 2 * top + 1);
            const int size = core(graph_, paths, main_.meter).size();
            (size > range(paths).floor ? top : beyond) = paths;
        }
        return top;
    }

    // The lowest range without whose clubs `top` has none either. Without one member, a club loses
    // at most one path for each pair. So at t = 90, a club of 30 holds one of 29, and so on to 21.
    int first_implied_range(int top) const {
        constexpr int kLongestStep = 8;  // 1/8 of the ranges, so that the bound keeps falling
        const int least = std::max(lowest_range(), top - top / kLongestStep - 1);
        int paths = top;
        while (paths > least && range(paths).cap <= range(paths - 1).cap + 1 + FAULT(ranges))
            --paths;
        return paths;
    }

    // False if the truss is empty. A truss is also a good place to seek a better club.
    bool narrow(Trusses& trusses, int paths) {
        {
            const Stopwatch watch(outcome_.reduction_seconds);
            if (!trusses.narrow(range(paths))) return false;
        }
        constexpr int kSwapShare = 4;  // the swaps get 1/4 of the work since their last turn
        if (main_.techniques.heuristic) {
            const std::int64_t budget = (main_.meter.work() - work_after_swaps_) / kSwapShare;
            RelativeSearch swaps(main_, trusses.graph(), request_.requirements.percent);
            improves([&] { swaps.run(budget); });
            work_after_swaps_ = main_.meter.work();
        }
        return true;
    }

    // Starts from a clique, and moves up to the next range of sizes while a club fills its own.
    // Dense ranges are too many for that, and are left to the swaps.
    void find_relative_club(int top) {
        main_.rule = Rule::cliques();
        try_common_neighbors(main_, graph_);
        for (int paths = lowest_range(); paths <= top; ++paths) {
            main_.rule = range(paths);
            try_common_neighbors(main_, graph_);
            try_hubs(main_, graph_);
            if (incumbent_.size() < main_.rule.cap || main_.rule.is_dense()) break;
        }
    }

    // A certificate takes the ranges of sizes above the floor in ascending order.
    void prove_all_sizes() {
        for (int excluded = request_.floor; excluded < graph_.n;) {
            const auto [rule, largest] = range_above(excluded);
            const int degree = rule.cliques_only() ? excluded : rule.degree;
            if (std::ssize(core(graph_, degree, main_.meter)) <= excluded) break;
            solve_rule(rule, graph_);
            proof_->step("end");
            excluded = largest;
        }
        proof_->flush();
    }

    // The rule for the sizes just above `size`, and the largest size that it covers.
    std::pair<Rule, int> range_above(int size) const {
        const Requirements& asked = request_.requirements;
        if (asked.percent) {
            const int paths = Rule::relative_paths(asked.percent, size + 1);
            const Rule rule = Rule::relative(asked.percent, paths, graph_.n);
            return {rule, rule.cap};
        }
        const Rule clubs = Rule::clubs(asked, request_.diameter);
        if (asked.cliques && size < clubs.degree) return {Rule::cliques(), clubs.degree};
        return {clubs, graph_.n};
    }

    // Finds the largest set that obeys the rule, if that beats the incumbent.
    void solve_rule(const Rule& rule, const Csr& graph) {
        for (Context& context : pool_.contexts()) context.rule = rule;
        main_.meter.check();
        ReducedGraph rest(graph, &pool_);
        reduce(rest);
        if (is_presolve()) {
            for (Vertex v : rest.by_descending_bound()) survivors_.push_back(rest.graph().label(v));
            return;
        }
        if (rest.size() > 0) search(rest);
        bound_ = 0;
    }

    void search(ReducedGraph& rest) {
        const Stopwatch watch(outcome_.search_seconds);
        const Roots roots(main_, rest);
        if (proof_) return search_with_proof(main_, roots);
        if (search_bicliques(main_, roots.graph())) return;
        queue_.emplace(pool_.size(), roots.bounds(), roots.first());
        pool_.run([&](Context& context, int thread) {
            Worker(context, roots, *queue_, thread, pool_.size()).run();
        });
        queue_.reset();
    }

    // Steps 1 and 2 of docs/algorithm.md, from the cheapest to the most expensive.
    void reduce(ReducedGraph& rest) {
        if (!request_.containing.empty()) rest.keep_compatible_with(main_, request_.containing);
        const Techniques& use = main_.techniques;
        // The second heuristic is cheaper once the vertices of low degree are deleted.
        for (const auto attempt : {try_common_neighbors, try_hubs}) {
            const int before = main_.to_beat();
            if (use.heuristic) improves([&] { attempt(main_, rest.graph()); });
            if (use.global_reduction &&
                (attempt == try_common_neighbors || main_.to_beat() > before))
                sweep_degrees(rest, attempt == try_common_neighbors);
        }
        if (!use.global_reduction) return;
        sweep(rest, [&] { rest.sweep_components(main_); });
        bool used_multi_bfs = false;
        sweep(rest, [&] { used_multi_bfs = rest.sweep_multi_bfs(pool_); });
        // Peeling can be slow, so a bound that is over 1/8 above the club is lowered first.
        constexpr int kLooseGap = 8;
        if (used_multi_bfs && bound_ - main_.to_beat() > main_.to_beat() / kLooseGap)
            sweep(rest, [&] { rest.sweep_colors(pool_); });
        const auto peel = [&] { peel_by_multi_bfs(pool_, rest.graph(), rest.bounds()); };
        if (use.heuristic && (used_multi_bfs ? improves(peel) : search_locally(rest)))
            sweep_degrees(rest);
        while (rest.size() > 0 && (is_presolve() || !rest.suits_one_kernel(main_))) {
            bool has_paid = false;
            sweep(rest, [&] { has_paid = rest.sweep_any_balls(pool_, !is_presolve()); });
            if (!has_paid) break;
            sweep_degrees(rest);
        }
        for (bool has_paid = used_multi_bfs || main_.rule.diameter == 2; has_paid;) {
            sweep(rest, [&] { has_paid = rest.sweep_colors(pool_); });
            if (has_paid) sweep_degrees(rest);
        }
    }

    // Runs and times a heuristic. True if it found a better club.
    template <class Heuristic>
    bool improves(Heuristic run) {
        const Stopwatch watch(outcome_.heuristic_seconds);
        const int before = incumbent_.size();
        run();
        outcome_.first_lower_bound = incumbent_.size();
        return incumbent_.size() > before;
    }

    template <class Sweep>
    void sweep(const ReducedGraph& rest, Sweep run) {
        const Stopwatch watch(outcome_.reduction_seconds);
        run();
        bound_ = std::min(bound_, rest.bound());
    }

    // Separate sweeps, so that a stop in one keeps the bound of those before.
    void sweep_degrees(ReducedGraph& rest, bool with_triangles = true) {
        sweep(rest, [&] { rest.sweep_degrees(main_); });
        sweep(rest, [&] { rest.sweep_walks(main_); });
        if (with_triangles) sweep(rest, [&] { rest.sweep_triangles(main_); });
    }

    // An expensive sweep or a large kernel deserves a good incumbent. True if this improved it.
    bool search_locally(ReducedGraph& rest) {
        // The budget is at most 24 per arc. It is not used if setting up would cost more than it
        // can save, or if the graph is under 3 times the size to beat.
        constexpr int kMostWorkPerArc = 24, kLeastWork = 4'000'000, kLeastRatio = 3;
        constexpr std::int64_t kPresolveWork = 5'000;  // more per vertex, as a slow ILP follows
        std::int64_t budget =
            std::min(rest.preparation_budget(), kMostWorkPerArc * rest.graph().arcs());
        if (budget < kLeastWork || rest.size() <= kLeastRatio * main_.to_beat()) budget = 0;
        if (is_presolve()) budget += kPresolveWork * rest.size();
        return budget > 0 && improves([&] {
                   const Twins& twins = rest.find_twins(main_);
                   const std::vector<Vertex> seeds = rest.by_descending_bound();
                   pool_.run([&](Context& context, int thread) {
                       LocalSearch local_search(context, rest.graph(), twins, seeds, thread,
                                                pool_.size());
                       const std::int64_t end = context.meter.work() + budget / pool_.size();
                       while ((context.meter.work() < end || local_search.is_improving()) &&
                              local_search.step())
                           continue;
                   });
               });
    }

    const Csr& graph_;
    const Request& request_;
    const Clock::time_point start_ = Clock::now();
    double next_poll_ = 0;
    Incumbent& incumbent_;
    ThreadPool pool_;
    Context& main_ = pool_.main_context();
    std::optional<TaskQueue> queue_;
    std::optional<Listing> listing_;
    std::optional<Proof> proof_;
    // Bounds on the better clubs: under the current rule, and under the other rules.
    int bound_;
    int other_bound_ = 0;
    std::int64_t work_after_swaps_ = 0;
    std::vector<Vertex> survivors_;  // of all rules, so with repeats
    Outcome outcome_;
};

}  // namespace

Outcome solve(const Csr& graph, const Request& request, Incumbent& incumbent) {
    return Solver(graph, request, incumbent).run();
}

}  // namespace wc2club
