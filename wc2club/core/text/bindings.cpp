#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string_view.h>

#include <chrono>
#include <memory>

#include "metis.hpp"
#include "pairs.hpp"
#include "scanner.hpp"

namespace nb = nanobind;
using namespace nb::literals;
using namespace wc2club::text;

namespace {

template <class T>
using Buffer = nb::ndarray<T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// Hands the vector's memory to Python without a copy, and without numpy.
template <class T>
nb::object to_view(std::vector<T>&& values) {
    auto owned = std::make_unique<std::vector<T>>(std::move(values));
    owned->reserve(1);  // a buffer needs an address even when it is empty
    const nb::capsule owner(owned.get(),
                            [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
    auto* vector = owned.release();
    return nb::ndarray<nb::memview, T, nb::ndim<1>>(vector->data(), {vector->size()}, owner).cast();
}

std::string_view text_from(const nb::bytes& data, std::size_t start) {
    return std::string_view(data.c_str(), data.size()).substr(start);
}

template <class Work>
auto without_gil(Work work) {
    const nb::gil_scoped_release release;
    return work();
}

// Never released: the module lives as long as the interpreter.
nb::handle python_checkpoint;

// Taking the GIL can mean waiting for it, so most checkpoints only look at the clock.
void call_python_checkpoint() {
    using Clock = std::chrono::steady_clock;
    thread_local Clock::time_point next;
    if (Clock::now() < next) return;
    const nb::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    python_checkpoint();
    next = Clock::now() + std::chrono::milliseconds(25);
}

}  // namespace

NB_MODULE(_text, module) {
    const nb::exception<ParseError> parse_error(module, "ParseError", PyExc_ValueError);
    module.attr("MAX_VERTICES") = kMaxVertices;

    module.def("set_checkpoint", [](const nb::callable& function) {
        python_checkpoint = function.inc_ref();
        on_checkpoint = call_python_checkpoint;
    });

    module.def(
        "induced", [](const Buffer<const std::int64_t>& offsets,
                      const Buffer<const Vertex>& targets, const Buffer<const Id>& vertices) {
            Csr csr = without_gil([&] {
                return induced({offsets.data(), offsets.size()}, {targets.data(), targets.size()},
                               {vertices.data(), vertices.size()});
            });
            return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)));
        });

    module.def("parse_metis", [](const nb::bytes& data) {
        const auto text = text_from(data, 0);
        auto [csr, weighted] = without_gil([&] { return parse_metis(text); });
        return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)),
                              csr.loops, csr.repeats, weighted);
    });

    module.def(
        "parse_edge_lines",
        [](const nb::bytes& data, std::size_t start, std::int64_t line, std::string_view tags,
           std::string_view skipped, Id low, Id high) {
            const auto text = text_from(data, start);
            auto [ends, weighted] = without_gil(
                [&] { return parse_edge_lines(text, {line, tags, skipped, low, high}); });
            return nb::make_tuple(to_view(std::move(ends)), weighted);
        },
        "data"_a, "start"_a, "line"_a, "tags"_a, "skipped"_a, "low"_a, "high"_a);

    module.def("parse_plain_table", [](const nb::bytes& data, std::size_t start, char delimiter,
                                       int width, int source, int target) {
        const auto text = text_from(data, start);
        auto ends = without_gil(
            [&] { return parse_plain_table(text, {delimiter, width, source, target}); });
        return ends ? to_view(std::move(*ends)) : nb::object(nb::none());
    });

    module.def("build_csr", [](const Buffer<const Id>& ends, Id n, Id first) {
        Csr csr = without_gil([&] { return build_csr({ends.data(), ends.size()}, n, first); });
        return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)),
                              csr.loops, csr.repeats, csr.mutual);
    });

    module.def("rank_ids", [](const Buffer<Id>& ends) {
        return to_view(without_gil([&] { return rank_ids({ends.data(), ends.size()}); }));
    });

    module.def("id_range", [](const Buffer<const Id>& ends) {
        const auto [low, high] = id_range({ends.data(), ends.size()});
        return nb::make_tuple(low, high);
    });
}
