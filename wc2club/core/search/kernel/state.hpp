// What a node of the search tree stores, apart from its conflicts, which are in the kernel's rows.
#pragma once

#include <memory>
#include <type_traits>
#include <variant>

#include "graph/bitset.hpp"
#include "kernel/cover.hpp"

namespace wc2club {

template <int W>
struct State {
    Bitset<W> alive;
    Bitset<W> fixed;
    // A row is stale if deletions may have outdated it. The other rows were counted in a graph that
    // still held all of `counted`.
    Bitset<W> counted;
    Bitset<W> stale;
    // In a wide kernel, vertices of high degree that were compatible with all others when last
    // read. Rules skip them until their rows change, which can only weaken a rule.
    Bitset<W> universal;
    // The latest cover on the way to this node, or null. Narrow kernels have none.
    [[no_unique_address]] std::conditional_t<W == kWide, std::shared_ptr<const Cover>,
                                             std::monostate> cover;
};

}  // namespace wc2club
