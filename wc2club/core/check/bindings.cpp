// The checker as a Python module. CMake builds it once per instruction set, under WC2CLUB_MODULE.
#include <nanobind/ndarray.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "checker.hpp"

namespace nb = nanobind;
template <class T>
using Numbers = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

NB_MODULE(WC2CLUB_MODULE, module) {
    nb::exception<Rejected>(module, "Rejected");
    nb::class_<Reader>(module, "Reader")
        .def(nb::init<std::function<std::string()>>())
        .def_ro("line", &Reader::line)
        .def_ro("word", &Reader::word);
    nb::class_<Claim>(module, "Claim")
        .def_ro("checksum", &Claim::checksum)
        .def_ro("model", &Claim::model)
        .def_ro("t", &Claim::t)
        .def_ro("s", &Claim::s)
        .def_ro("containing", &Claim::containing)
        .def_ro("club", &Claim::club)
        .def_ro("bound", &Claim::bound);
    module.def("read_claim", &read_claim);
    module.def("check", [](Numbers<std::int64_t> offsets, Numbers<int> targets, Reader& in,
                           const Claim& claim, nb::callable tick) {
        const Graph graph{int(offsets.size() - 1), offsets.data(), targets.data()};
        Checker(graph, in, [&] { tick(); }).check(claim);
    });
#if defined(__x86_64__)
    module.attr("has_avx2") = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
#endif
}
