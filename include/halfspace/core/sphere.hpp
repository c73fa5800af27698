// A ball, or in 2D a disc.
#pragma once

#include "vector.hpp"

namespace halfspace {

/// The points within `radius` of `center`. A negative radius makes it empty.
template <int N, Real T>
requires(N == 2 || N == 3) struct Sphere {
    Vec<N, T> center;
    T radius;

    bool operator==(const Sphere&) const = default;
};

template <Position P, std::convertible_to<typename P::value_type> R>
Sphere(P, R) -> Sphere<detail::length_of<P>, typename P::value_type>;

} // namespace halfspace
