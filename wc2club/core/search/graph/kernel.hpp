// A subproblem that is small enough for bit matrices.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bounds/cover.hpp"
#include "graph/bitset.hpp"
#include "graph/csr.hpp"

namespace wc2club {

// Kernels are built beyond this size, 50 MB a matrix, only where a single root needs it.
inline constexpr int kLargeKernel = 20'000;

// The search bounds best when the most compatible vertices come first.
struct Kernel {
    int n = 0;
    int words = 0;
    int stride = 0;
    // Each vertex's index in the input graph.
    std::vector<Vertex> labels;
    std::vector<Word> adjacent;
    // A clear bit says that no better club holds both vertices; a set bit promises nothing.
    std::vector<Word> compatible;
    std::vector<Word> alive;
    std::vector<Word> fixed;
    // From the node that this kernel was made of, if that had one.
    std::shared_ptr<const Cover> cover;

    // The subgraph on `members`, in their order, all alive and none fixed.
    void assign(const Csr& graph, std::span<const Vertex> members, Positions& positions);
    // Likewise from another kernel, keeping its conflicts and fixed vertices.
    void assign(const Kernel& parent, std::span<const Vertex> members, const Word* parent_fixed);

    // The subgraph on `members`, whose labels are vertices of this kernel.
    Subgraph to_subgraph(std::span<const Vertex> members) const;

  private:
    void reset(int size);
};

}  // namespace wc2club
