// The Python face of the kernel. Arrays are C-contiguous, of the exact type, and never copied.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <bit>
#include <chrono>

#include "columns.hpp"
#include "decimal.hpp"
#include "jack_row.hpp"
#include "jack_table.hpp"
#include "littlewood.hpp"
#include "objects.hpp"
#include "walk.hpp"

static_assert(std::endian::native == std::endian::little, "limbs are read as little-endian bytes");

namespace nb = nanobind;
using namespace nb::literals;

namespace rimhook {
namespace {

template <class Item>
using Array = nb::ndarray<Item, nb::c_contig, nb::device::cpu>;
using Released = nb::call_guard<nb::gil_scoped_release>;
using Primes = std::vector<std::int64_t>;

template <class Item>
std::span<Item> flat(const Array<Item>& array) {
    return {array.data(), array.size()};
}

template <class Item>
std::span<const Limb> limbs_in(const Array<Item>& array) {
    return {reinterpret_cast<const Limb*>(array.data()), array.size()};
}

std::span<Limb> limbs_out(const Array<std::int64_t>& array) {
    return {reinterpret_cast<Limb*>(array.data()), array.size()};
}

// The length of the last axis, which holds the limbs of one integer.
template <class Item>
int limb_count(const Array<Item>& array) {
    require(array.ndim() >= 1 && array.shape(array.ndim() - 1) >= 1, "an integer needs a limb");
    return static_cast<int>(array.shape(array.ndim() - 1));
}

// A flag that ends the kernel calls of the worker threads that watch it.
struct Stop {
    std::shared_ptr<std::atomic<bool>> flag = std::make_shared<std::atomic<bool>>(false);
};

thread_local std::shared_ptr<std::atomic<bool>> watched;

nb::object quick_character(nb::handle shape, nb::handle cycle_type) {
    std::array<int, small_character_limit> rows, cycles;
    int cells = 0, points = 0;
    const int height = read_small(shape, rows, cells),
              count = read_small(cycle_type, cycles, points);
    if (height < 0 || count < 0 || cells != points) return nb::none();
    const auto la = std::span(rows).first(height), mu = std::span(cycles).first(count);
    if (!std::ranges::is_sorted(la, std::greater{})) return nb::none();
    std::ranges::sort(mu, std::greater{});
    const Int128 value = small_character(la, mu);
    return to_int(std::array{static_cast<Limb>(value), static_cast<Limb>(value >> 64)});
}

nb::tuple describe(const Tally& tally) {
    return nb::make_tuple(tally.entries, tally.zeros, tally.negative, tally.odd,
                          to_int(tally.minimum), to_int(tally.maximum), to_int(tally.total),
                          tally.squares);
}

using SourceArrays = std::tuple<std::int64_t, double, Array<const Rank>, Array<const Residue>>;

JackSource jack_source(const SourceArrays& arrays) {
    const auto& [prime, alpha, ranks, rows] = arrays;
    return {prime, alpha, flat(ranks), flat(rows)};
}

void bind_shapes(nb::module_& m) {
    nb::enum_<Kind>(m, "Kind")
        .value("ALL", Kind::all)
        .value("STRICT", Kind::strict)
        .value("ODD", Kind::odd);
    nb::class_<Shapes>(m, "Shapes")
        .def(nb::init<int, const Parts&, Kind>())
        .def("count", &Shapes::count)
        .def("rank", [](const Shapes& self, const Parts& parts) { return self.rank(parts); })
        .def("with_first_part_below",
             [](const Shapes& self, int size, int part) {
                 require(self.count(size) >= 0 && part >= 1, "a part is positive");
                 return self.fillings(0, size, part - 1);
             })
        .def("partitions",
             [](const Shapes& self, int size, Array<const Rank> ranks, nb::type_object type) {
                 const PartitionMaker make(type);
                 Parts parts;
                 return make_list(ranks.size(), [&](std::size_t i) {
                     self.unrank(size, ranks.data()[i], parts);
                     return make(parts);
                 });
             })
        .def(
            "conjugates",
            [](const Shapes& self, int size, Array<Rank> out) {
                conjugate_ranks(self, size, flat(out));
            },
            "size"_a, "out"_a.noconvert(), Released())
        .def(
            "statistics",
            [](const Shapes& self, int size, Array<std::uint8_t> lengths, Array<float> bits) {
                class_statistics(self, size, flat(lengths), flat(bits));
            },
            "size"_a, "lengths"_a.noconvert(), "bits"_a.noconvert(), Released())
        .def(
            "hook_sums",
            [](const Shapes& self, int size, Array<const double> weights, Array<double> out) {
                hook_sums(self, size, flat(weights), flat(out));
            },
            "size"_a, "weights"_a, "out"_a.noconvert(), Released())
        .def(
            "below",
            [](const Shapes& self, int size, Array<const Rank> ranks) {
                return shapes_below(self, size, flat(ranks));
            },
            Released());
}

void bind_tables(nb::module_& m) {
    nb::class_<ColumnBuilder>(m, "ColumnBuilder")
        .def(nb::init<Shapes, Shapes, bool, std::int64_t>())
        .def(
            "fill",
            [](ColumnBuilder& self, Array<const Rank> rows, Array<const Rank> columns,
               int entry_bytes, Array<std::uint8_t> out) {
                self.fill(flat(rows), flat(columns), entry_bytes,
                          std::as_writable_bytes(flat(out)));
            },
            "rows"_a, "columns"_a, "entry_bytes"_a, "out"_a.noconvert(), Released())
        .def("tally", [](ColumnBuilder& self, const std::vector<Array<const Rank>>& rows,
                         Array<const Rank> columns, int entry_bytes) {
            std::vector<Ranks> lists;
            for (const auto& list : rows) lists.push_back(flat(list));
            std::vector<Tally> tallies;
            {
                const nb::gil_scoped_release released;
                tallies = self.tally(lists, flat(columns), entry_bytes);
            }
            return make_list(tallies.size(), [&](std::size_t i) { return describe(tallies[i]); });
        });
    m.def("tally", [](Array<const std::int64_t> values) {
        Tally tally(limb_count(values));
        {
            const nb::gil_scoped_release released;
            tally.add(limbs_in(values));
        }
        return describe(tally);
    });

    using Term = std::tuple<int, int, int>;
    using Stage = std::tuple<int, std::vector<int>, std::vector<Term>>;
    nb::class_<JackLevel>(m, "JackLevel")
        .def("__init__",
             [](JackLevel* self, std::int64_t old_columns, const std::vector<Stage>& given) {
                 std::vector<JackLevel::Stage> stages;
                 for (const auto& [divisor, sources, terms] : given) {
                     stages.push_back({divisor, sources, {}});
                     for (const auto& [target, column, weight] : terms) {
                         stages.back().terms.push_back({target, column, weight});
                     }
                 }
                 new (self) JackLevel(old_columns, std::move(stages));
             })
        .def_ro("columns", &JackLevel::columns);
    m.def(
        "jack_step",
        [](const Shapes& shapes, int size, Array<const Rank> ranks, const JackLevel& level,
           const SourceArrays& source, Array<Residue> out) {
            jack_step(shapes, size, flat(ranks), level, jack_source(source), flat(out));
        },
        "shapes"_a, "size"_a, "ranks"_a, "level"_a, "source"_a, "out"_a.noconvert(), Released());
    m.def(
        "jack_finish",
        [](const Shapes& shapes, int size, Array<const Rank> ranks, const JackLevel& level,
           const std::vector<SourceArrays>& given, Array<const Residue> factors,
           Array<std::int64_t> out) {
            std::vector<JackSource> sources;
            for (const auto& arrays : given) sources.push_back(jack_source(arrays));
            jack_finish(shapes, size, flat(ranks), level, sources, flat(factors), limb_count(out),
                        limbs_out(out));
        },
        "shapes"_a, "size"_a, "ranks"_a, "level"_a, "sources"_a, "factors"_a, "out"_a.noconvert(),
        Released());
    nb::class_<PointedPartitions>(m, "PointedPartitions")
        .def(nb::init<int>(), Released())
        .def(
            "row",
            [](const PointedPartitions& self, const Parts& shape, std::int64_t prime, double alpha,
               Array<Residue> out) { self.row(shape, prime, alpha, flat(out)); },
            "shape"_a, "prime"_a, "alpha"_a, "out"_a.noconvert(), Released());
}

void bind_walks(nb::module_& m) {
    nb::class_<Lanes>(m, "Lanes")
        .def(nb::init<const Primes&>())
        .def(
            "multiply",
            [](const Lanes& self, Array<Residue> values, Array<const Residue> factors) {
                self.multiply(flat(values), flat(factors));
            },
            "values"_a.noconvert(), "factors"_a, Released())
        .def(
            "add_multiple",
            [](const Lanes& self, Array<Residue> total, Array<const Residue> values,
               Array<const Residue> scalar) {
                self.add_multiple(flat(total), flat(values), flat(scalar));
            },
            "total"_a.noconvert(), "values"_a, "scalar"_a, Released())
        .def(
            "dot",
            [](const Lanes& self, Array<const Residue> left, Array<const Residue> right,
               Array<Residue> out) { self.dot(flat(left), flat(right), flat(out)); },
            "left"_a, "right"_a, "out"_a.noconvert(), Released())
        .def(
            "inverse_centralizers",
            [](const Lanes& self, const Shapes& classes, int size, Array<const Rank> ranks,
               Array<Residue> out) {
                inverse_centralizers(classes, size, flat(ranks), self, flat(out));
            },
            "classes"_a, "size"_a, "ranks"_a, "out"_a.noconvert(), Released());
    nb::class_<PowerSums>(m, "PowerSums").def(nb::init<Shapes, const Primes&, std::int64_t>());
    nb::class_<Walk>(m, "Walk")
        .def("__init__",
             [](Walk* self, std::shared_ptr<PowerSums> sums, std::shared_ptr<Shapes> classes,
                int start_size, Array<const Residue> start, int dilation) {
                 require(sums && classes, "a walk needs its shapes");
                 new (self)
                     Walk(std::move(sums), std::move(classes), start_size, flat(start), dilation);
             })
        .def(
            "up",
            [](Walk& self, int degree, Array<const Rank> classes, Array<const Residue> coefficients,
               Array<Residue> total) {
                self.up(degree, flat(classes), flat(coefficients), flat(total));
            },
            "degree"_a, "classes"_a, "coefficients"_a, "total"_a.noconvert(), Released())
        .def(
            "down",
            [](Walk& self, int degree, Array<const Rank> classes, Array<const Residue> vector,
               Array<Residue> values) {
                self.down(degree, flat(classes), flat(vector), flat(values));
            },
            "degree"_a, "classes"_a, "vector"_a, "values"_a.noconvert(), Released());
    m.def("littlewood_richardson",
          [](const Parts& outer, const Parts& inner, const Parts& start, const Parts& bound,
             std::int64_t memory, nb::type_object type) {
              const PartitionMaker make(type);
              Contents found;
              {
                  const nb::gil_scoped_release released;
                  found = littlewood_richardson(outer, inner, start, bound, memory);
              }
              const std::size_t letters = found.letters;
              const nb::object shapes = make_list(found.parts.size() / letters, [&](std::size_t i) {
                  return make(std::span(found.parts).subspan(i * letters, letters));
              });
              return nb::make_tuple(shapes, to_ints(found.counts, found.limbs));
          });
    m.def("quick_character", &quick_character, "shape"_a.none(), "cycle_type"_a.none());
}

void bind_integers(nb::module_& m) {
    m.def(
        "lift",
        [](const Primes& primes, Array<Residue> digits, Array<std::int64_t> out) {
            Reconstruction(primes).lift(flat(digits), limb_count(out), limbs_out(out));
        },
        "primes"_a, "digits"_a.noconvert(), "out"_a.noconvert(), Released());
    m.def("to_ints", [](Array<const std::int64_t> values) {
        return to_ints(limbs_in(values), limb_count(values));
    });
    m.def("join_decimal", [](Array<const std::int64_t> values, std::string_view separator,
                             Array<const std::uint16_t> widths) {
        std::string text;
        {
            const nb::gil_scoped_release released;
            text = join_decimal(limbs_in(values), limb_count(values), separator, flat(widths));
        }
        return checked(PyUnicode_FromStringAndSize(text.data(), length(text)));
    });
    m.def(
        "combine",
        [](Array<const std::int64_t> coefficients, Array<const std::int64_t> weights,
           Array<std::int64_t> out) {
            combine(flat(coefficients), limbs_in(weights), limb_count(weights), limbs_out(out));
        },
        "coefficients"_a, "weights"_a, "out"_a.noconvert(), Released());
}

}  // namespace

// A worker looks at its flag. Any other thread lets Python run its signal handlers now and then.
void poll_interrupt() {
    if (watched) {
        if (*watched) throw std::runtime_error("the job was stopped");
        return;
    }
    using Clock = std::chrono::steady_clock;
    thread_local Clock::time_point last = Clock::now();
    if (Clock::now() - last < std::chrono::milliseconds(50)) return;
    const nb::gil_scoped_acquire acquired;
    last = Clock::now();
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace rimhook

NB_MODULE(_core, m) {
    using namespace rimhook;
    nb::set_leak_warnings(false);
    nb::class_<Stop>(m, "Stop")
        .def(nb::init<>())
        .def("set", [](Stop& self) { *self.flag = true; })
        .def("watch", [](const Stop& self) { watched = self.flag; });
    m.def("poll_interrupt", &poll_interrupt);
    m.def("best_vector_level", &best_level);
    m.def("set_vector_level", [](int level) {
        require(level >= 0 && level <= best_level(), "this processor lacks that vector level");
        active_level = level;
    });
    bind_shapes(m);
    bind_tables(m);
    bind_walks(m);
    bind_integers(m);
}
