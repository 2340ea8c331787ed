#include "functions/littlewood.hpp"
#include "python/binding.hpp"

namespace rimhook {
namespace {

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

}  // namespace

void bind_functions(nb::module_& m) {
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

}  // namespace rimhook
