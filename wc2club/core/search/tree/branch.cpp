#include "tree/branch.hpp"

#include <algorithm>
#include <deque>
#include <tuple>

#include "tree/choice.hpp"
#include "tree/node.hpp"

namespace wc2club {
namespace {

// A search in one kernel. Those in ever smaller kernels nest, each inside a node of the last.
class Search {
  public:
    virtual ~Search() = default;
    // Hands the shallowest open branch, which is likely the largest, to the pool.
    virtual bool donate(Pool& pool) = 0;
};

// What the nested searches of one thread share.
struct Nest {
    Context& context;
    std::function<void(Kernel&)> descend;
    Brancher::Team* team = nullptr;  // null in a dive
    std::vector<Search*> searches{};
    int open_frames = 0;
};

// The branches lie on a stack of our own, so depth costs no call stack.
template <int W>
class SearchIn final : public Search {
  public:
    explicit SearchIn(Nest& nest) : nest_(nest), node_(nest.context) {}

    void run(Kernel& kernel) {
        node_.attach(kernel);
        depth_ = 0;
        choices_.clear();
        nest_.searches.push_back(this);
        do {
            expand();
        } while (advance());
        nest_.searches.pop_back();
    }

    bool donate(Pool& pool) override {
        for (int i = 0; i < depth_; ++i) {
            Frame& frame = frames_[i];
            if (frame.donated) continue;
            frame.donated = true;
            Kernel rest = node_.rows.kernel();
            node_.rows.recall(frame.mark, rest.compatible.data());
            std::copy_n(&frame.state.alive.word(0), rest.words, rest.alive.begin());
            std::copy_n(&frame.state.fixed.word(0), rest.words, rest.fixed.begin());
            if constexpr (W == kWide) rest.cover = frame.state.cover;
            const std::size_t end = i + 1 < depth_ ? frames_[i + 1].choices : choices_.size();
            for (auto c = frame.choices; c < end; ++c) clear_bit(rest.alive.data(), choices_[c]);
            pool.give(std::move(rest), frame.bound);
            return true;
        }
        return false;
    }

  private:
    // A node whose chosen vertices are in turn fixed, searched and deleted. Then the rest follows.
    struct Frame {
        State<W> state;
        std::size_t mark;
        std::size_t choices;  // where its own begin in `choices_`
        int bound;
        bool donated;
    };

    void expand() {
        Brancher::Team* team = nest_.team;
        Verdict verdict;
        while ((verdict = node_.evaluate(team != nullptr)) == Verdict::open && !team) {
            chooser_.for_diving(node_, choices_);
            for (Vertex v : choices_) node_.state.alive.reset(v);
            choices_.clear();
        }
        nest_.context.nodes += team != nullptr;
        if (verdict == Verdict::closed) return;
        if (verdict == Verdict::shrunk) return descend();

        if (team->is_last && nest_.open_frames == 0) team->pool.claim(team->thread, node_.bound());
        if (depth_ == std::ssize(frames_)) frames_.emplace_back();
        Frame& frame = frames_[depth_++];
        ++nest_.open_frames;
        frame.state = node_.state;
        frame.choices = choices_.size();
        frame.bound = node_.bound();
        frame.donated = false;
        frame.mark = node_.rows.save();
        chooser_.for_branching(node_, choices_);

        if (team->pool.is_hungry()) {
            for (Search* search : nest_.searches) {
                if (search->donate(team->pool)) break;
            }
        }
        team->between_nodes();
    }

    // Moves to the next node. False if there is none.
    bool advance() {
        while (depth_ > 0) {
            Frame& frame = frames_[depth_ - 1];
            const bool is_beaten = frame.bound <= nest_.context.to_beat();
            if (!is_beaten && choices_.size() > frame.choices) {
                if (W == kWide) node_.rows.restore(frame.mark, false);
                const Vertex v = choices_.back();
                choices_.pop_back();
                node_.state = frame.state;
                node_.state.fixed.set(v);
                frame.state.alive.reset(v);
                return true;
            }
            choices_.resize(frame.choices);
            --nest_.open_frames;
            node_.rows.restore(frame.mark, --depth_ == 0);
            if (is_beaten || frame.donated) continue;
            node_.state = frame.state;
            return true;
        }
        return false;
    }

    void descend() {
        members_.clear();
        node_.state.alive.each([&](int v) { members_.push_back(v); });
        std::ranges::sort(members_, {}, [&](int v) {
            return std::tuple(-node_.compatibles(v), -node_.degree(v), v);
        });
        child_.assign(node_.rows.kernel(), members_, node_.state.fixed);
        nest_.context.meter.charge(4 * child_.n * (node_.rows.words() + 4));
        if (const Cover* cover = node_.cover()) {
            Positions& place = nest_.context.positions;
            place.assign(node_.rows.kernel().n, members_);
            child_.cover = std::make_shared<const Cover>(
                cover->moved(child_.n, [&](Vertex v) { return place[v]; }));
        }
        nest_.descend(child_);
    }

    Nest& nest_;
    Node<W> node_;
    Chooser<W> chooser_;
    std::vector<Frame> frames_;
    int depth_ = 0;
    std::vector<Vertex> choices_;
    std::vector<Vertex> members_;
    Kernel child_;
};

}  // namespace

class Brancher::Impl {
  public:
    explicit Impl(Context& context)
        : nest_{context, [this](Kernel& kernel) { run(kernel); }},
          narrow_(nest_, nest_, nest_, nest_) {}

    void start(Kernel& kernel, Team* team) {
        nest_.team = team;
        if (kernel.n > 0) run(kernel);
    }

  private:
    // A nested narrow kernel has fewer words than its parent, so one search per width is enough.
    void run(Kernel& kernel) {
        switch (nest_.context.techniques.specialization ? kernel.words : kWide) {
            case 1:
                return std::get<0>(narrow_).run(kernel);
            case 2:
                return std::get<1>(narrow_).run(kernel);
            case 3:
                return std::get<2>(narrow_).run(kernel);
            case 4:
                return std::get<3>(narrow_).run(kernel);
        }
        const std::size_t depth = nest_.searches.size();
        if (depth == wide_.size()) wide_.emplace_back(nest_);
        wide_[depth].run(kernel);
    }

    Nest nest_;
    std::tuple<SearchIn<1>, SearchIn<2>, SearchIn<3>, SearchIn<4>> narrow_;
    std::deque<SearchIn<kWide>> wide_;
};

Brancher::Brancher(Context& context) : impl_(std::make_unique<Impl>(context)) {}
Brancher::~Brancher() = default;
void Brancher::search(Kernel& kernel, Team& team) { impl_->start(kernel, &team); }
void Brancher::dive(Kernel& kernel) { impl_->start(kernel, nullptr); }

}  // namespace wc2club
