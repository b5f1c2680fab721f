// Keeps a certificate from using up the machine's memory.
//
// A valid proof may need large nodes, and many at once, so the format cannot limit them. The
// caller sets a limit instead, and the checker counts before it allocates.
#pragma once

#include <new>

#include "base.hpp"

// Given the bytes that the check needs, returns how many it may use. It is asked again only when
// those are not enough.
using MemoryLimit = std::function<Number(Number)>;

class MemoryBudget {
  public:
    explicit MemoryBudget(const MemoryLimit& limit) : limit_(&limit), allowed_(limit(0)) {}

    // What is left after spending this much. If that is more than there is, the certificate is not
    // shown to be wrong, so this throws `std::bad_alloc` and not `Rejected`.
    [[nodiscard]] MemoryBudget after_spending(Number bytes) const {
        MemoryBudget rest = *this;
        rest.spent_ += bytes;
        if (rest.spent_ > rest.allowed_) {
            rest.allowed_ = (*limit_)(rest.spent_);
        }
        if (rest.spent_ > rest.allowed_) {
            throw std::bad_alloc();
        }
        return rest;
    }

  private:
    const MemoryLimit* limit_;
    Number allowed_;
    Number spent_ = 0;
};
