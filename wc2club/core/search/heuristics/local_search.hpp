// Local search in the sparse graph: dives and tabu searches around one seed vertex after another.
#pragma once

#include <random>
#include <vector>

#include "heuristics/refiner.hpp"
#include "reduction/ball.hpp"

namespace wc2club {

// The caller decides how many steps to pay for.
class LocalSearch {
  public:
    // `seeds` has the most promising vertices first, and is split among the threads.
    LocalSearch(Context& context, const Csr& graph, const Twins& twins,
                std::span<const Vertex> seeds, int thread, int threads);

    // Whether the last step gained several percent, so that the next is likely to gain too.
    bool is_improving() const { return has_improved_; }

    // Runs the next heuristic. False if there is none left.
    bool step();

  private:
    void dive_around(Vertex seed);
    void swap_around(std::vector<Vertex> start, int target);
    void refine_incumbent(int target);
    std::vector<Vertex> incumbent_here() const;

    Context& context_;
    const Csr graph_;
    const Twins& twins_;
    std::vector<Vertex> seeds_;
    std::size_t dives_ = 0, polishes_ = 0;
    std::int64_t dive_work_ = 0, polish_work_ = 0;
    std::minstd_rand random_;
    Ball ball_;
    Brancher brancher_;
    Refiner refiner_;
    int refined_ = 0;  // the size of the last incumbent that was refined
    bool has_improved_ = false;
};

}  // namespace wc2club
