// Makes the checker a Python module, for wc2club/verify/proof.py.
//
// CMake builds it once for each instruction set, under the name WC2CLUB_MODULE.
#include <nanobind/ndarray.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "checker.hpp"

namespace nb = nanobind;

template <class T>
using Array = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

static void check(Array<std::int64_t> offsets, Array<int> targets, Reader& reader,
                  const Claim& claim, nb::callable checkpoint, const MemoryLimit& memory_limit) {
    const Graph graph{.vertex_count = static_cast<int>(offsets.size() - 1),
                      .offsets = offsets.data(),
                      .targets = targets.data()};
    Checker checker(graph, reader, [&] { checkpoint(); }, MemoryBudget(memory_limit));
    checker.check(claim);
}

NB_MODULE(WC2CLUB_MODULE, module) {
    nb::exception<Rejected>(module, "Rejected");
    nb::class_<Reader>(module, "Reader")
        .def(nb::init<std::function<std::string()>, Number>())
        .def_prop_ro("line", &Reader::line)
        .def_prop_ro("word", &Reader::word);
    nb::class_<Question>(module, "Question")
        .def_ro("model", &Question::model)
        .def_ro("t", &Question::t)
        .def_ro("s", &Question::s);
    nb::class_<Claim>(module, "Claim")
        .def_ro("checksum", &Claim::checksum)
        .def_ro("question", &Claim::question)
        .def_ro("containing", &Claim::containing)
        .def_ro("club", &Claim::club)
        .def_ro("bound", &Claim::bound);
    module.def("read_claim", &read_claim);
    module.def("check", &check);
#if defined(__x86_64__)
    module.attr("has_avx2") = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
#endif
}
