#include "runtime/context.hpp"

namespace wc2club {

bool Context::load(Kernel& kernel, const Csr& graph, const Twins& twins,
                   std::span<const Vertex> members, Vertex root) {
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
                (*absorbed)[graph.label(members[inside.leader(v)])].push_back(label);
            } else {
                kept.push_back(members[v]);
            }
        }
        if (techniques.eager ||
            kept.size() < members.size() - members.size() / tuning::kMergeSaving) {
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

}  // namespace wc2club
