#include "python/binding.hpp"
#include "vectors/walk.hpp"

namespace rimhook {

void bind_vectors(nb::module_& m) {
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
    m.def(
        "lift",
        [](const Primes& primes, Array<Residue> digits, Array<std::int64_t> out) {
            Reconstruction(primes).lift(flat(digits), limb_count(out), limbs_out(out));
        },
        "primes"_a, "digits"_a.noconvert(), "out"_a.noconvert(), Released());
    m.def("to_ints", [](Array<const std::int64_t> values) {
        return to_ints(limbs_in(values), limb_count(values));
    });
}

}  // namespace rimhook
