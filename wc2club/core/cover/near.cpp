#include "near.hpp"

#include <algorithm>
#include <numeric>

namespace wc2club::cover {
namespace {

// The limits of one pass over the vertices. What it has not reached by then is left out.
constexpr std::int64_t kStepsPerPass = 600'000'000;
constexpr std::size_t kMostEntries = 30'000'000;
// Longer walks say little more about which balls are small.
constexpr int kLongestWalk = 4;

class Balls {
  public:
    Balls(const Graph& graph, Effort& effort)
        : graph_(graph), effort_(effort), inside_(graph.size()) {}

    // The vertices within `radius` steps, nearest first. The next call overwrites them.
    const std::vector<int>& around(int centre, int radius) {
        for (int v : ball_) inside_[v] = false;
        ball_ = {centre};
        inside_[centre] = true;
        for (std::size_t next = 0; radius > 0 && next < ball_.size(); --radius) {
            for (const std::size_t end = ball_.size(); next < end; ++next) expand(ball_[next]);
        }
        return ball_;
    }

    // Whether the last ball holds the vertex.
    bool holds(int v) const { return inside_[v]; }

  private:
    void expand(int v) {
        effort_.add(graph_.neighbors(v).size());
        for (int u : graph_.neighbors(v)) {
            if (!inside_[u]) ball_.push_back(u);
            inside_[u] = true;
        }
    }

    const Graph& graph_;
    Effort& effort_;
    std::vector<char> inside_;
    std::vector<int> ball_;
};

// All vertices, those first from which few walks start. Their balls tend to be small.
std::vector<int> remote_first(const Graph& graph, int radius) {
    std::vector<double> walks(graph.size(), 1);
    for (int step = 0; step < std::min(radius, kLongestWalk); ++step) {
        const std::vector<double> shorter = walks;
        for (int v = 0; v < graph.size(); ++v) {
            for (int u : graph.neighbors(v)) walks[v] += shorter[u];
        }
    }
    std::vector<int> order(graph.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int v) { return walks[v]; });
    return order;
}

// Drops v if its ball holds the ball of an earlier u, perhaps but for u itself. With a radius of
// at most s / 2, all that is near u is then near v. For example, one leaf of a hub stays, and the
// hub and its other leaves go.
std::vector<int> drop_by_balls(const Graph& graph, const std::vector<int>& vertices, int radius,
                               Effort& effort) {
    const std::int64_t limit = effort.steps() + kStepsPerPass;
    Balls balls(graph, effort);
    // Each kept ball, outermost vertex first, is filed under its vertex of least degree.
    std::vector<std::vector<std::vector<int>>> filed(graph.size());
    const auto is_held = [&](const std::vector<int>& other) {
        const auto outside = std::ranges::find_if(other, [&](int x) { return !balls.holds(x); });
        effort.add(1 + (outside - other.begin()));
        return outside == other.end();
    };
    const auto files_a_held_ball = [&](int x) { return std::ranges::any_of(filed[x], is_held); };
    const auto degree = [&](int x) { return graph.neighbors(x).size(); };
    std::vector<int> kept;
    std::size_t entries = 0;
    for (int v : vertices) {
        if (!effort.within(limit) || entries > kMostEntries) break;
        const std::vector<int>& ball = balls.around(v, radius);
        if (std::ranges::any_of(ball, files_a_held_ball)) continue;
        kept.push_back(v);
        std::vector<int> others(ball.rbegin(), ball.rend() - 1);
        if (others.empty()) continue;
        entries += others.size();
        const int rarest = std::ranges::min(others, {}, degree);
        filed[rarest].push_back(std::move(others));
    }
    return kept;
}

// Two vertices are near if their balls meet, where the two radii add up to s.
NearGraph meet_in_the_middle(const Graph& graph, const std::vector<int>& vertices, int s,
                             Effort& effort) {
    const std::int64_t limit = effort.steps() + 3 * kStepsPerPass;
    Balls balls(graph, effort);
    NearGraph near;
    std::vector<std::vector<int>> within_half(graph.size());
    std::vector<int> last_met(vertices.size(), -1);
    std::size_t entries = 0;
    for (int v = 0; v < int(vertices.size()); ++v) {
        if (!effort.within(limit) || entries > 2 * kMostEntries) break;
        std::vector<int> met;
        for (int x : balls.around(vertices[v], s - s / 2)) {
            effort.add(within_half[x].size());
            for (int u : within_half[x]) {
                if (std::exchange(last_met[u], v) != v) met.push_back(u);
            }
        }
        std::ranges::sort(met);
        for (int u : met) near[u].push_back(v);
        const std::vector<int>& half = balls.around(vertices[v], s / 2);
        for (int x : half) within_half[x].push_back(v);
        entries += 2 * met.size() + half.size();
        near.push_back(std::move(met));
    }
    return near;
}

}  // namespace

std::vector<int> far_vertices(const Graph& graph, int s) {
    // The steps to the nearest chosen vertex. A search goes on only where it lowers them.
    std::vector<int> distance(graph.size(), s + 1), chosen, queue;
    for (int centre : remote_first(graph, s)) {
        if (distance[centre] <= s) continue;
        chosen.push_back(centre);
        distance[centre] = 0;
        queue = {centre};
        for (std::size_t next = 0; next < queue.size() && distance[queue[next]] < s; ++next) {
            const int v = queue[next];
            for (int u : graph.neighbors(v)) {
                if (distance[u] <= distance[v] + 1) continue;
                distance[u] = distance[v] + 1;
                queue.push_back(u);
            }
        }
    }
    return chosen;
}

NearGraph near_graph(const Graph& graph, int s, Effort& effort) {
    std::vector<int> vertices = remote_first(graph, s / 2);
    // Small balls are cheap, and leave fewer vertices for the large ones.
    for (int radius = 1; radius < s / 2; radius *= 2) {
        vertices = drop_by_balls(graph, vertices, radius, effort);
    }
    return meet_in_the_middle(graph, drop_by_balls(graph, vertices, s / 2, effort), s, effort);
}

}  // namespace wc2club::cover
