#include "branching/branch.hpp"

#include <array>

namespace wc2club {

void SearchStack::run(Kernel& kernel) {
    static constexpr std::array kMakers{make_search<kWide>, make_search<1>, make_search<2>,
                                        make_search<3>, make_search<4>};
    // A nested narrow kernel has fewer words than its parent, so one search per width is enough.
    const std::size_t slot = kernel.is_narrow ? kernel.words - 1 : kMaxNarrow + running.size();
    if (slot >= kept.size()) kept.resize(slot + 1);
    if (!kept[slot]) kept[slot] = kMakers[kernel.is_narrow ? kernel.words : kWide](*this);
    running.push_back(kept[slot].get());
    running.back()->run(kernel);
    running.pop_back();
}

void Brancher::start(Kernel& kernel, Goal goal, std::function<void()> between_nodes) {
    searches_.between_nodes = std::move(between_nodes);
    searches_.goal = goal;
    searches_.is_abandoned = false;
    searches_.open_frames = 0;
    if (kernel.n > 0) searches_.run(kernel);
}

std::optional<Branch> Brancher::attempt(Kernel& kernel, std::int64_t budget) {
    struct {
        std::int64_t budget, end = -1;
        std::optional<Branch> open{};
    } state{budget};
    search(kernel, [this, &state] {
        const std::int64_t now = searches_.context.meter.work();
        if (state.end < 0) state.end = now + state.budget;
        if (now < state.end) return;
        state.open = top();
        abandon();
    });
    return std::move(state.open);
}

}  // namespace wc2club
