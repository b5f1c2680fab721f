// Makes the parsers a Python module, for wc2club/graphs. ../_text.pyi describes its functions.
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <memory>

#include "metis.hpp"
#include "pairs.hpp"
#include "scanner.hpp"
#include "table.hpp"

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

template <class T>
std::span<T> as_span(const Buffer<T>& buffer) {
    return {buffer.data(), buffer.size()};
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
    constexpr std::chrono::milliseconds kInterval(25);  // too short for a person to notice
    thread_local Clock::time_point next;
    if (Clock::now() < next) return;
    const nb::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    python_checkpoint();
    next = Clock::now() + kInterval;
}

nb::bytes to_bytes(std::string_view text) { return nb::bytes(text.data(), text.size()); }

nb::object to_line(const std::optional<TableScan::Line>& line) {
    return line ? nb::object(nb::make_tuple(line->first, to_bytes(line->second))) : nb::none();
}

nb::list take_rows(Splitter& splitter, std::size_t most) {
    nb::list rows;
    std::string joined;
    for (const Row* row = nullptr; most > 0 && (row = splitter.next());) {
        joined.clear();
        for (const Cell& cell : row->cells) joined.append(cell.text) += '\0';
        rows.append(nb::make_tuple(row->line, to_bytes(row->text), to_bytes(joined)));
        most -= row->kind == LineKind::kRow;
    }
    return rows;
}

// From None, or from the column, the least weight and a function that the caller keeps alive.
std::optional<Threshold> to_threshold(nb::handle given) {
    if (given.is_none()) return std::nullopt;
    const nb::handle function = nb::object(given[2]);
    const auto keeps = [function](std::int64_t line, std::string_view cell, std::string_view text) {
        const nb::gil_scoped_acquire acquire;
        return nb::cast<bool>(function(line, to_bytes(cell), to_bytes(text)));
    };
    return Threshold{nb::cast<std::size_t>(given[0]), nb::cast<double>(given[1]), keeps};
}

void bind_tables(nb::module_& module) {
    nb::class_<Splitter>(module, "Splitter")
        .def("__init__",
             [](Splitter* self, char delimiter, bool tags_are_names, bool keeps_strays) {
                 new (self) Splitter({delimiter, tags_are_names, keeps_strays});
             })
        .def("feed", [](Splitter& self, const nb::bytes& piece) { self.feed(text_from(piece, 0)); })
        .def("rows", take_rows);

    using Range = std::pair<std::size_t, std::size_t>;
    using Words = std::vector<std::string>;
    nb::class_<TableScan>(module, "TableScan")
        .def(
            "__init__",
            [](TableScan* self, char delimiter, bool tags_are_names, bool keeps_strays,
               std::int64_t first_line, std::size_t source, std::size_t target, bool lists,
               bool two_sides, Range sampled, Words header, Words missing,
               std::vector<std::size_t> more_targets, bool skips_blanks, nb::handle threshold) {
                new (self)
                    TableScan({delimiter, tags_are_names, keeps_strays},
                              {first_line, source, target, lists, two_sides, sampled.first,
                               sampled.second, std::move(header), std::move(missing),
                               std::move(more_targets), skips_blanks, to_threshold(threshold)});
            },
            "delimiter"_a, "tags_are_names"_a, "keeps_strays"_a, "first_line"_a, "source"_a,
            "target"_a, "lists"_a = false, "two_sides"_a = false, "sampled"_a = Range(),
            "header"_a = Words(), "missing"_a = Words(),
            "more_targets"_a = std::vector<std::size_t>(), "skips_blanks"_a = false,
            "threshold"_a.none() = nb::none())
        .def("feed",
             [](TableScan& self, const nb::bytes& piece) {
                 const auto text = text_from(piece, 0);
                 without_gil([&] { self.feed(text); });
             })
        .def("ends",
             [](TableScan& self) {
                 static Id none;  // a buffer needs an address even when it is empty
                 const auto ends = self.ends.all();
                 using View = nb::ndarray<nb::memview, Id, nb::ndim<1>>;
                 return View(ends.empty() ? &none : ends.data(), {ends.size()}, nb::find(self))
                     .cast();
             })
        .def("names", [](TableScan& self) { return to_bytes(self.names.joined()); })
        .def("name_line",
             [](TableScan& self, std::size_t name) { return self.name_lines.at(name); })
        .def("sample",
             [](TableScan& self, std::size_t column) {
                 static const Sample none;
                 const Sample& sample = column < self.samples.size() ? self.samples[column] : none;
                 return nb::make_tuple(sample.level(), to_bytes(sample.names().joined()));
             })
        .def_ro("rows", &TableScan::rows)
        .def_ro("sampled", &TableScan::sampled)
        .def_ro("incomplete", &TableScan::incomplete)
        .def_ro("weighed", &TableScan::weighed)
        .def_ro("has_quoted_name", &TableScan::has_quoted_name)
        .def_ro("has_bare_name", &TableScan::has_bare_name)
        .def_ro("widths", &TableScan::widths)
        .def_ro("last_width", &TableScan::last_width)
        .def_ro("last_line", &TableScan::last_line)
        .def_prop_ro("loops", [](TableScan& self) { return self.ends.loops - self.lone; })
        .def_prop_ro("repeats", [](TableScan& self) { return self.ends.repeats; })
        .def_prop_ro("first_short", [](TableScan& self) { return to_line(self.first_short); })
        .def_prop_ro("first_tagged", [](TableScan& self) { return to_line(self.first_tagged); });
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
            Csr csr = without_gil(
                [&] { return induced(as_span(offsets), as_span(targets), as_span(vertices)); });
            return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)));
        });

    module.def("parse_metis", [](const nb::bytes& data) {
        const auto text = text_from(data, 0);
        MetisGraph graph = without_gil([&] { return parse_metis(text); });
        Csr& csr = graph.csr;
        return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)),
                              csr.loops, csr.repeats, graph.weighted);
    });

    module.def("metis_values", [](const nb::bytes& data) {
        const auto text = text_from(data, 0);
        MetisGraph graph = without_gil([&] { return parse_metis(text, true); });
        return nb::make_tuple(to_view(std::move(graph.entries.ends)),
                              to_bytes(graph.entries.values), to_bytes(graph.vertex_values),
                              graph.has_sizes);
    });

    module.def(
        "parse_edge_lines",
        [](const nb::bytes& data, std::size_t start, std::int64_t line, std::string_view tags,
           std::string_view skipped, Id low, Id high, bool keep_values) {
            const auto text = text_from(data, start);
            auto [ends, weighted, values] = without_gil([&] {
                return parse_edge_lines(text, {line, tags, skipped, low, high, keep_values});
            });
            return nb::make_tuple(to_view(std::move(ends)), weighted, to_bytes(values));
        },
        "data"_a, "start"_a, "line"_a, "tags"_a, "skipped"_a, "low"_a, "high"_a,
        "keep_values"_a = false);

    bind_tables(module);

    module.def("renumber", [](const Buffer<Id>& ends, const Buffer<const Id>& numbers) {
        without_gil([&] {
            for_each_paced(as_span(ends), [&](Id& end) {
                if (end < 0 || end >= static_cast<Id>(numbers.size())) throw nb::index_error();
                end = numbers.data()[end];
            });
        });
    });

    module.def("build_csr", [](const Buffer<const Id>& ends, Id n, Id first) {
        Csr csr = without_gil([&] { return build_csr(as_span(ends), n, first); });
        return nb::make_tuple(to_view(std::move(csr.offsets)), to_view(std::move(csr.targets)),
                              csr.loops, csr.repeats, csr.mutual);
    });

    module.def("rank_ids", [](const Buffer<Id>& ends) {
        return to_view(without_gil([&] { return rank_ids(as_span(ends)); }));
    });

    module.def("id_range", [](const Buffer<const Id>& ends) { return id_range(as_span(ends)); });
}
