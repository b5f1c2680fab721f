// Looks for a light cover. Nothing here needs to be exact: `bound_by_cover` proves what a cover
// shows.
#pragma once

#include "bounds/cover.hpp"
#include "bounds/partition.hpp"
#include "runtime/meter.hpp"

namespace wc2club {

// Improves on the cover of an earlier node or, if that is null, on the partition.
Cover relax(const Rows<kWide>& rows, const Bitset<kWide>& alive, const Cover* earlier,
            const Partition<kWide>& partition, int to_beat, Meter& meter);

}  // namespace wc2club
