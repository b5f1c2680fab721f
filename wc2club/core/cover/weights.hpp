// Looks for heavy weights on the vertices under which no clique weighs more than 1.
#pragma once

#include <vector>

#include "effort.hpp"
#include "near.hpp"

namespace wc2club::cover {

// The weights are the dual of covering the vertices by shares of cliques. Both sides move in small
// steps: a vertex that is not fully covered gains weight, and a clique that is too heavy gains
// share (Pock and Chambolle's primal-dual method). Cliques come in as the check finds them heavy.
class WeightSearch {
  public:
    explicit WeightSearch(NearGraph near);

    // One round of steps, and a check of the weights that they end at.
    void improve(Effort& effort);

    // It takes at least so many cliques to cover the vertices.
    int bound() const { return bound_; }

    // Whether a cover by shares shows that no weights give a higher bound.
    bool finished() const { return finished_; }

    const NearGraph& near() const { return near_; }
    int size() const { return int(near_.size()); }

  private:
    struct Clique {
        std::vector<int> members;
        double share = 0;
    };

    std::vector<int> maximal(std::vector<int> clique, Effort& effort) const;
    void cover_greedily(Effort& effort);
    void take_steps(Effort& effort);
    void renew_cliques(const std::vector<std::vector<int>>& heavy, Effort& effort);
    double weight_of(const Clique& clique) const;
    double cover_size() const;

    NearGraph near_;
    std::vector<double> weights_;
    std::vector<Clique> cliques_;
    int rounds_ = 0, bound_ = 1;
    bool finished_ = false;
};

}  // namespace wc2club::cover
