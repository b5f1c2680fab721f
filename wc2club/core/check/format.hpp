// The numbers that belong to proof format 1, which docs/proofs.md defines.
//
// None of them is a tuning value. Stored certificates rely on them, so changing one makes a new
// format.
#pragma once

#include "base.hpp"

constexpr Number kFormat = 1;

// The rule Compatible neighbours applies to a vertex with fewer than this many times the minimum
// degree. The rule would be sound with any factor. But a certificate leaves out the steps that
// the rule makes needless, so with a smaller factor a valid certificate would be rejected.
constexpr Number kFewNeighborsFactor = 4;

// A charge in a `help` line is a fraction with this denominator.
constexpr Number kFullCharge = 256;

// The most digits of a number, so that it fits a `Number` with room to spare.
constexpr int kMaxDigits = 18;

// The most characters of a word. The longest in use is the checksum, with 64.
constexpr std::size_t kMaxWordLength = 80;

// The most blanks in a line, and so the most numbers. The longest line that a solver writes is
// `help`, with two numbers for a vertex. The rest is room for the club of another, larger graph,
// so that its certificate is still recognised as one.
constexpr Number max_blanks_in_line(Number vertex_count) { return 2 * vertex_count + (1 << 20); }

// The most vertices of an `all` step, whose node then takes 270 MB. The solver writes that step
// for at most 20,000, and `branch` steps for the others.
constexpr int kMaxVerticesInAll = 32'768;
