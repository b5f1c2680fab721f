#include "names.hpp"

#include <stdexcept>

namespace wc2club::text {

Id Names::add(Slot& slot, const Name& name) {
    const Id number = size();
    if (number == kMaxVertices) throw std::length_error("too many vertices");
    slot = {name.key, static_cast<Vertex>(number), static_cast<std::uint32_t>(name.text.size())};
    text_.resize(starts_.back());
    starts_.push_back(text_.append(name.text).size() + 1);
    text_.append(9, '\0');  // the NUL after the name, and the eight bytes that `Name` may read
    if (2 * starts_.size() > slots_.size()) {
        std::vector<Slot> old(2 * slots_.size());
        old.swap(slots_);
        for_each_paced(std::span(old), [&](const Slot& moved) {
            if (moved.length == 0) return;
            std::size_t at = mix(moved.key);
            while (slots_[at & (slots_.size() - 1)].length != 0) ++at;
            slots_[at & (slots_.size() - 1)] = moved;
        });
    }
    return number;
}

void Sample::thin_out() {
    ++level_;
    Names kept;
    for (Id number = 0; number < names_.size(); ++number) {
        const Name name(names_[number]);
        if (std::countl_zero(name.hash) >= level_) kept.number(name);
    }
    names_ = std::move(kept);
}

}  // namespace wc2club::text
