#pragma once

namespace wc2club {

// Switches for ablations. None of them changes the size of the answer.
struct Techniques {
    bool heuristic = true;
    bool global_reduction = true;
    bool partition_bound = true;
    bool fractional_bound = true;
    bool inheritance = true;
    bool specialization = true;
    bool helpers = true;
    bool twins = true;
    bool pieces = true;
    bool hub_skipping = true;
    bool refinement = true;
    bool support_branching = true;
    bool aiming = true;
    bool waves = true;
    bool forests = true;
    bool detours = true;
    bool sparse_backers = true;
    // For tests: what pays only on large inputs also runs on those that brute force can check.
    bool eager = false;
};

}  // namespace wc2club
