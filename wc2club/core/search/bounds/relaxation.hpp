// Solves the linear relaxation approximately, to find a cover of low weight. Nothing here needs to
// be exact, since `bound_by_cover` checks the result in integers.
#pragma once

#include "bounds/partition.hpp"
#include "bounds/separation.hpp"
#include "kernel/cover.hpp"
#include "kernel/state.hpp"

namespace wc2club {

// The linear program maximises the sum of the vertices' values subject to all classes. Its dual is
// the lightest cover. This is a proximal point method, with one pass of coordinate descent over the
// class weights for each step.
class Relaxation {
  public:
    Relaxation(const Rows<kWide>& rows, Context& context)
        : rows_(rows), context_(context), separation_(rows, context) {}

    // Improves on the state's cover or, if it has none, on the partition.
    Cover improve(const State<kWide>& state, const Partition<kWide>& partition, int to_beat);

  private:
    void start(const State<kWide>& state);
    void run_round(const State<kWide>& state, int round);
    // The primal objective, and the dual: the cover's weight plus what its vertices still lack.
    float value() const;
    float weight(const State<kWide>& state);
    float step_size_of(const Cover::Class& c) const;
    void shift(const Cover::Class& c, float change);
    void adjust(Cover::Class& c, float step_size);

    const Rows<kWide>& rows_;
    Context& context_;
    Separation separation_;
    Cover cover_;
    // A vertex's last LP value plus the weight that it lacks; and that clipped to 0..1.
    std::vector<float> unclipped_, clipped_;
    // A merged vertex moves as the mean of its twins would. For a fixed vertex this is 0.
    std::vector<float> inverse_weight_;
    // For each class, how much its weight changes for a violation of 1.
    std::vector<float> step_sizes_;
    std::vector<float> lack_;
};

}  // namespace wc2club
