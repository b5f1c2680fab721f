// Quick tries in the neighbourhoods of the vertices of highest degree.
#pragma once

#include "runtime/context.hpp"

namespace wc2club {

void try_hubs(Context& context, const Csr& graph);

}  // namespace wc2club
