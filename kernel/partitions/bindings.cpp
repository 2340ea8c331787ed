#include "partitions/shapes.hpp"
#include "python/binding.hpp"

namespace rimhook {

void bind_partitions(nb::module_& m) {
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

}  // namespace rimhook
