// The depth-first search in a kernel of one width. It keeps its own stack, so any depth is safe.
#pragma once

#include <algorithm>
#include <cassert>

#include "branching/choice.hpp"

namespace wc2club {

// One node, a frame for each open node above it, and the smaller kernel that it may descend into.
template <int W>
class KernelSearch final : public Search {
  public:
    explicit KernelSearch(SearchStack& searches)
        : searches_(searches), node_(searches.context), chooser_(searches.context) {}

    void run(Kernel& kernel) override {
        node_.attach(kernel);
        depth_ = 0;
        choices_.clear();
        do {
            searches_.goal == Goal::exact ? expand() : dive();
        } while (!searches_.is_abandoned && advance());
    }

    std::optional<Branch> donate() override {
        for (int i = 0; i < depth_; ++i) {
            if (std::exchange(frames_[i].donated, true)) continue;
            Branch rest = copy(frames_[i]);
            const std::size_t end = i + 1 < depth_ ? frames_[i + 1].choices : choices_.size();
            for (auto c = frames_[i].choices; c < end; ++c)
                clear_bit(rest.kernel.alive.data(), choices_[c]);
            return rest;
        }
        return std::nullopt;
    }

    std::optional<Branch> top() const override {
        if (depth_ == 0) return std::nullopt;
        Branch whole = copy(frames_[0]);
        if (frames_[0].current >= 0) set_bit(whole.kernel.alive.data(), frames_[0].current);
        return whole;
    }

  private:
    // An open node with a batch of branching vertices. Each in turn is fixed, searched and deleted.
    // What is left of the node is then evaluated anew.
    struct Frame {
        State<W> state;
        std::size_t mark;
        std::size_t choices;  // where its own begin in `choices_`
        Vertex current;       // fixed below, and already deleted from `state`
        int bound;
        bool donated;
        std::int64_t due;  // the work at which the rest is worth a new evaluation
    };

    Branch copy(const Frame& frame) const {
        Kernel kernel = node_.rows.kernel();
        node_.rows.recall(frame.mark, kernel.compatible.data());
        std::copy_n(&frame.state.alive[0], kernel.words, kernel.alive.begin());
        std::copy_n(&frame.state.fixed[0], kernel.words, kernel.fixed.begin());
        if constexpr (W == kWide) kernel.cover = frame.state.cover;
        return {std::move(kernel), frame.bound};
    }

    void dive() {
        constexpr int kThoroughEvery = 4;  // steps between runs of the expensive flows
        constexpr int kStaleLoss = 16;     // beyond diameter two, 1/16 is deleted between recounts
        for (int step = 1;; ++step) {
            const bool is_quick = searches_.goal == Goal::quick_dive;
            const Verdict verdict =
                node_.evaluate(!is_quick, !is_quick && step % kThoroughEvery == 0);
            if (verdict == Verdict::closed) return;
            if (verdict == Verdict::shrunk) return descend();
            const bool skips_recounts = is_quick && searches_.context.rule.diameter > 2;
            const int due = node_.size() - node_.size() / kStaleLoss;
            do {
                chooser_.for_diving(node_, searches_.goal, choices_);
                for (Vertex v : choices_) node_.state.alive.reset(v);
                choices_.clear();
            } while (skips_recounts && node_.peel_old_rows() && node_.size() > due &&
                     !node_.state.alive.subset_of(node_.state.fixed));
        }
    }

    void expand() {
        const Meter& meter = searches_.context.meter;
        const std::int64_t start = meter.work();
        // Flows cost with the square of a node's size. So they run in the root, and in kernels of
        // up to 512 rows also in nodes with up to 2 open nodes above them.
        constexpr int kThoroughRows = 512, kThoroughDepth = 2;
        const bool is_small = W == kWide && node_.rows.kernel().n <= kThoroughRows;
        const Verdict verdict =
            node_.evaluate(true, searches_.open_frames <= (is_small ? kThoroughDepth : 0));
        ++searches_.context.nodes;
        if (verdict == Verdict::closed) return;
        if (verdict == Verdict::shrunk) return descend();

        assert(node_.gap() > 0 && node_.state.fixed.subset_of(node_.state.alive));
        if (depth_ == std::ssize(frames_)) frames_.emplace_back();
        Frame& frame = frames_[depth_++];
        if (searches_.open_frames++ == 0) searches_.bound = node_.bound();
        frame.state = node_.state;
        frame.choices = choices_.size();
        frame.current = -1;
        frame.bound = node_.bound();
        frame.donated = false;
        frame.mark = node_.rows.save();
        chooser_.for_branching(node_, choices_);
        const std::int64_t cost = meter.work() - start;
        searches_.between_nodes();
        constexpr int kBatchWork = 4;  // times the node's work, after which its counts are too old
        frame.due = meter.work() + kBatchWork * cost;
    }

    // Moves to the next node. False if there is none.
    bool advance() {
        while (depth_ > 0) {
            Frame& frame = frames_[depth_ - 1];
            Proof* const proof = searches_.context.proof;
            if (proof && frame.current >= 0) proof->step("end");
            const bool is_beaten = frame.bound <= searches_.context.to_beat();
            // The whole batch is missing from a donated rest.
            const bool is_due = !frame.donated && searches_.context.meter.work() > frame.due;
            if (!is_beaten && !is_due && choices_.size() > frame.choices) {
                if (frame.current >= 0) node_.rows.rewind(frame.mark);
                frame.current = choices_.back();
                choices_.pop_back();
                if (proof) proof->step("branch") << node_.rows.kernel().labels[frame.current];
                node_.state = frame.state;
                node_.state.fixed.set(frame.current);
                frame.state.alive.reset(frame.current);
                return true;
            }
            choices_.resize(frame.choices);
            --searches_.open_frames;
            node_.rows.restore(frame.mark, --depth_ == 0);
            if (is_beaten || frame.donated) continue;
            node_.state = frame.state;
            return true;
        }
        return false;
    }

    void descend() {
        Context& context = searches_.context;
        members_.clear();
        node_.state.alive.each([&](int v) { members_.push_back(v); });
        sort_descending(members_, node_.degrees());
        sort_descending(members_, node_.compatibles());
        child_.assign(node_.rows.kernel(), members_, node_.state.fixed, context.may_be_narrow(),
                      context.meter);
        if (const Cover* cover = node_.cover()) {
            Positions& place = context.positions;
            place.assign(node_.rows.kernel().n, members_);
            child_.cover = std::make_shared<const Cover>(
                cover->moved(child_.n, [&](Vertex v) { return place[v]; }));
        }
        searches_.run(child_);
    }

    SearchStack& searches_;
    Node<W> node_;
    Chooser<W> chooser_;
    std::vector<Frame> frames_;
    int depth_ = 0;
    std::vector<Vertex> choices_;
    std::vector<Vertex> members_;
    Kernel child_;
};

template <int W>
std::unique_ptr<Search> make_search(SearchStack& searches) {
    return std::make_unique<KernelSearch<W>>(searches);
}

}  // namespace wc2club
