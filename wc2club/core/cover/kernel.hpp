// Shrinks a near graph without changing how many cliques it takes to cover it.
#pragma once

#include <vector>

#include "effort.hpp"
#include "near.hpp"

namespace wc2club::cover {

// A vertex v is dominated if some u is near it, and all that are near u are near v too. Then v
// can join whichever clique covers u. This drops such vertices until none is left, and returns
// the components of the rest, each numbered anew.
std::vector<NearGraph> kernel_components(NearGraph near, Effort& effort);

}  // namespace wc2club::cover
