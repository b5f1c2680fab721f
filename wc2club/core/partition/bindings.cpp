// Makes the partition search a Python module. ../_partition.pyi describes it.
#include <nanobind/ndarray.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "exact.hpp"
#include "search.hpp"

namespace nb = nanobind;
using namespace wc2club::partition;

namespace {

template <class T>
using Buffer = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using ShouldStop = std::function<bool()>;

Graph as_graph(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets) {
    return {{offsets.data(), offsets.size()}, {targets.data(), targets.size()}};
}

Vertices components(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets) {
    const Graph graph = as_graph(offsets, targets);
    Meter meter([] { return false; });
    Bfs bfs(graph, meter);
    Vertices lowest(graph.n(), kUnplaced);
    for (int v = 0; v < graph.n(); ++v) {
        if (lowest[v] != kUnplaced) continue;
        for (const int w : bfs.run({&v, 1}, graph.n(), [](int) { return true; })) lowest[w] = v;
    }
    return lowest;
}

Vertices first_partition(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets, int s) {
    const Graph graph = as_graph(offsets, targets);
    return nearest_centres(graph, s, greedy_centres(graph, s));
}

Vertices polished(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets, int s,
                  const Vertices& cluster_of, ShouldStop should_stop) {
    Meter meter(std::move(should_stop));
    Clusters clusters(as_graph(offsets, targets), s, meter);
    clusters.assign(cluster_of);
    try {
        clusters.polish();
    } catch (const Stopped&) {  // It is a partition after every move.
    }
    return clusters.all();
}

void open_search(Search* place, const Buffer<std::int64_t>& offsets, const Buffer<int>& targets,
                 int s, std::uint64_t seed, const Vertices& start, ShouldStop should_stop) {
    new (place) Search(as_graph(offsets, targets), s, seed, start, std::move(should_stop));
}

void run(Search& search, std::int64_t work, int bound) {
    try {
        search.run(work, bound);
    } catch (const Stopped&) {  // The caller's `should_stop` knows.
    }
}

int exactly(const Buffer<std::int64_t>& offsets, const Buffer<int>& targets, int s) {
    const Graph graph = as_graph(offsets, targets);
    if (graph.n() > kMostForExact) throw std::invalid_argument("the graph is too large");
    return fewest_clubs(graph, s);
}

}  // namespace

NB_MODULE(_partition, module) {
    using Release = nb::call_guard<nb::gil_scoped_release>;
    module.def("components", &components);
    module.def("first_partition", &first_partition);
    module.attr("MOST_FOR_EXACT") = kMostForExact;
    module.def("fewest_clubs", &exactly);
    module.def("polished", &polished, Release());
    nb::class_<Search>(module, "Search")
        .def("__init__", &open_search, nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
        .def("run", &run, Release())
        .def_prop_ro("count", &Search::count)
        .def_prop_ro("work", &Search::work)
        .def("cluster_of", &Search::cluster_of);
}
