// Makes the bounds on clique covers a Python module. ../_cover.pyi describes it.
#include <nanobind/ndarray.h>
#include <nanobind/stl/vector.h>

#include "kernel.hpp"
#include "near.hpp"
#include "weights.hpp"

namespace nb = nanobind;
using namespace wc2club::cover;

namespace {

using Offsets = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Targets = nb::ndarray<const int, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

Graph as_graph(const Offsets& offsets, const Targets& targets) {
    return {{offsets.data(), offsets.size()}, {targets.data(), targets.size()}};
}

Effort polling(const nb::callable& should_stop) {
    return Effort([&should_stop] {
        const nb::gil_scoped_acquire acquire;
        return nb::cast<bool>(should_stop());
    });
}

std::vector<WeightSearch> components(const Offsets& offsets, const Targets& targets, int s,
                                     const nb::callable& should_stop) {
    Effort effort = polling(should_stop);
    std::vector<WeightSearch> searches;
    for (NearGraph& component :
         kernel_components(near_graph(as_graph(offsets, targets), s, effort), effort)) {
        searches.emplace_back(std::move(component));
    }
    return searches;
}

std::int64_t improve(WeightSearch& search, const nb::callable& should_stop) {
    Effort effort = polling(should_stop);
    search.improve(effort);
    return effort.steps();
}

}  // namespace

NB_MODULE(_cover, module) {
    const nb::call_guard<nb::gil_scoped_release> without_gil;
    module.def("far_vertices", [](const Offsets& offsets, const Targets& targets, int s) {
        return far_vertices(as_graph(offsets, targets), s);
    });
    module.def("components", &components, without_gil);
    nb::class_<WeightSearch>(module, "Component")
        .def("improve", &improve, without_gil)
        .def_prop_ro("bound", &WeightSearch::bound)
        .def_prop_ro("finished", &WeightSearch::finished)
        .def_prop_ro("near", &WeightSearch::near)
        .def_prop_ro("size", &WeightSearch::size);
}
