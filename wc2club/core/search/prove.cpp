#include "prove.hpp"

#include <chrono>
#include <new>

#include "branching/branch.hpp"
#include "runtime/crew.hpp"
#include "schedule/roots.hpp"

namespace wc2club {
namespace {

// What the checker has no rule for. None of it saves much once the optimum is known.
Techniques checkable(Techniques use, const Request& request) {
    use.twins = use.pieces = use.sparse_backers = use.detours = false;
    // With more paths, a wave counts them at the other end of each pair than the rule Ball does.
    use.waves = use.waves && request.requirements.paths == 1;
    return use;
}

// The rule for the sizes that come next after `beaten`, and the greatest of those sizes.
std::pair<Rule, int> part_after(int beaten, const Request& request, int n) {
    if (const int percent = request.requirements.percent) {
        const Rule rule = Rule::relative(percent, Rule::relative_paths(percent, beaten + 1), n);
        return {rule, rule.cap};
    }
    const Rule clubs = Rule::clubs(request.requirements, request.diameter);
    if (request.requirements.cliques && beaten < clubs.degree)
        return {Rule::cliques(), clubs.degree};
    return {clubs, n};
}

void reduce(Crew& crew, Remainder& rest, const Request& request) {
    Context& context = crew.leader();
    if (!request.containing.empty()) rest.focus(context, request.containing);
    rest.sweep_degrees(context);
    rest.sweep_waves(crew);
    while (rest.size() > 0 && !rest.suits_one_kernel(context) && rest.sweep_again(crew, true))
        rest.sweep_degrees(context);
}

// The last root comes first, since each may have only those before it.
void search(Context& context, Remainder& rest) {
    const Roots roots(context, rest);
    Ball ball(context);
    Brancher brancher(context);
    Kernel kernel;
    Proof& proof = *context.proof;
    for (Vertex root = roots.graph().n; root-- > roots.first();) {
        const bool is_open = roots.load(context, ball, root, kernel);
        if (root == roots.first()) {
            proof.step("all");
        } else if (is_open) {
            proof.step("branch") << roots.graph().label(root);
        } else {
            proof.drop(roots.graph().label(root));
            continue;
        }
        if (is_open) brancher.search(kernel, [] {});
        proof.step("end");
    }
}

void prove_parts(Crew& crew, const Csr& graph, const Request& request) {
    Context& context = crew.leader();
    for (int beaten = request.floor; beaten < graph.n;) {
        const auto [rule, most] = part_after(beaten, request, graph.n);
        const int degree = rule.cliques_only() ? beaten : rule.degree;
        if (std::ssize(core(graph, degree, context.meter)) <= beaten) break;
        context.rule = rule;
        Remainder rest(graph, &crew);
        reduce(crew, rest, request);
        if (rest.size() > 0) search(context, rest);
        context.proof->step("end");
        beaten = most;
    }
    context.proof->flush();
}

}  // namespace

Outcome prove(const Csr& graph, const Request& request, Proof::Sink sink) {
    Incumbent incumbent(request.containing);
    incumbent.start_at(request.floor);
    const auto start = std::chrono::steady_clock::now();
    double next_poll = 0;
    Crew crew(1, checkable(request.techniques, request), incumbent, [&](int) {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        if (spent.count() >= request.time_limit || incumbent.size() > request.floor) return true;
        if (!request.poll || spent.count() < next_poll) return false;
        next_poll = spent.count() + request.poll_seconds;
        return request.poll(request.floor, request.floor);
    });
    Proof proof(std::move(sink));
    crew.leader().proof = &proof;
    Outcome outcome;
    try {
        prove_parts(crew, graph, request);
        outcome.is_complete = incumbent.size() == request.floor;
    } catch (const Stopped&) {
    } catch (const std::bad_alloc&) {
        outcome.out_of_memory = true;
    }
    outcome.club = incumbent.club();
    return outcome;
}

}  // namespace wc2club
