// Makes the edge swaps a Python module. ../_rewire.pyi describes its functions.
#include <nanobind/ndarray.h>

#include <stdexcept>

#include "swaps.hpp"

namespace nb = nanobind;
using namespace wc2club::rewire;

namespace {

template <class T>
using Buffer = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// At most some tenths of a second, on a graph that no cache holds.
constexpr std::uint64_t kStepsPerCheckpoint = 1 << 20;

template <class T>
nb::bytes as_bytes(const std::vector<T>& values) {
    return nb::bytes(values.data(), values.size() * sizeof(T));
}

nb::bytes rewire(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets,
                 const nb::bytes& left, std::uint64_t steps, std::uint64_t seed,
                 std::uint64_t stream, const nb::callable& checkpoint) {
    const std::span<const char> marks(left.c_str(), left.size());
    if (!marks.empty() && marks.size() + 1 != offsets.size()) {
        throw std::invalid_argument("the sides do not fit the graph");
    }
    std::vector<int> sorted;
    {
        const nb::gil_scoped_release release;
        Swapper swapper({offsets.data(), offsets.size()}, {targets.data(), targets.size()}, marks);
        Random random(seed, stream);
        for (; steps > kStepsPerCheckpoint; steps -= kStepsPerCheckpoint) {
            swapper.walk(kStepsPerCheckpoint, random);
            const nb::gil_scoped_acquire acquire;
            checkpoint();
        }
        swapper.walk(steps, random);
        sorted = swapper.sorted_targets();
    }
    return as_bytes(sorted);
}

}  // namespace

NB_MODULE(_rewire, module) {
    module.def("rewire", &rewire);
    module.def("left_ends",
               [](const Buffer<std::int64_t>& ends, std::size_t n, std::int64_t first) {
                   return as_bytes(left_ends({ends.data(), ends.size()}, n, first));
               });
}
