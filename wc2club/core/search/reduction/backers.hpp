// A club with v and x holds k neighbours of v that are compatible with x. This counts such x.
#pragma once

#include "reduction/tally.hpp"

namespace wc2club {

class SparseBackers {
  public:
    SparseBackers(Context& context, Tally& tally) : context_(context), tally_(tally) {}

    // False if v is in no better club. Neighbours of low `reach` are asked first.
    bool suffice(const Part& part, Vertex v, std::span<const int> reach);

  private:
    Context& context_;
    Tally& tally_;
    std::vector<std::pair<int, Vertex>> asked_;
    // At i, the vertices of v's ball that are compatible with i of the neighbours asked so far.
    std::vector<Bitset<kWide>> backed_;
};

}  // namespace wc2club
