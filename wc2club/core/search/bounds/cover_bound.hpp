// The bound that a cover proves, computed in integers, so that rounding can never cost an optimum.
//
// If the classes of each vertex weigh at least 1 together, no club exceeds the weight of all
// classes. Five conflicts in a cycle, each a class of weight 1/2, bound a club by 2.5 and so by 2.
// A partition needs 3 classes there.
#pragma once

#include "kernel/rows.hpp"
#include "kernel/state.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Bounds the better clubs by the state's cover, and deletes vertices that are in none of them. The
// classes must be valid. Their vertices need not be alive, and the weights may be anything.
int bound_by_cover(const Rows<kWide>& rows, State<kWide>& state, int to_beat, Context& context);

}  // namespace wc2club
