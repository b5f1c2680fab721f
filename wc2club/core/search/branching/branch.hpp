// Branch and reduce in a kernel: the interface, which hides whether the kernel is narrow or wide.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "runtime/context.hpp"

namespace wc2club {

// A subtree that is yet to be searched. No better club in it exceeds the bound.
struct Branch {
    Kernel kernel;
    int bound;
    // Whether it continues the top of the tree, where vertices are deleted but none is fixed.
    bool is_top = false;
};

// A dive follows a single path down the tree, and only deletes vertices.
enum class Goal {
    exact,           // searches the whole tree
    quick_dive,      // drops the least compatible vertices, and needs no bound
    guided_dive,     // drops those of the lowest LP value
    branching_dive,  // drops those that the search would branch on first
};

// The search in a kernel of any width.
class Search {
  public:
    virtual ~Search() = default;
    virtual void run(Kernel& kernel) = 0;
    // Gives up what is left of the shallowest node that has not been given up yet.
    virtual std::optional<Branch> donate() = 0;
    // A copy of the shallowest open node, including the branch that is being searched.
    virtual std::optional<Branch> top() const = 0;
};

// One thread's running searches. When a node has shrunk, it is copied into a smaller kernel, whose
// search runs inside the node.
struct SearchStack {
    Context& context;
    Goal goal = Goal::exact;
    std::function<void()> between_nodes{};
    // Set between nodes, to end all the searches.
    bool is_abandoned = false;
    // The number of open nodes, and the bound of the shallowest.
    int open_frames = 0, bound = 0;
    // Those that run, outermost first; and one for each width and depth, kept for its buffers.
    std::vector<Search*> running{};
    std::vector<std::unique_ptr<Search>> kept{};

    void run(Kernel& kernel);
};

// W is `kWide` or a number of words. The two kinds are compiled apart, and so in parallel.
template <int W>
std::unique_ptr<Search> make_search(SearchStack& searches);

// One thread's searcher. It keeps its buffers from kernel to kernel, and uses up the kernels.
class Brancher {
  public:
    explicit Brancher(Context& context) : searches_{context} {}
    Brancher(const Brancher&) = delete;

    // Finds every improvement on the incumbent in the kernel, except in branches that it donates.
    // It calls `between_nodes` at each open node, which may call the next four methods.
    void search(Kernel& kernel, std::function<void()> between_nodes) {
        start(kernel, Goal::exact, std::move(between_nodes));
    }

    // Between nodes: a bound on all that is left to the search.
    int bound() const { return searches_.bound; }

    // Between nodes: a copy of all that is left to a search that has given nothing away.
    std::optional<Branch> top() { return ask(&Search::top); }

    // Between nodes: ends the search, and leaves the rest of it undone.
    void abandon() { searches_.is_abandoned = true; }

    // Gives up the shallowest open branch, which is likely the largest.
    std::optional<Branch> donate() { return ask(&Search::donate); }

    // Searches for this much work beyond the root node. Returns the reduced kernel if it is open.
    std::optional<Branch> attempt(Kernel& kernel, std::int64_t budget);

    // A greedy heuristic: deletes the least promising vertices until a club is left.
    void dive(Kernel& kernel, Goal goal) { start(kernel, goal); }

  private:
    void start(Kernel& kernel, Goal goal, std::function<void()> between_nodes = {});

    // The first answer that a running search gives, from the outermost inwards.
    template <class Question>
    std::optional<Branch> ask(Question question) {
        for (Search* search : searches_.running) {
            if (auto branch = (search->*question)()) return branch;
        }
        return std::nullopt;
    }

    SearchStack searches_;
};

}  // namespace wc2club
