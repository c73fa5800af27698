// Comparing with a worked example whose numbers are not exact in binary.
#pragma once

#include <halfspace/core/vector.hpp>

namespace support {

/// Within `roundings` unit roundoffs of T, relative to the wanted value or to 1 if that is greater.
template <halfspace::Real T>
bool is_near(T got, double wanted, double roundings = 8) {
    const double unit = static_cast<double>(std::numeric_limits<T>::epsilon()) / 2;
    return std::abs(static_cast<double>(got) - wanted) <= roundings * unit * std::fmax(1.0, std::abs(wanted));
}

template <halfspace::Position P>
bool is_near(const P& got, const glm::vec<P::length(), double>& wanted, double roundings = 8) {
    bool all = true;
    for (glm::length_t i = 0; i < P::length(); ++i) {
        all &= is_near(got[i], wanted[i], roundings);
    }
    return all;
}

} // namespace support
