// Quick tries in the neighbourhoods of the vertices of highest degree.
#pragma once

#include "runtime/context.hpp"

namespace wc2club {

// Common neighbourhoods of a few hubs. These need no reduction to be cheap.
void try_chains(Context& context, const Csr& graph);

// Clubs within the neighbourhood of one hub.
void try_hubs(Context& context, const Csr& graph);

}  // namespace wc2club
