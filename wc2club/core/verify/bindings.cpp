// Makes the checks of a club a Python module, for wc2club/verify/__init__.py.
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "checks.hpp"

namespace nb = nanobind;
using namespace wc2club::verify;

namespace {

template <class T>
using Buffer = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

Lists as_lists(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets) {
    return {{offsets.data(), offsets.size()}, {targets.data(), targets.size()}};
}

// The GIL is kept. Running Python code lets other threads have their turn.
std::function<void()> with_signals(const nb::callable& checkpoint) {
    return [checkpoint] {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        checkpoint();
    };
}

}  // namespace

NB_MODULE(_verify, module) {
    module.def("degrees_within", [](const Buffer<std::int64_t>& offsets, const Buffer<int>& targets,
                                    const std::vector<int>& vertices) {
        return degrees_within(as_lists(offsets, targets), vertices);
    });

    module.def("find_far_pair_in_clusters",
               [](const Buffer<std::int64_t>& offsets, const Buffer<int>& targets,
                  const Clusters& clusters, int s, const nb::callable& checkpoint) {
                   return find_far_pair_in_clusters(as_lists(offsets, targets), clusters, s,
                                                    with_signals(checkpoint));
               });

    nb::class_<Club>(module, "Club")
        .def("__init__",
             [](Club* club, const Buffer<std::int64_t>& offsets, const Buffer<int>& targets,
                const std::vector<int>& vertices, int twins, const nb::callable& checkpoint) {
                 new (club)
                     Club(as_lists(offsets, targets), vertices, twins, with_signals(checkpoint));
             })
        .def("in_graph", &Club::in_graph)
        .def("adjacent", &Club::adjacent)
        .def("count_common", &Club::count_common)
        .def("count_paths", &count_paths)
        .def("find_pair_short_of_neighbours", &find_pair_short_of_neighbours)
        .def("find_far_pair", &find_far_pair)
        .def("find_pair_short_of_paths", &find_pair_short_of_paths)
        .def("find_vertex_short_of_triangles", &find_vertex_short_of_triangles)
        .def("without_weak_edges", &without_weak_edges)
        .def("find_small_cut", &find_small_cut);
}
