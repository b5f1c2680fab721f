#pragma once

#include <algorithm>
#include <utility>

#include "base/meter.hpp"
#include "base/proof.hpp"
#include "base/rule.hpp"
#include "base/techniques.hpp"
#include "graph/twins.hpp"
#include "kernel/kernel.hpp"
#include "runtime/incumbent.hpp"
#include "runtime/listing.hpp"

namespace wc2club {

// What every part of a thread's search needs: the question, the incumbent, a meter, scratch space.
struct Context {
    Rule rule;
    Techniques techniques;
    Incumbent& incumbent;
    Meter meter;
    Positions positions{};
    // A search that aims high treats this size as found already.
    int aim = 0;
    // Whether the last look for a small cut in a node was of use.
    bool cuts_pay = false;
    // The part of the meter's work that went into `Detours`.
    std::int64_t detour_work = 0;
    std::int64_t nodes = 0;
    std::int64_t kernels = 0;
    // Null unless this search writes a certificate.
    Proof* proof = nullptr;
    // Null unless this search lists clubs. They then go there, and the incumbent stays as it is.
    Listing* listing = nullptr;

    // Only larger sets are of interest. Other threads can raise this between any two calls, so
    // whatever is derived from a comparison with it must use the value that was compared.
    // Once the cap is reached, no set is of interest.
    int to_beat() const {
        const int size = std::max({incumbent.size(), rule.floor, aim});
        return size < rule.cap ? size : std::max(size, rule.all);
    }

    // A set that obeys the rule, but perhaps for its cap, in the input graph's indices.
    void offer(std::vector<Vertex> club) {
        if (std::ssize(club) > rule.cap) return;
        if (!listing) return incumbent.offer(std::move(club));
        std::ranges::sort(club);
        if (incumbent.is_beaten_by(club)) listing->push(std::move(club), meter);
    }

    // A size or an amount of work from which a technique pays.
    std::int64_t threshold(std::int64_t usual) const { return techniques.eager ? 0 : usual; }

    // The rows of a kernel from which its twins are merged.
    int merge_from() const {
        const bool has_flows = rule.diameter > 2 && rule.paths > 1;
        return threshold(has_flows ? tuning::kMergeForFlows : tuning::kMergeFrom);
    }

    // Small kernels have code of their own only at diameter two.
    bool may_be_narrow() const { return techniques.specialization && rule.diameter == 2; }

    Subgraph induce(const Csr& graph, std::span<const Vertex> members) {
        return wc2club::induce(graph, members, positions, meter);
    }

    // Loads the subgraph on `members` with the required vertices fixed, and `root` if there is one.
    // False if it lacks a required vertex.
    bool load(Kernel& kernel, const Csr& graph, const Twins& twins, std::span<const Vertex> members,
              Vertex root = -1);
};

// Changes a setting until the end of the scope.
template <class T>
class Override {
  public:
    Override(T& setting, T value) : setting_(setting), usual_(std::exchange(setting, value)) {}
    ~Override() { setting_ = usual_; }

  private:
    T& setting_;
    const T usual_;
};

}  // namespace wc2club
