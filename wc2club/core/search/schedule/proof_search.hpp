// Searches the roots on one thread, in the order that a certificate needs, and writes the steps.
#pragma once

#include "branching/branch.hpp"
#include "schedule/roots.hpp"

namespace wc2club {

// The last root comes first. The checker deletes each root once it is done, which leaves the next
// one with just the vertices before it.
inline void search_with_proof(Context& context, const Roots& roots) {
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

}  // namespace wc2club
