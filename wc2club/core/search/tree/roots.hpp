// The exact search of what reduction leaves, one root's kernel after another.
#pragma once

#include "reduction/remainder.hpp"
#include "runtime/crew.hpp"
#include "runtime/pool.hpp"

namespace wc2club {

void search_roots(Crew& crew, Pool& pool, const Remainder& rest);

}  // namespace wc2club
