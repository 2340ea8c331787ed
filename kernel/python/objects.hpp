// Python's integers, lists and partitions, made and read without going through Python code.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>

#include "base/wide.hpp"
#include "functions/small_character.hpp"

namespace rimhook {

namespace nb = nanobind;

inline nb::object checked(PyObject* object) {
    if (object == nullptr) throw nb::python_error();
    return nb::steal(object);
}

inline nb::object to_int(std::span<const Limb> limbs) {
    const Limb mask = sign_mask(limbs[0]);
    if (std::ranges::all_of(limbs.subspan(1), [&](Limb limb) { return limb == mask; })) {
        return checked(PyLong_FromLongLong(static_cast<long long>(limbs[0])));
    }
#if PY_VERSION_HEX >= 0x030D0000
    return checked(
        PyLong_FromNativeBytes(limbs.data(), limbs.size_bytes(), Py_ASNATIVEBYTES_LITTLE_ENDIAN));
#else
    const auto* const bytes = reinterpret_cast<const unsigned char*>(limbs.data());
    return checked(_PyLong_FromByteArray(bytes, limbs.size_bytes(), 1, 1));
#endif
}

template <class Make>
nb::object make_list(std::size_t count, Make&& make) {
    nb::object list = checked(PyList_New(0));
    for (std::size_t i = 0; i < count; ++i) {
        if (i % 65536 == 65535 && PyErr_CheckSignals() != 0) throw nb::python_error();
        if (PyList_Append(list.ptr(), make(i).ptr()) != 0) throw nb::python_error();
    }
    return list;
}

inline nb::object to_ints(std::span<const Limb> values, std::size_t limbs) {
    return make_list(values.size() / limbs,
                     [&](std::size_t i) { return to_int(values.subspan(i * limbs, limbs)); });
}

// Makes instances of a subclass of tuple that has no attributes of its own. They hold integers
// only, so the cycle collector need not visit the millions that a large result has.
class PartitionMaker {
  public:
    explicit PartitionMaker(const nb::type_object& type)
        : type_(reinterpret_cast<PyTypeObject*>(type.ptr())) {
        require(PyType_IsSubtype(type_, &PyTuple_Type) && type_->tp_dictoffset == 0 &&
                    type_->tp_basicsize == PyTuple_Type.tp_basicsize,
                "a plain subclass of tuple is expected");
    }

    nb::object operator()(std::span<const int> parts) const {
        while (!parts.empty() && parts.back() == 0) parts = parts.first(parts.size() - 1);
#if PY_VERSION_HEX >= 0x030E0000
        // Here a tuple caches its hash, which only its own constructor sets up.
        nb::object made = checked(PyTuple_New(length(parts)));
#else
        nb::object made = checked(type_->tp_alloc(type_, length(parts)));
#endif
        for (std::int64_t i = 0; i < length(parts); ++i) {
            PyTuple_SET_ITEM(made.ptr(), i, checked(PyLong_FromLong(parts[i])).release().ptr());
        }
#if PY_VERSION_HEX >= 0x030E0000
        made = checked(PyTuple_Type.tp_new(type_, nb::make_tuple(made).ptr(), nullptr));
#endif
        PyObject_GC_UnTrack(made.ptr());
        return made;
    }

  private:
    PyTypeObject* type_;
};

// Reads a list or tuple of positive built-in ints that has a small sum, and returns their number.
// Anything else gives -1, and is left to the full check in Python.
inline int read_small(nb::handle object, std::array<int, small_character_limit>& parts, int& size) {
    PyObject* const items = object.ptr();
    if (!PyList_CheckExact(items) && !PyTuple_Check(items)) return -1;
    const Py_ssize_t count = PySequence_Fast_GET_SIZE(items);
    size = 0;
    for (Py_ssize_t i = 0; i < count; ++i) {
        PyObject* const item = PySequence_Fast_GET_ITEM(items, i);
        int overflow = 0;
        const long part = PyLong_CheckExact(item) ? PyLong_AsLongAndOverflow(item, &overflow) : -1;
        if (part < 1 || part > small_character_limit - size) return -1;
        size += parts[i] = static_cast<int>(part);
    }
    return static_cast<int>(count);
}

}  // namespace rimhook
