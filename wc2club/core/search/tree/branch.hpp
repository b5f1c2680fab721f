// Branch and reduce in a kernel.
#pragma once

#include <functional>
#include <memory>

#include "runtime/context.hpp"
#include "runtime/pool.hpp"

namespace wc2club {

// One thread's searcher. It keeps its buffers from kernel to kernel, and uses up the kernels.
class Brancher {
  public:
    // Where an exact search reports to.
    struct Team {
        Pool& pool;
        int thread;
        // Whether the kernel is all that is left to this thread, so that its bound is the thread's.
        bool is_last = false;
        // Runs at each node, for work that is to be interleaved.
        std::function<void()> between_nodes;
    };

    explicit Brancher(Context& context);
    ~Brancher();

    // Leaves no club in the kernel that beats the incumbent, except in parts given to the pool.
    void search(Kernel& kernel, Team& team);

    // A greedy try: drops the least compatible vertices until a club is left or none can be better.
    void dive(Kernel& kernel);

  private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace wc2club
