// A kernel: a subproblem that is small enough for bit matrices of its edges and its conflicts.
#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "graph/weights.hpp"
#include "kernel/cover.hpp"

namespace wc2club {

// Rows up to which a kernel is cheap: 2 MB a matrix. Beyond, merging twins repays the weights that
// slow every node down, and counting in the sparse graph repays its setup.
inline constexpr int kSmallKernel = 4096;
// Rows, at 50 MB a matrix, that a kernel exceeds only where a single root needs more.
inline constexpr int kLargeKernel = 20'000;

// Maps a vertex to the twins that were merged into it. Both are indices of the input graph.
using Absorbed = std::unordered_map<Vertex, std::vector<Vertex>>;

// It holds all that a search needs, so it can wait in a queue or move to another thread. The bounds
// are best when the most compatible vertices come first.
struct Kernel {
    int n = 0;
    int words = 0;
    int stride = 0;
    // Whether it is searched by the code for narrow sets, which `Bitset` defines.
    bool is_narrow = false;
    // Whether it was made from another kernel, and so starts with most of its conflicts.
    bool has_parent = false;
    // Each vertex's index in the input graph.
    std::vector<Vertex> labels;
    // It never changes, so copies of the kernel share it.
    std::shared_ptr<Words> adjacent;
    // A clear bit says that no better club holds both vertices; a set bit promises nothing.
    Words compatible;
    Words alive;
    Words fixed;
    // From the node that this kernel was made of, if that had one.
    std::shared_ptr<const Cover> cover;
    // A vertex weighs 1, plus the number of twins merged into it. `heavy` lists those that weigh
    // more than 1. If there are none, `weights` is empty too.
    std::shared_ptr<const Absorbed> absorbed;
    std::vector<int> weights;
    std::vector<Vertex> heavy;
    ExtraWeights extra;

    int weight(Vertex v) const { return weights.empty() ? 1 : weights[v]; }
    int heaviest(std::span<const Vertex> members) const {
        int most = 1;
        for (Vertex v : members) most = std::max(most, weight(v));
        return most;
    }
    std::size_t bytes() const { return 2 * sizeof(Word) * compatible.size(); }

    // The subgraph on `members`, in their order, all alive and none fixed.
    void assign(const Csr& graph, std::span<const Vertex> members,
                std::shared_ptr<const Absorbed> twins, bool may_be_narrow, Positions& positions,
                Meter& meter);
    // Likewise from another kernel, keeping its conflicts and fixed vertices.
    void assign(const Kernel& parent, std::span<const Vertex> members, const Word* parent_fixed,
                bool may_be_narrow, Meter& meter);

    // The subgraph on `members`, whose labels are vertices of this kernel.
    Subgraph to_subgraph(std::span<const Vertex> members) const;
    // The input graph's vertices that `members` stand for.
    std::vector<Vertex> to_input(std::span<const Vertex> members) const;

  private:
    void lay_out(bool may_be_narrow);
    void fill_rows(const Csr& graph, std::span<const Vertex> members, const Positions& positions,
                   Meter& meter);
    void fill_words(const Csr& graph, std::span<const Vertex> members, const Positions& positions);
};

}  // namespace wc2club
