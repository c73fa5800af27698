// An axis-aligned box.
#pragma once

#include "vector.hpp"

namespace halfspace {

/// The points with lo <= p <= hi on every axis. A box of no width is valid, and a bound may be
/// infinite. An inverted box, or one with a NaN bound, is empty.
template <int N, Coordinate T>
requires(N == 2 || N == 3) struct Box {
    Vec<N, T> lo, hi;

    [[nodiscard]] constexpr bool empty() const {
        bool ordered = true;
        detail::for_each_axis<N>([&](auto i) { ordered &= detail::at<i>(lo) <= detail::at<i>(hi); });
        return !ordered;
    }

    bool operator==(const Box&) const = default;
};

template <Position P>
Box(P, P) -> Box<detail::length_of<P>, typename P::value_type>;

} // namespace halfspace
