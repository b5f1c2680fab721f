#include "reduction/reduced_graph.hpp"

#include <algorithm>
#include <atomic>

#include "graph/truss.hpp"
#include "reduction/ball.hpp"
#include "reduction/bfs_balls.hpp"
#include "reduction/coloring.hpp"
#include "reduction/compatible_neighbors.hpp"
#include "reduction/components.hpp"
#include "reduction/walks.hpp"

namespace wc2club {
namespace {

constexpr int kBallRepeatLoss = 4;    // a ball sweep is slow, so it repeats only if 1/4 went
constexpr int kKernelBeatsSweep = 2;  // times cheaper that a kernel must look, as it is a guess

// The work of building and counting some rows, with these arcs, in a kernel of n vertices.
double matrix_work(double n, double rows, double arcs) {
    constexpr double kCellsPerWork = 4, kArcCellsPerWork = 200;  // matrix bits per unit of work
    return n * (rows / kCellsPerWork + arcs / kArcCellsPerWork);
}

}  // namespace

ReducedGraph::ReducedGraph(const Csr& graph, ThreadPool* pool)
    : pool_(pool),
      proof_(pool ? pool->main_context().proof : nullptr),
      graph_(graph),
      size_(graph.n),
      degree_(graph.n),
      bounds_(graph.n, graph.n) {
    for (Vertex v = 0; v < graph.n; ++v) degree_[v] = graph.degree(v);
    measure();
}

int ReducedGraph::bound() const { return club_bound(bounds_, size_); }

std::vector<Vertex> ReducedGraph::by_descending_bound() const {
    std::vector<Vertex> order = members();
    sort_descending(order, degree_);
    sort_descending(order, bounds_);
    return order;
}

void ReducedGraph::discard(Vertex v) {
    if (proof_ && degree_[v] + bounds_[v] > 0) proof_->drop(graph_.label(v));
    relaxed_store(degree_[v], 0);
    relaxed_store(bounds_[v], 0);
}

void ReducedGraph::keep_compatible_with(Context& context, std::span<const Vertex> required) {
    Ball ball(context);
    for (Vertex root : required) {
        context.positions.assign(graph_.n,
                                 ball.compatible({graph_, graph_.n, degree_.data()}, root));
        for (Vertex v = 0; v < graph_.n; ++v) {
            if (context.positions[v] < 0 || (FAULT(required) && context.positions[v] == 1))
                discard(v);
        }
        context.meter.charge(graph_.n);
    }
    finish_sweep(context);
}

// Each member that is not next to v ends `paths` of v's wedges, the paths of two edges from v. With
// degree 5, 12 wedges and 3 paths needed, v's club has at most 1 + 5 + 12 / 3 = 10 members.
bool ReducedGraph::check_degrees(const Rule& rule, int to_beat, Vertex v) {
    std::int64_t wedges = 0;
    int degree = 0, most = 0;
    for (Vertex w : graph_.neighbors(v)) {
        const int onward = relaxed_load(degree_[w]);
        degree += onward > 0;
        wedges += onward;
        most = std::max(most, onward);
    }
    wedges -= degree;
    std::int64_t far = 0;
    if (rule.diameter > 2) {
        far = graph_.n;
    } else if (rule.paths == 1) {
        far = wedges;
    } else if (!rule.cliques_only()) {
        // A member needs `paths - 1` paths even without those through the largest neighbour.
        far = (wedges - most + 1) / (rule.paths - 1);
        // In the robust model the neighbours need `paths - 1` paths as well.
        far = std::min(
            far, (wedges - std::int64_t{rule.edges_too} * degree * (rule.paths - 1)) / rule.paths);
    }
    const std::int64_t bound =
        std::min<std::int64_t>(1 + degree + std::max<std::int64_t>(far, -degree), bounds_[v]);
    if (degree < rule.degree || bound <= to_beat + FAULT(paths_of_two_edges)) {
        discard(v);
        return false;
    }
    relaxed_store(degree_[v], degree);
    relaxed_store(bounds_[v], static_cast<int>(bound));
    return true;
}

void ReducedGraph::sweep_degrees(Context& context) {
    constexpr int kRepeatLoss = 8;  // repeats while 1/8 of the vertices go, as it is cheap
    int before;
    do {
        before = size_;
        const int to_beat = context.to_beat();
        const int least_degree = context.rule.cliques_only() ? to_beat : context.rule.degree;
        for (Vertex v = 0; v < graph_.n; ++v) {
            if (degree_[v] < least_degree + FAULT(least_degree)) discard(v);
        }
        blocks(context).run(graph_.n, [&](Vertex begin, Vertex end, Meter& meter) {
            for (Vertex v = begin; v < end; ++v) {
                if (!bounds_[v]) continue;
                check_degrees(context.rule, to_beat, v);
                meter.charge(graph_.degree(v) + 8);
            }
        });
        finish_sweep(context);
    } while (size_ < before - before / kRepeatLoss);
}

void ReducedGraph::sweep_triangles(Context& context) {
    if (!context.techniques.triangle_reduction) return;
    for (bool repeats = context.rule.has_triangles(); repeats && size_ > 0;) {
        if (size_ < graph_.n) compact(context, members());
        const TrussRound round(graph_, context.rule, context.meter);
        repeats = !round.is_last();
        copy_ = round.rest();
        graph_ = copy_.view();
        for (Vertex v = 0; v < graph_.n; ++v) degree_[v] = graph_.degree(v);
        sweep_degrees(context);
    }
}

void ReducedGraph::sweep_components(Context& context) {
    const Rule& rule = context.rule;
    // At diameter two, counting a pair's paths finds most of this sooner.
    const bool applies = rule.degree > 1 && (rule.connectivity > 1 || rule.diameter > 2);
    if (!applies || !context.techniques.pieces || !has_hubs(context)) return;
    std::vector<int> largest(graph_.n);
    Csr unlabelled = graph_;
    unlabelled.labels = nullptr;
    constexpr int kComponentWorkPerArc = 16;  // enough for a few passes over the graph
    const std::int64_t budget = kComponentWorkPerArc * graph_.arcs() + preparation_budget();
    Subgraph rest =
        induce(unlabelled, members(), context.positions, context.meter, blocks(context));
    visit_components(context, std::move(rest), budget, [&](std::vector<Vertex> set, bool) {
        for (Vertex v : set) largest[v] = std::max<int>(largest[v], set.size());
    });
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (!(bounds_[v] = std::min(bounds_[v], largest[v]))) discard(v);
    }
    finish_sweep(context);
}

// In a large graph, nearly every step to a neighbour would wait for memory.
void ReducedGraph::fetch_ahead(std::span<const Vertex> coming) const {
    if (graph_.n <= kCachedVertices || coming.size() < 4) return;
    __builtin_prefetch(&graph_.offsets[coming[3]]);
    __builtin_prefetch(graph_.neighbors(coming[2]).data());
    for (Vertex w : graph_.neighbors(coming[1])) {
        __builtin_prefetch(&degree_[w]);
        __builtin_prefetch(&graph_.offsets[w]);
    }
}

// Counts the balls from the lowest bound upwards, since each deletion shrinks the later ones.
void ReducedGraph::sweep_balls(ThreadPool& pool, bool may_stop) {
    constexpr int kChunk = 256;  // vertices that a thread takes at once, to keep contention low
    // `CompatibleNeighbors` runs while counting deletes less than half of the vertices, and beats
    // building a kernel for balls of over 64 + n / 8192 vertices.
    constexpr int kStalledLoss = 2, kLargeBall = 64, kLargeBallDivisor = 8192;
    constexpr int kRestartWork = 16;  // per arc, after which restarting on a copy can pay
    const Twins& twins = find_twins(pool.main_context());
    std::vector<Vertex> order = by_descending_bound();
    std::erase_if(order, [&](Vertex v) { return twins.representative(v) != v; });
    std::ranges::reverse(order);
    const HubRows rows(pool.main_context(), graph_, blocks(pool.main_context()));
    const LiveGraph live{graph_, graph_.n, degree_.data()};
    const Rule& rule = pool.main_context().rule;
    const std::int64_t large = pool.main_context().threshold(kLargeKernel);
    const bool may_test_neighbors = pool.main_context().techniques.sparse_backers &&
                                    rule.degree_exceeds_paths() && rule.diameter == 2 &&
                                    size_ > large;
    std::atomic<std::size_t> next = 0;
    std::atomic<int> left = size_, too_small = 0;
    std::atomic<std::int64_t> work = 0;
    pool.run([&](Context& context, int) {
        Ball ball(context);
        CommonNeighbors counter(context, rows);
        CompatibleNeighbors compatible_neighbors(context, counter);
        const int large_ball = context.threshold(kLargeBall + graph_.n / kLargeBallDivisor);
        for (std::size_t begin; (begin = next.fetch_add(kChunk)) < order.size();) {
            const int to_beat = context.to_beat(), size = left;
            const std::int64_t start = context.meter.work();
            // If counting deletes little, every vertex that is left would need a kernel of its own.
            const bool is_stalled = may_test_neighbors && (context.techniques.eager ||
                                                           too_small < int(begin / kStalledLoss));
            std::int64_t arcs = 0;
            int gone = 0, counted_out = 0;
            const auto chunk = std::span(order).subspan(
                begin, std::min<std::size_t>(kChunk, order.size() - begin));
            for (const Vertex& v : chunk) {
                fetch_ahead({&v, chunk.data() + chunk.size()});
                arcs += graph_.degree(v);
                const bool stays = check_degrees(rule, to_beat, v) &&
                                   (!is_stalled || bounds_[v] <= large_ball ||
                                    compatible_neighbors.keeps(live, v, bounds_));
                const int bound = stays ? std::min(bounds_[v], ball.count(live, v, counter)) : 0;
                counted_out += bound <= to_beat && !is_stalled;
                for (Vertex twin = v; twin >= 0; twin = twins.next(twin))
                    bound <= to_beat ? (++gone, discard(twin))
                                     : relaxed_store(bounds_[twin], bound);
            }
            too_small += counted_out;
            const int now = left -= gone;
            const std::int64_t spent = context.meter.work() - start;
            // The balls only grow from here, and a kernel will count these vertices anyway.
            const double saved = matrix_work(size, gone, arcs * gone / chunk.size());
            const bool kernel_is_cheaper = may_stop && size <= shared_kernel_size(to_beat) &&
                                           spent > kKernelBeatsSweep * saved;
            // The lists are full of deleted vertices, and a restart would count few balls twice.
            const bool copy_is_cheaper = (work += spent) > kRestartWork * graph_.arcs() &&
                                         rule.diameter == 2 && now > large &&
                                         now < size_ - size_ / kBallRepeatLoss &&
                                         size_ - now > int(begin / 2);
            if (now <= to_beat || kernel_is_cheaper || copy_is_cheaper) next = order.size();
        }
    });
    finish_sweep(pool.main_context());
}

bool ReducedGraph::sweep_any_balls(ThreadPool& pool, bool may_stop) {
    Context& context = pool.main_context();
    const int before = size_;
    const std::int64_t start = context.meter.work();
    if (!sweep_multi_bfs(pool)) sweep_balls(pool, may_stop);
    const std::int64_t work = (context.meter.work() - start) * pool.size();
    if (size_ < before - before / kBallRepeatLoss) return true;
    // Beyond the shared kernel, each vertex that goes saves a kernel of its own. Colours delete
    // more, for less.
    const int rows = context.to_beat();
    return context.rule.diameter == 2 && size_ > context.threshold(kLargeKernel) &&
           (before - size_) * matrix_work(rows, rows, 0) > work && !colors_pay(context);
}

bool ReducedGraph::sweep_multi_bfs(ThreadPool& pool) {
    Context& context = pool.main_context();
    if (size_ == 0 || !multi_bfs_pays(context, graph_)) return false;
    if (size_ < graph_.n) compact(context, members());
    lower_bounds(context, count_by_multi_bfs(pool, graph_));
    return true;
}

void ReducedGraph::sweep_walks(Context& context) {
    constexpr int kWalkLoss = 16;  // repeats while 1/16 of the vertices go, as balls cost far more
    const int steps = context.rule.diameter, paths = context.rule.paths;
    if (steps == 2 || steps > kLongestWalk || !context.techniques.walks) return;
    while (size_ > context.threshold(kLargeKernel)) {
        const int before = size_;
        // No shortest path needs two twins, so one stands for all that are left of its class.
        const Twins& twins = find_twins(context);
        const std::vector<Vertex> left = members();
        std::vector<int> weights(graph_.n), bounds(graph_.n);
        for (Vertex v : left) ++weights[twins.representative(v)];
        Walks walks = count_walks(graph_, weights, steps, context.meter);
        for (Vertex v : left) bounds[v] = bound_by_walks(walks, twins.representative(v));
        if (paths > 1) {
            for (Vertex v = 0; v < graph_.n; ++v) weights[v] = bounds_[v] > 0;
            walks = count_walks(graph_, weights, steps, context.meter);
            for (Vertex v : left)
                bounds[v] = std::min(bounds[v], bound_by_disjoint_walks(graph_, walks, paths, v));
        }
        lower_bounds(context, bounds);
        if (size_ >= before - before / kWalkLoss) break;
    }
}

bool ReducedGraph::colors_pay(Context& context) const {
    const Rule& rule = context.rule;
    if (!context.techniques.coloring || !context.techniques.waves || size_ == 0) return false;
    const bool is_large = size_ > context.threshold(kLargeKernel);
    // With several long paths, a kernel finds conflicts that this search misses.
    if (rule.diameter > 2) return (is_large || rule.paths == 1) && multi_bfs_pays(context, graph_);
    if (!is_large || rule.cliques_only()) return false;
    constexpr int kKernelsPerColoring = 64;  // times its work, as most kernels are far below bound
    double kernels = 0;
    for (int bound : bounds_) kernels += matrix_work(bound, bound, 0);
    return kernels > context.threshold(kKernelsPerColoring * search_work(graph_, rule));
}

bool ReducedGraph::sweep_colors(ThreadPool& pool) {
    constexpr int kColorLoss = 16;  // repeats while 1/16 of the vertices go
    Context& context = pool.main_context();
    const int before = size_;
    if (!colors_pay(context)) return false;
    if (size_ < graph_.n) compact(context, members());
    lower_bounds(context, count_colors(pool, graph_, bounds_));
    return size_ < before - before / kColorLoss;
}

// Ends a sweep that has found a bound for each vertex.
void ReducedGraph::lower_bounds(Context& context, std::span<const int> bounds) {
    const int to_beat = context.to_beat();
    for (Vertex v = 0; v < graph_.n; ++v) {
        bounds_[v] = std::min(bounds_[v], bounds[v]);
        if (bounds_[v] <= to_beat) discard(v);
    }
    finish_sweep(context);
}

Blocks ReducedGraph::blocks(Context& context) const {
    constexpr int kSharedArcs = 200'000;  // arcs, from which starting threads pays
    constexpr int kBlockVertices = 2048;  // that a thread takes at once, to keep contention low
    if (!pool_ || pool_->size() == 1 || graph_.arcs() < context.threshold(kSharedArcs))
        return Blocks::alone(context.meter);
    const int size = context.techniques.eager ? 3 : kBlockVertices;
    return {size, [this, size](int count, const Blocks::Job& job) {
                std::atomic<std::int64_t> next = 0;
                pool_->run([&](Context& own, int) {
                    for (std::int64_t begin; (begin = next.fetch_add(size)) < count;)
                        job(begin, std::min<std::int64_t>(begin + size, count), own.meter);
                });
            }};
}

bool ReducedGraph::has_hubs(const Context& context) const {
    constexpr int kHubWork = 512;  // per arc in a ball sweep, from which twins and components pay
    return ball_work() > context.threshold(kHubWork) * graph_.arcs();
}

const Twins& ReducedGraph::find_twins(Context& context) {
    const bool pays =
        has_hubs(context) || (context.rule.diameter > 2 && size_ > context.merge_from());
    constexpr int kTwinsAgain = 2;  // deleting half of the graph may have made many new twins
    const bool is_known = size_at_twins_ > 0 && size_ >= size_at_twins_ / kTwinsAgain;
    // Under a cap, a largest club may have one twin without the other.
    const bool applies = !context.rule.cliques_only() && !context.rule.has_cap();
    if (!context.techniques.twins || !applies || !pays || is_known) return twins_;
    if (size_ < graph_.n) compact(context, members());
    size_at_twins_ = size_;
    return twins_ = Twins(graph_, context.meter);
}

bool ReducedGraph::suits_one_kernel(const Context& context) const {
    if (context.techniques.eager && size_ % 2) return false;  // so that tests meet both ways
    if (size_ <=
        std::min<std::int64_t>(kLargeKernel, kLeastSharing * std::int64_t{context.to_beat()}))
        return true;
    // In a dense graph, adding up rows is cheaper than walking lists.
    std::int64_t arcs = 0, total = 0;
    for (int degree : degree_) arcs += degree;
    if (size_ <= kLargeKernel && matrix_work(size_, size_, arcs) < ball_work() / kKernelBeatsSweep)
        return true;
    // Bounds from degrees are loose, so they can justify only a small kernel.
    for (int bound : bounds_) total += std::min(bound, size_);
    return size_ <= kSmallKernel && std::int64_t{size_} * size_ <= kLeastSharing * total;
}

std::vector<Vertex> ReducedGraph::members() const {
    std::vector<Vertex> members(graph_.n);
    std::size_t count = 0;
    for (Vertex v = 0; v < graph_.n; ++v) members[count] = v, count += bounds_[v] > 0;
    members.resize(count);
    return members;
}

// Takes stock after a sweep, and copies the graph if enough of it is deleted.
void ReducedGraph::finish_sweep(Context& context) {
    constexpr int kCopyAtVertices = 2;  // with half of the vertices gone, sweeps mostly skip
    std::vector<Vertex> left = members();
    std::int64_t arcs = 0;
    for (Vertex v : left) arcs += degree_[v];
    if (std::ssize(left) <= context.to_beat()) left.clear();
    size_ = static_cast<int>(left.size());
    measure();
    if (size_ <= graph_.n / kCopyAtVertices || arcs <= graph_.arcs() - graph_.arcs() / kCopySaving)
        compact(context, left);
}

void ReducedGraph::compact(Context& context, std::span<const Vertex> members) {
    copy_ = induce(graph_, members, context.positions, context.meter, blocks(context));
    graph_ = copy_.view();
    twins_ = twins_.among(members);
    for (Vertex v = 0; v < size_; ++v) {
        bounds_[v] = bounds_[members[v]];
        degree_[v] = graph_.degree(v);
    }
    bounds_.resize(size_);
    degree_.resize(size_);
    measure();
}

void ReducedGraph::measure() {
    ball_work_ = 0;
    for (std::int64_t degree : degree_) ball_work_ += 2 * degree * degree;
}

}  // namespace wc2club
