// What one thread of the search carries everywhere: the rule, the incumbent, a meter and buffers.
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

struct Context {
    Rule rule;
    Techniques techniques;
    Incumbent& incumbent;
    Meter meter;
    Positions positions{};
    // A pass with a target seeks only larger clubs, as if one of this size had been found.
    int target = 0;
    // Whether the last search for a small cut in a node found one.
    bool cuts_pay = false;
    // How much of the meter's work went into `Detours`.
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
        const int size = std::max({incumbent.size(), rule.floor, target});
        return size < rule.cap ? size : std::max(size, rule.all);
    }

    // Takes a set, in the input graph's indices, that obeys the rule except perhaps for its cap.
    void offer(std::vector<Vertex> club) {
        if (std::ssize(club) > rule.cap) return;
        if (!listing) return incumbent.offer(std::move(club));
        std::ranges::sort(club);
        if (incumbent.is_beaten_by(club)) listing->push(std::move(club), meter);
    }

    // The size or work from which a technique pays. Tests lower it to 0.
    std::int64_t threshold(std::int64_t usual) const { return techniques.eager ? 0 : usual; }

    // The number of rows from which a kernel's twins are merged.
    int merge_from() const {
        constexpr int kMergeForFlows = 64;  // rows; flows cost far more than weights do
        const bool has_flows = rule.diameter > 2 && rule.paths > 1;
        return threshold(has_flows ? kMergeForFlows : kSmallKernel);
    }

    // The code for narrow kernels knows only diameter two.
    bool may_be_narrow() const { return techniques.specialization && rule.diameter == 2; }

    Subgraph induce(const Csr& graph, std::span<const Vertex> members) {
        return wc2club::induce(graph, members, positions, meter, Blocks::alone(meter));
    }

    // Loads the subgraph on `members` with the required vertices fixed, and `root` if there is one.
    // False if it lacks a required vertex.
    bool load(Kernel& kernel, const Csr& graph, const Twins& twins, std::span<const Vertex> members,
              Vertex root = -1) {
        const auto is_fixed = [&](Vertex label) {
            return (root >= 0 && label == graph.label(root)) || incumbent.is_required(label);
        };
        std::vector<Vertex> kept;
        std::shared_ptr<Absorbed> absorbed;
        if (std::ssize(members) > merge_from()) {
            const Twins inside = twins.among(members);
            absorbed = std::make_shared<Absorbed>();
            for (Vertex v = 0; v < std::ssize(members); ++v) {
                const Vertex label = graph.label(members[v]);
                if (inside.is_spare(v, rule.enough_twins()) && !is_fixed(label)) {
                    (*absorbed)[graph.label(members[inside.representative(v)])].push_back(label);
                } else {
                    kept.push_back(members[v]);
                }
            }
            if (techniques.eager || kept.size() < members.size() - members.size() / kCopySaving) {
                members = kept;
            } else {
                absorbed.reset();
            }
        }
        kernel.assign(graph, members, absorbed, may_be_narrow(), positions, meter);
        ++kernels;
        if (root >= 0) set_bit(kernel.fixed.data(), positions[root]);
        int required = 0;
        for (int v = 0; v < kernel.n && required < incumbent.required_count(); ++v) {
            if (!incumbent.is_required(kernel.labels[v])) continue;
            set_bit(kernel.fixed.data(), v);
            ++required;
        }
        return required == incumbent.required_count();
    }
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
