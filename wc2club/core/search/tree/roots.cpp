#include "tree/roots.hpp"

#include <atomic>
#include <numeric>

#include "graph/wedges.hpp"
#include "heuristics/explorer.hpp"
#include "tree/branch.hpp"

namespace wc2club {
namespace {

// The vertices are numbered by descending reach, and the root of a club is its last vertex. So a
// root's kernel lies among the vertices before it, and threads can take roots in any order.
struct Roots {
    Subgraph graph;
    std::vector<int> reach{};
    std::vector<Vertex> all{};
    // The first `core` vertices form one kernel, whose rows all their roots share.
    int core = 0;
    std::atomic<int> next = 0;
};

class Worker {
  public:
    Worker(Context& context, Roots& roots, Pool& pool, int thread, int threads)
        : context_(context),
          roots_(roots),
          graph_(roots.graph.view()),
          brancher_(context),
          team_{pool, thread, false, [this] { explore(); }},
          explorer_(context, graph_, roots.all, thread, threads),
          start_(context.meter.work()),
          exploring_(context.techniques.heuristic) {}

    void run() {
        for (int root; (root = --roots_.next) >= roots_.core - 1;) {
            root < roots_.core ? search_core() : search_root(root);
        }
        team_.is_last = true;
        while (auto kernel = team_.pool.take(team_.thread, context_.meter)) {
            brancher_.search(*kernel, team_);
        }
    }

  private:
    // Work for each vertex before the first try, so that easy graphs pay for none.
    static constexpr std::int64_t kHeadStart = 2000;
    static constexpr std::int64_t kWorkPerExploration = 8;

    // A better lower bound may save any amount of search, so it gets a fixed share of the work.
    void explore() {
        const std::int64_t now = context_.meter.work();
        const std::int64_t due = start_ + kHeadStart * graph_.n + kWorkPerExploration * explored_;
        if (!exploring_ || now < due) return;
        exploring_ = explorer_.step();
        explored_ += context_.meter.work() - now;
    }

    void search_root(Vertex root) {
        if (roots_.reach[root] <= context_.to_beat()) return;
        if (root % 64 == 0) team_.pool.claim(team_.thread, root + 1);
        explore();
        const auto near =
            wedges_.compatible(context_, graph_, root, root, [](Vertex) { return true; });
        if (std::ssize(near) <= context_.to_beat()) return;
        members_.assign(near.begin(), near.end());
        std::ranges::sort(members_);
        if (!context_.load(kernel_, graph_, members_)) return;
        set_bit(kernel_.fixed.data(), kernel_.n - 1);
        brancher_.search(kernel_, team_);
    }

    void search_core() {
        team_.is_last = true;
        if (context_.load(kernel_, graph_, std::span(roots_.all).first(roots_.core)))
            brancher_.search(kernel_, team_);
    }

    Context& context_;
    Roots& roots_;
    const Csr graph_;
    Brancher brancher_;
    Brancher::Team team_;
    Explorer explorer_;
    WedgeCounter wedges_;
    Kernel kernel_;
    std::vector<Vertex> members_;
    const std::int64_t start_;
    std::int64_t explored_ = 0;
    bool exploring_;
};

}  // namespace

void search_roots(Crew& crew, Pool& pool, const Remainder& rest) {
    Context& leader = crew.leader();
    const std::vector<Vertex> order = rest.by_descending_reach();
    Roots roots{induce(rest.graph(), order, leader.positions)};
    for (Vertex v : order) roots.reach.push_back(rest.reach()[v]);
    const int n = rest.size();
    roots.all.resize(n);
    std::iota(roots.all.begin(), roots.all.end(), 0);
    roots.next = n;
    roots.core = std::min(n, kWordBits);
    while (roots.core < std::min(n, kLargeKernel) &&
           roots.core < kKernelSlack * roots.reach[roots.core])
        ++roots.core;
    if (rest.suits_one_kernel(leader.to_beat())) roots.core = n;
    crew.run([&](Context& context, int thread) {
        Worker(context, roots, pool, thread, crew.size()).run();
    });
}

}  // namespace wc2club
