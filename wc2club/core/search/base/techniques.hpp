// Switches for the search's techniques. None of them changes the size of the answer.
#pragma once

namespace wc2club {

// docs/algorithm.md describes those that are options of the solver, under "Switches".
struct Techniques {
    bool by_default = true;

    bool heuristic = by_default;
    bool global_reduction = by_default;
    bool partition_bound = by_default;
    bool fractional_bound = by_default;
    bool inheritance = by_default;
    bool specialization = by_default;
    bool helpers = by_default;
    bool twins = by_default;
    bool pieces = by_default;
    bool hub_skipping = by_default;
    bool refinement = by_default;
    bool support_branching = by_default;
    bool aiming = by_default;
    bool waves = by_default;
    bool forests = by_default;
    bool detours = by_default;
    bool sparse_backers = by_default;
    // These are no options: triangles, walks and colours in the whole graph, degree classes in a
    // cover, the groups that bound a relative club, and the search for bicliques.
    bool triangle_reduction = by_default;
    bool walks = by_default;
    bool coloring = by_default;
    bool degree_classes = by_default;
    bool groups = by_default;
    bool bicliques = by_default;

    // For tests: what pays only on large inputs also runs on those that brute force can check.
    bool eager = false;
};

// The techniques that a proof may use: those whose every deletion the checker can repeat. All that
// are not listed here are off, so a new technique stays out of proofs until someone adds it.
inline Techniques allowed_in_proofs(const Techniques& asked, int paths) {
    return {.by_default = false,
            .global_reduction = asked.global_reduction,
            .partition_bound = asked.partition_bound,
            .fractional_bound = asked.fractional_bound,
            .inheritance = asked.inheritance,
            .specialization = asked.specialization,
            .helpers = asked.helpers,
            .hub_skipping = asked.hub_skipping,
            .support_branching = asked.support_branching,
            // It counts several paths at the other end of a pair than the checker does.
            .waves = asked.waves && paths == 1,
            .forests = asked.forests,
            .walks = asked.walks && paths == 1,
            .eager = asked.eager};
}

}  // namespace wc2club
