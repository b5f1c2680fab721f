// What a vertex set must satisfy. The core knows no model by name.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace wc2club {

// What the model asks of a club. `Requirements` in problem.py explains the fields.
struct Requirements {
    int paths = 1;
    bool edges_too = false;
    int degree = 0;
    int connectivity = 0;
    bool cliques = false;
    std::int64_t vertex_triangles = 0;
    int edge_triangles = 0;
    int percent = 0;
};

// What one run of the search asks of a set. Some questions take several runs: hereditary clubs that
// are no cliques and then cliques, or relative clubs in one range of sizes after another.
struct Rule {
    // Short paths, sharing no inner vertex, that a non-adjacent pair needs.
    int paths = 1;
    // Whether an adjacent pair needs as many, the edge being one; otherwise it needs none.
    bool edges_too = false;
    // The minimum degree. Every club has more vertices than this.
    int degree = 1;
    // The vertex connectivity that is still to be checked once all pairs are fine.
    int connectivity = 1;
    // The most edges on a short path.
    int diameter = 2;
    // Triangles that each vertex lies in, and that an edge needs in order to give a path.
    std::int64_t vertex_triangles = 0;
    int edge_triangles = 0;
    // Only sets of more than `floor` and at most `cap` vertices count. With a cap, `all` is the
    // size of the graph.
    int floor = degree;
    int cap = kNoCap;
    int all = 0;

    static constexpr int kNoCap = std::numeric_limits<int>::max();

    // The clubs in which each vertex has `paths` neighbours. All others are cliques.
    static Rule clubs(const Requirements& asked, int diameter) {
        return {asked.paths,
                asked.edges_too && asked.paths > 1,
                std::max({asked.degree, asked.paths, asked.connectivity}),
                std::max(asked.connectivity, 1),
                diameter,
                asked.vertex_triangles,
                asked.edge_triangles};
    }
    static Rule cliques() { return {std::numeric_limits<int>::max(), false, 0, 1, 2}; }

    // The relative clubs of a graph of n vertices whose sizes call for this many paths.
    static Rule relative(int percent, int paths, int n) {
        const auto largest = [&](std::int64_t with) {
            return static_cast<int>(std::min<std::int64_t>(100 * with / percent + 1, n));
        };
        return {paths, paths > 1, paths, 1, 2, 0, 0, largest(paths - 1), largest(paths), n};
    }
    static int relative_paths(int percent, std::int64_t size) {
        return std::max<int>((percent * (size - 1) + 99) / 100, 1);
    }

    bool cliques_only() const { return degree == 0; }
    bool has_triangles() const { return vertex_triangles > 0 || edge_triangles > 0; }
    bool has_cap() const { return cap != kNoCap; }
    // Whether a cap is so low that a pair needs at least half of the paths that it could have.
    bool is_dense() const { return has_cap() && paths >= cap / 2; }
    // True in the connected model, for example: a pair needs one path, but a vertex k neighbours.
    bool degree_exceeds_paths() const { return degree > paths; }
    // So many twins, and one more, give all the paths and triangles that their whole class does.
    int enough_twins() const { return std::clamp<std::int64_t>(vertex_triangles, degree, kNoCap); }
};

}  // namespace wc2club
