// The bound that a cover proves, in whole numbers, so that rounding can never cost an optimum.
#pragma once

#include "kernel/rows.hpp"
#include "kernel/state.hpp"
#include "runtime/context.hpp"

namespace wc2club {

// Bounds the clubs that beat `to_beat` by the state's cover, and removes vertices that are in none.
// The classes must hold. Their vertices need not be alive, and the weights may be anything.
int bound_by_cover(const Rows<kWide>& rows, State<kWide>& state, int to_beat, Context& context);

}  // namespace wc2club
