// Lower bounds: clubs found greedily around promising vertices.
#pragma once

#include <random>
#include <vector>

#include "graph/wedges.hpp"
#include "runtime/context.hpp"
#include "tree/branch.hpp"

namespace wc2club {

// Dearer tries around one vertex after another, for as long as a caller cares to pay.
class Explorer {
  public:
    // `seeds` has the most promising vertices first. The threads take turns in it.
    Explorer(Context& context, const Csr& graph, std::span<const Vertex> seeds, int thread,
             int threads);

    // Makes the next try. False if there is none left.
    bool step();

  private:
    void dive_around(Vertex seed);
    void polish(std::vector<Vertex> start, int target);
    std::vector<Vertex> incumbent_here() const;

    Context& context_;
    const Csr graph_;
    std::vector<Vertex> seeds_;
    std::size_t dives_ = 0, polishes_ = 0;
    std::int64_t dive_work_ = 0, polish_work_ = 0;
    std::minstd_rand random_;
    WedgeCounter wedges_;
    Brancher brancher_;
};

}  // namespace wc2club
