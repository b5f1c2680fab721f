#include "reduction/remainder.hpp"

#include <algorithm>
#include <atomic>

#include "graph/truss.hpp"
#include "reduction/backers.hpp"
#include "reduction/ball.hpp"
#include "reduction/pieces.hpp"
#include "reduction/waves.hpp"

namespace wc2club {
namespace {

// The work of setting up and counting some rows of a kernel of n vertices, which have these arcs.
double matrix_work(double n, double rows, double arcs) {
    return n * (rows / tuning::kCellsPerWork + arcs / tuning::kArcCellsPerWork);
}

}  // namespace

Remainder::Remainder(const Csr& graph, Crew* crew)
    : crew_(crew),
      proof_(crew ? crew->leader().proof : nullptr),
      graph_(graph),
      size_(graph.n),
      degree_(graph.n),
      reach_(graph.n, graph.n) {
    for (Vertex v = 0; v < graph.n; ++v) degree_[v] = graph.degree(v);
    measure();
}

int Remainder::bound() const { return club_bound(reach_, size_); }

std::vector<Vertex> Remainder::by_descending_reach() const {
    std::vector<Vertex> order = members();
    sort_descending(order, degree_);
    sort_descending(order, reach_);
    return order;
}

void Remainder::discard(Vertex v) {
    if (proof_ && degree_[v] + reach_[v] > 0) proof_->drop(graph_.label(v));
    poke(degree_[v], 0);
    poke(reach_[v], 0);
}

void Remainder::focus(Context& context, std::span<const Vertex> required) {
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
    tidy(context);
}

// The paths of length two from v must suffice for every other member of its club.
bool Remainder::check_degrees(const Rule& rule, int to_beat, Vertex v) {
    std::int64_t wedges = 0;
    int degree = 0, most = 0;
    for (Vertex w : graph_.neighbors(v)) {
        const int onward = peek(degree_[w]);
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
    const std::int64_t reach =
        std::min<std::int64_t>(1 + degree + std::max<std::int64_t>(far, -degree), reach_[v]);
    if (degree < rule.degree || reach <= to_beat + FAULT(paths_of_two_edges)) {
        discard(v);
        return false;
    }
    poke(degree_[v], degree);
    poke(reach_[v], static_cast<int>(reach));
    return true;
}

void Remainder::sweep_degrees(Context& context) {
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
                if (!reach_[v]) continue;
                check_degrees(context.rule, to_beat, v);
                meter.charge(graph_.degree(v) + 8);
            }
        });
        tidy(context);
    } while (size_ < before - before / tuning::kRepeatLoss);
}

void Remainder::sweep_triangles(Context& context) {
    if (!context.techniques.triangle_reduction) return;
    for (bool repeats = context.rule.has_triangles(); repeats && size_ > 0;) {
        if (size_ < graph_.n) compact(context, members());
        const std::int64_t before = graph_.arcs();
        copy_ = without_weak_edges(graph_, context.rule, context.meter);
        graph_ = copy_.view();
        for (Vertex v = 0; v < graph_.n; ++v) degree_[v] = graph_.degree(v);
        repeats = graph_.arcs() < before - before / tuning::kTriangleLoss;
        sweep_degrees(context);
    }
}

void Remainder::sweep_pieces(Context& context) {
    const Rule& rule = context.rule;
    // At diameter two, counting a pair's paths finds most of this sooner.
    const bool applies = rule.degree > 1 && (rule.connectivity > 1 || rule.diameter > 2);
    if (!applies || !context.techniques.pieces || !has_hubs(context)) return;
    std::vector<int> largest(graph_.n);
    Csr unlabelled = graph_;
    unlabelled.labels = nullptr;
    const std::int64_t budget =
        tuning::kPieceWorkPerArc * graph_.arcs() + ball_work() / tuning::kPieceBallPart;
    Subgraph rest =
        induce(unlabelled, members(), context.positions, context.meter, blocks(context));
    visit_pieces(context, std::move(rest), budget, [&](std::vector<Vertex> part, bool) {
        for (Vertex v : part) largest[v] = std::max<int>(largest[v], part.size());
    });
    for (Vertex v = 0; v < graph_.n; ++v) {
        if (!(reach_[v] = std::min(reach_[v], largest[v]))) discard(v);
    }
    tidy(context);
}

// In a large graph, nearly every step to a neighbour would wait for memory.
void Remainder::fetch_ahead(std::span<const Vertex> coming) const {
    if (graph_.n <= tuning::kCachedVertices || coming.size() < 4) return;
    __builtin_prefetch(&graph_.offsets[coming[3]]);
    __builtin_prefetch(graph_.neighbors(coming[2]).data());
    for (Vertex w : graph_.neighbors(coming[1])) {
        __builtin_prefetch(&degree_[w]);
        __builtin_prefetch(&graph_.offsets[w]);
    }
}

void Remainder::sweep_balls(Crew& crew, bool may_stop) {
    const Twins& twins = find_twins(crew.leader());
    std::vector<Vertex> order = by_descending_reach();
    std::erase_if(order, [&](Vertex v) { return twins.leader(v) != v; });
    std::ranges::reverse(order);
    const HubRows rows(crew.leader(), graph_, blocks(crew.leader()));
    const Part part{graph_, graph_.n, degree_.data()};
    const Rule& rule = crew.leader().rule;
    const std::int64_t large = crew.leader().threshold(tuning::kLargeKernel);
    const bool may_back = crew.leader().techniques.sparse_backers && rule.needs_backers() &&
                          rule.diameter == 2 && size_ > large;
    std::atomic<std::size_t> next = 0;
    std::atomic<int> left = size_, too_small = 0;
    std::atomic<std::int64_t> work = 0;
    crew.run([&](Context& context, int) {
        Ball ball(context);
        Tally tally(context, rows);
        SparseBackers backers(context, tally);
        const int large_ball =
            context.threshold(tuning::kBackedBall + graph_.n / tuning::kBackersFrom);
        for (std::size_t begin; (begin = next.fetch_add(tuning::kChunk)) < order.size();) {
            const int to_beat = context.to_beat(), size = left;
            const std::int64_t start = context.meter.work();
            // Where counts discard little, all that is left would need a kernel of its own.
            const bool is_stalled = may_back && (context.techniques.eager ||
                                                 too_small < int(begin / tuning::kStalledLoss));
            std::int64_t arcs = 0;
            int gone = 0, counted_out = 0;
            const auto chunk = std::span(order).subspan(
                begin, std::min<std::size_t>(tuning::kChunk, order.size() - begin));
            for (const Vertex& v : chunk) {
                fetch_ahead({&v, chunk.data() + chunk.size()});
                arcs += graph_.degree(v);
                const bool stays =
                    check_degrees(rule, to_beat, v) &&
                    (!is_stalled || reach_[v] <= large_ball || backers.suffice(part, v, reach_));
                const int reach = stays ? std::min(reach_[v], ball.count(part, v, tally)) : 0;
                counted_out += reach <= to_beat && !is_stalled;
                for (Vertex twin = v; twin >= 0; twin = twins.next(twin))
                    reach <= to_beat ? (++gone, discard(twin)) : poke(reach_[twin], reach);
            }
            too_small += counted_out;
            const int now = left -= gone;
            const std::int64_t spent = context.meter.work() - start;
            // The balls only grow from here, and a kernel will count these vertices anyway.
            const double saved = matrix_work(size, gone, arcs * gone / chunk.size());
            const bool kernel_is_cheaper = may_stop && size <= shared_kernel_size(to_beat) &&
                                           spent > tuning::kKernelBeatsSweep * saved;
            // The lists are full of what has gone, and few vertices would be counted twice.
            const bool copy_is_cheaper = (work += spent) > tuning::kRestartWork * graph_.arcs() &&
                                         rule.diameter == 2 && now > large &&
                                         now < size_ - size_ / tuning::kBallRepeatLoss &&
                                         size_ - now > int(begin / 2);
            if (now <= to_beat || kernel_is_cheaper || copy_is_cheaper) next = order.size();
        }
    });
    tidy(crew.leader());
}

bool Remainder::sweep_again(Crew& crew, bool may_stop) {
    const Context& context = crew.leader();
    const int before = size_;
    const std::int64_t start = context.meter.work();
    if (!sweep_waves(crew)) sweep_balls(crew, may_stop);
    const std::int64_t work = (context.meter.work() - start) * crew.size();
    if (size_ < before - before / tuning::kBallRepeatLoss) return true;
    // Beyond the shared kernel, each vertex that goes saves a kernel of its own.
    const int rows = context.to_beat();
    return context.rule.diameter == 2 && size_ > context.threshold(tuning::kLargeKernel) &&
           (before - size_) * matrix_work(rows, rows, 0) > work;
}

bool Remainder::sweep_waves(Crew& crew) {
    Context& context = crew.leader();
    if (size_ == 0 || !waves_pay(context, graph_)) return false;
    if (size_ < graph_.n) compact(context, members());
    const std::vector<int> counts = count_by_waves(crew, graph_);
    const int to_beat = context.to_beat();
    for (Vertex v = 0; v < graph_.n; ++v) {
        reach_[v] = std::min(reach_[v], counts[v]);
        if (reach_[v] <= to_beat) discard(v);
    }
    tidy(context);
    return true;
}

Blocks Remainder::blocks(Context& context) const {
    if (!crew_ || crew_->size() == 1 || graph_.arcs() < context.threshold(tuning::kSharedArcs))
        return Blocks::alone(context.meter);
    const int size = context.techniques.eager ? 3 : tuning::kBlockVertices;
    return {size, [this, size](int count, const Blocks::Job& job) {
                std::atomic<std::int64_t> next = 0;
                crew_->run([&](Context& own, int) {
                    for (std::int64_t begin; (begin = next.fetch_add(size)) < count;)
                        job(begin, std::min<std::int64_t>(begin + size, count), own.meter);
                });
            }};
}

bool Remainder::has_hubs(const Context& context) const {
    return ball_work() > context.threshold(tuning::kHubWork) * graph_.arcs();
}

const Twins& Remainder::find_twins(Context& context) {
    const bool pays =
        has_hubs(context) || (context.rule.diameter > 2 && size_ > context.merge_from());
    const bool is_known = size_at_twins_ > 0 && size_ >= size_at_twins_ / tuning::kTwinsAgain;
    // Under a cap, a largest club may have only some of a class.
    const bool applies = !context.rule.cliques_only() && !context.rule.has_cap();
    if (!context.techniques.twins || !applies || !pays || is_known) return twins_;
    if (size_ < graph_.n) compact(context, members());
    size_at_twins_ = size_;
    return twins_ = Twins(graph_, context.meter);
}

bool Remainder::suits_one_kernel(const Context& context) const {
    if (context.techniques.eager && size_ % 2) return false;  // so that tests meet both ways
    if (size_ <= std::min<std::int64_t>(tuning::kLargeKernel,
                                        tuning::kLeastSharing * std::int64_t{context.to_beat()}))
        return true;
    // In a dense graph, adding up rows is cheaper than walking lists.
    std::int64_t arcs = 0, total = 0;
    for (int degree : degree_) arcs += degree;
    if (size_ <= tuning::kLargeKernel &&
        matrix_work(size_, size_, arcs) < ball_work() / tuning::kKernelBeatsSweep)
        return true;
    // Bounds from degrees are loose, so they vouch only for a small matrix.
    for (int reach : reach_) total += std::min(reach, size_);
    return size_ <= tuning::kSmallKernel &&
           std::int64_t{size_} * size_ <= tuning::kLeastSharing * total;
}

std::vector<Vertex> Remainder::members() const {
    std::vector<Vertex> members(graph_.n);
    std::size_t count = 0;
    for (Vertex v = 0; v < graph_.n; ++v) members[count] = v, count += reach_[v] > 0;
    members.resize(count);
    return members;
}

void Remainder::tidy(Context& context) {
    std::vector<Vertex> left = members();
    std::int64_t arcs = 0;
    for (Vertex v : left) arcs += degree_[v];
    if (std::ssize(left) <= context.to_beat()) left.clear();
    size_ = static_cast<int>(left.size());
    measure();
    if (size_ <= graph_.n / tuning::kCopyAtVertices ||
        arcs <= graph_.arcs() - graph_.arcs() / tuning::kCopyAtArcs)
        compact(context, left);
}

void Remainder::compact(Context& context, std::span<const Vertex> members) {
    copy_ = induce(graph_, members, context.positions, context.meter, blocks(context));
    graph_ = copy_.view();
    twins_ = twins_.among(members);
    for (Vertex v = 0; v < size_; ++v) {
        reach_[v] = reach_[members[v]];
        degree_[v] = graph_.degree(v);
    }
    reach_.resize(size_);
    degree_.resize(size_);
    measure();
}

void Remainder::measure() {
    ball_work_ = 0;
    for (std::int64_t degree : degree_) ball_work_ += 2 * degree * degree;
}

}  // namespace wc2club
