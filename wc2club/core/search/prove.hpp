// A second search, for a known bound, that writes the steps of a certificate.
#pragma once

#include "base/proof.hpp"
#include "solve.hpp"

namespace wc2club {

// Shows that no club exceeds `request.floor`, on one thread. The steps are a proof if the outcome
// is complete. A club in the outcome exceeds the floor.
Outcome prove(const Csr& graph, const Request& request, Proof::Sink sink);

}  // namespace wc2club
