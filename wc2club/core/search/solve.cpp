#include "solve.hpp"

#include <algorithm>
#include <chrono>
#include <new>
#include <optional>
#include <utility>

#include "heuristics/explorer.hpp"
#include "heuristics/hubs.hpp"
#include "heuristics/peeling.hpp"
#include "reduction/remainder.hpp"
#include "runtime/crew.hpp"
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
          crew_(request.mode == Mode::prove ? 1 : request.threads, techniques_for(request),
                incumbent_, [this](int thread) { return poll(thread); }),
          bound_(graph.n) {}

    Outcome run() {
        incumbent_.offer(request_.known_club);
        incumbent_.start_at(request_.floor);
        if (is_listing(request_.mode)) {
            listing_.emplace(graph_.n, request_.mode == Mode::list_witnesses);
            for (Context& context : crew_.contexts()) context.listing = &*listing_;
        }
        if (request_.mode == Mode::prove)
            crew_.leader().proof = &proof_.emplace(request_.write_proof);
        try {
            if (proof_) {
                prove_all_sizes();
            } else if (request_.requirements.percent) {
                settle_relative();
            } else {
                settle_clubs();
            }
            if (listing_) crew_.leader().meter.check();  // delivers the other threads' last clubs
            outcome_.is_complete = !proof_ || incumbent_.size() == request_.floor;
        } catch (const Stopped&) {
        } catch (const std::bad_alloc&) {
            outcome_.out_of_memory = true;
        }
        if (is_presolve()) list_survivors();
        outcome_.upper_bound = upper_bound();
        outcome_.threads = crew_.started();
        outcome_.club = incumbent_.club();
        for (const Context& context : crew_.contexts()) {
            outcome_.work += context.meter.work();
            outcome_.nodes += context.nodes;
            outcome_.kernels += context.kernels;
        }
        return std::move(outcome_);
    }

  private:
    int upper_bound() const {
        if (proof_) return incumbent_.size();
        // The agenda is read first: a branch that closes meanwhile has left its club behind.
        const int open = agenda_ ? std::min(bound_, agenda_->bound()) : bound_;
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

    void settle_clubs() {
        const Rule clubs = Rule::clubs(request_.requirements, request_.diameter);
        const bool has_cliques = request_.requirements.cliques;
        const int clique_bound = has_cliques ? std::min(clubs.degree, graph_.n) : 0;
        other_bound_ = clique_bound;
        settle(clubs);
        if (incumbent_.size() < clique_bound) {
            other_bound_ = std::exchange(bound_, clique_bound);
            settle(Rule::cliques());
        }
    }

    // Each number of paths serves one range of sizes. The highest range with a club has the best.
    void settle_relative() {
        const int percent = request_.requirements.percent;
        const auto range = [&](int paths) { return Rule::relative(percent, paths, graph_.n); };
        int top = 0,
            beyond = Rule::relative_paths(percent, std::min(graph_.n, request_.known_bound)) + 1;
        while (top + 1 < beyond) {
            const int paths = std::min((top + beyond) / 2, 2 * top + 1);
            const int size = core(graph_, paths, crew_.leader().meter).size();
            (size > range(paths).floor ? top : beyond) = paths;
        }
        bound_ = top ? range(top).cap : 0;
        if (crew_.leader().techniques.heuristic) climb(top);
        int open = 0;  // of the ranges so far, which only a presolve leaves open
        for (int paths = top; paths > 0 && range(paths).cap > incumbent_.size(); --paths) {
            bound_ = range(paths).cap;
            other_bound_ = std::max(open, paths > 1 ? range(paths).floor : 0);
            settle(range(paths));
            open = std::max(open, bound_);
        }
    }

    // A first relative club: a clique, and then quick tries in each next range while they fill it.
    void climb(int top) {
        const Stopwatch watch(outcome_.heuristic_seconds);
        const int percent = request_.requirements.percent;
        Context& leader = crew_.leader();
        leader.rule = Rule::cliques();
        try_chains(leader, graph_);
        for (int paths = Rule::relative_paths(percent, incumbent_.size() + 1); paths <= top;
             ++paths) {
            leader.rule = Rule::relative(percent, paths, graph_.n);
            try_chains(leader, graph_);
            try_hubs(leader, graph_);
            if (incumbent_.size() < leader.rule.cap) break;
        }
        outcome_.first_lower_bound = incumbent_.size();
    }

    // A certificate takes the ranges of sizes above the floor in ascending order.
    void prove_all_sizes() {
        for (int excluded = request_.floor; excluded < graph_.n;) {
            const auto [rule, largest] = range_above(excluded);
            const int degree = rule.cliques_only() ? excluded : rule.degree;
            if (std::ssize(core(graph_, degree, crew_.leader().meter)) <= excluded) break;
            settle(rule);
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
    void settle(const Rule& rule) {
        for (Context& context : crew_.contexts()) context.rule = rule;
        crew_.leader().meter.check();
        Remainder rest(graph_, &crew_);
        reduce(rest);
        if (is_presolve()) {
            for (Vertex v : rest.by_descending_reach()) survivors_.push_back(rest.graph().label(v));
            return;
        }
        if (rest.size() > 0) search(rest);
        bound_ = 0;
    }

    void search(Remainder& rest) {
        const Stopwatch watch(outcome_.search_seconds);
        const Roots roots(crew_.leader(), rest);
        if (proof_) return search_with_proof(crew_.leader(), roots);
        agenda_.emplace(crew_.size(), roots.bounds(), roots.first());
        crew_.run([&](Context& context, int thread) {
            Worker(context, roots, *agenda_, thread, crew_.size()).run();
        });
        agenda_.reset();
    }

    void reduce(Remainder& rest) {
        Context& leader = crew_.leader();
        if (!request_.containing.empty()) rest.focus(leader, request_.containing);
        const Techniques& use = leader.techniques;
        // Hubs are tried once their leaves are gone.
        for (const auto attempt : {try_chains, try_hubs}) {
            const int before = leader.to_beat();
            if (use.heuristic) {
                const Stopwatch watch(outcome_.heuristic_seconds);
                attempt(leader, rest.graph());
                outcome_.first_lower_bound = incumbent_.size();
            }
            if (use.global_reduction && (attempt == try_chains || leader.to_beat() > before))
                sweep_degrees(rest, attempt == try_chains);
        }
        if (!use.global_reduction) return;
        sweep(rest, [&] { rest.sweep_pieces(leader); });
        bool has_waves = false;
        sweep(rest, [&] { has_waves = rest.sweep_waves(crew_); });
        if (use.heuristic && (has_waves ? peel(rest) : explore(rest))) sweep_degrees(rest);
        while (rest.size() > 0 && (is_presolve() || !rest.suits_one_kernel(leader))) {
            bool has_paid = false;
            sweep(rest, [&] { has_paid = rest.sweep_again(crew_, !is_presolve()); });
            if (!has_paid) break;
            sweep_degrees(rest);
        }
    }

    // After waves. True if this found a better club.
    bool peel(const Remainder& rest) {
        const Stopwatch watch(outcome_.heuristic_seconds);
        const int before = incumbent_.size();
        peel_by_waves(crew_, rest.graph(), rest.reach());
        outcome_.first_lower_bound = incumbent_.size();
        return incumbent_.size() > before;
    }

    template <class Sweep>
    void sweep(const Remainder& rest, Sweep run) {
        const Stopwatch watch(outcome_.reduction_seconds);
        run();
        bound_ = std::min(bound_, rest.bound());
    }

    // Two sweeps, so that a stop in the second keeps the bound of the first.
    void sweep_degrees(Remainder& rest, bool with_triangles = true) {
        sweep(rest, [&] { rest.sweep_degrees(crew_.leader()); });
        if (with_triangles) sweep(rest, [&] { rest.sweep_triangles(crew_.leader()); });
    }

    // A dear sweep or a large kernel deserves a good lower bound. True if this found a better one.
    bool explore(Remainder& rest) {
        std::int64_t budget = std::min(rest.ball_work() / tuning::kExploreBallPart,
                                       tuning::kExplorePerArc * rest.graph().arcs());
        if (budget < tuning::kLeastExploring ||
            rest.size() <= tuning::kExploreRatio * crew_.leader().to_beat())
            budget = 0;
        if (is_presolve()) budget += tuning::kPresolveWork * rest.size();
        if (budget == 0) return false;
        const Stopwatch watch(outcome_.heuristic_seconds);
        const int before = incumbent_.size();
        const Twins& twins = rest.find_twins(crew_.leader());
        const std::vector<Vertex> seeds = rest.by_descending_reach();
        crew_.run([&](Context& context, int thread) {
            Explorer explorer(context, rest.graph(), twins, seeds, thread, crew_.size());
            const std::int64_t end = context.meter.work() + budget / crew_.size();
            while ((context.meter.work() < end || explorer.is_on_a_run()) && explorer.step())
                continue;
        });
        outcome_.first_lower_bound = incumbent_.size();
        return incumbent_.size() > before;
    }

    const Csr& graph_;
    const Request& request_;
    const Clock::time_point start_ = Clock::now();
    double next_poll_ = 0;
    Incumbent& incumbent_;
    Crew crew_;
    std::optional<Agenda> agenda_;
    std::optional<Listing> listing_;
    std::optional<Proof> proof_;
    // Bounds on the clubs that beat the incumbent: under the present rule, and under the others.
    int bound_;
    int other_bound_ = 0;
    std::vector<Vertex> survivors_;  // of all rules, so with repeats
    Outcome outcome_;
};

}  // namespace

Outcome solve(const Csr& graph, const Request& request, Incumbent& incumbent) {
    return Solver(graph, request, incumbent).run();
}

}  // namespace wc2club
