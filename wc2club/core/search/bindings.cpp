// The search as a Python module. CMake builds it once per instruction set, under WC2CLUB_MODULE.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <map>
#include <stdexcept>

#include "session.hpp"

namespace nb = nanobind;

namespace wc2club {
namespace {

template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

Csr as_graph(Array<std::int64_t> offsets, Array<Vertex> targets) {
    if (offsets.size() == 0 || offsets(offsets.size() - 1) != std::int64_t(targets.size())) {
        throw std::invalid_argument("the offsets do not fit the targets");
    }
    return {Vertex(offsets.size() - 1), offsets.data(), targets.data()};
}

void check(const Csr& graph, const std::vector<Vertex>& vertices) {
    for (Vertex v : vertices) {
        if (v < 0 || v >= graph.n) throw std::invalid_argument("a vertex is out of range");
    }
}

void check(const Csr& graph, const Request& request) {
    check(graph, request.containing);
    if (request.diameter < 2 || (request.diameter > 4 && request.requirements.paths > 1)) {
        throw std::invalid_argument("the search does not take this diameter");
    }
}

// Python names the mode by a string, since each build of this module would have its own enum.
void new_request(Request* place, std::string_view mode) {
    static const std::map<std::string_view, Mode> kModes{{"optimize", Mode::optimize},
                                                         {"presolve", Mode::presolve},
                                                         {"list_all", Mode::list_all},
                                                         {"list_witnesses", Mode::list_witnesses},
                                                         {"prove", Mode::prove}};
    const Mode named = kModes.at(mode);
    (new (place) Request)->mode = named;
}

Outcome solve_arrays(Array<std::int64_t> offsets, Array<Vertex> targets, const Request& request) {
    const Csr graph = as_graph(offsets, targets);
    check(graph, request);
    const nb::gil_scoped_release release;
    Incumbent incumbent(request.containing);
    return solve(graph, request, incumbent);
}

void open_session(Session* place, Array<std::int64_t> offsets, Array<Vertex> targets) {
    new (place) Session(as_graph(offsets, targets));
}

void limit_in(Session& session, const std::vector<Vertex>& vertices, int bound) {
    check(session.graph(), vertices);
    session.limit(vertices, bound);
}

Outcome solve_in(Session& session, const Request& request,
                 std::optional<std::vector<Vertex>> among) {
    check(session.graph(), request);
    if (among) check(session.graph(), *among);
    const nb::gil_scoped_release release;
    return session.solve(request, std::move(among));
}

// The best build of the search that this processor runs.
const char* best_instructions() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
        const bool has_avx512 =
            __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
            __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
            __builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vbmi2");
        return has_avx512 ? "avx512" : "avx2";
    }
#endif
    return "portable";
}

}  // namespace
}  // namespace wc2club

NB_MODULE(WC2CLUB_MODULE, module) {
    using namespace wc2club;
    nb::class_<Requirements>(module, "Requirements")
        .def_rw("paths", &Requirements::paths)
        .def_rw("edges_too", &Requirements::edges_too)
        .def_rw("degree", &Requirements::degree)
        .def_rw("connectivity", &Requirements::connectivity)
        .def_rw("cliques", &Requirements::cliques)
        .def_rw("vertex_triangles", &Requirements::vertex_triangles)
        .def_rw("edge_triangles", &Requirements::edge_triangles)
        .def_rw("percent", &Requirements::percent);
    nb::class_<Techniques>(module, "Techniques")
        .def_rw("heuristic", &Techniques::heuristic)
        .def_rw("global_reduction", &Techniques::global_reduction)
        .def_rw("partition_bound", &Techniques::partition_bound)
        .def_rw("fractional_bound", &Techniques::fractional_bound)
        .def_rw("inheritance", &Techniques::inheritance)
        .def_rw("specialization", &Techniques::specialization)
        .def_rw("helpers", &Techniques::helpers)
        .def_rw("twins", &Techniques::twins)
        .def_rw("pieces", &Techniques::pieces)
        .def_rw("hub_skipping", &Techniques::hub_skipping)
        .def_rw("refinement", &Techniques::refinement)
        .def_rw("support_branching", &Techniques::support_branching)
        .def_rw("aiming", &Techniques::aiming)
        .def_rw("waves", &Techniques::waves)
        .def_rw("forests", &Techniques::forests)
        .def_rw("detours", &Techniques::detours)
        .def_rw("sparse_backers", &Techniques::sparse_backers)
        .def_rw("eager", &Techniques::eager);
    nb::class_<Request>(module, "Request")
        .def("__init__", &new_request)
        .def_rw("requirements", &Request::requirements)
        .def_rw("diameter", &Request::diameter)
        .def_rw("containing", &Request::containing)
        .def_rw("known_club", &Request::known_club)
        .def_rw("known_bound", &Request::known_bound)
        .def_rw("floor", &Request::floor)
        .def_rw("visit", &Request::visit)
        .def_rw("write_proof", &Request::write_proof)
        .def_rw("threads", &Request::threads)
        .def_rw("techniques", &Request::techniques)
        .def_rw("time_limit", &Request::time_limit)
        .def_rw("poll", &Request::poll);
    nb::class_<Outcome>(module, "Outcome")
        .def_ro("club", &Outcome::club)
        .def_ro("upper_bound", &Outcome::upper_bound)
        .def_ro("is_complete", &Outcome::is_complete)
        .def_ro("out_of_memory", &Outcome::out_of_memory)
        .def_ro("threads", &Outcome::threads)
        .def_ro("survivors", &Outcome::survivors)
        .def_ro("work", &Outcome::work)
        .def_ro("nodes", &Outcome::nodes)
        .def_ro("kernels", &Outcome::kernels)
        .def_ro("first_lower_bound", &Outcome::first_lower_bound)
        .def_ro("heuristic_seconds", &Outcome::heuristic_seconds)
        .def_ro("reduction_seconds", &Outcome::reduction_seconds)
        .def_ro("search_seconds", &Outcome::search_seconds);
    nb::class_<Session>(module, "Session")
        .def("__init__", &open_session, nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
        .def("limit", &limit_in)
        .def("solve", &solve_in, nb::arg(), nb::arg().none());
    module.def("solve", &solve_arrays);
    module.def("best_instructions", &best_instructions);
}
