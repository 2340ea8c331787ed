// The numbers that write one of h_n, e_n and p_n in products of another kind.
#pragma once

#include "sums/sum.hpp"

namespace rimhook {

// Of a partition of n with l parts and multiplicities m_i.
enum class Orders {
    sorted,  // 1
    all,     // l! / prod m_i!
    marked,  // n / l times that: the orders, each with one cell of its first part marked
};

// Every partition of a positive size, with the number of ways to order its parts.
Sum orderings(int size, Orders orders);

}  // namespace rimhook
