// Where a segment meets the line, or in 3D the plane, of one side of a box.
#pragma once

#include "../core/outcode.hpp"
#include "box_exact.hpp"

namespace halfspace::detail {

/// The side is the one with outcode bit `side`; exactly one end must be beyond it, and the segment must
/// not need care. There is no result if the point is so near another side that rounding could give it
/// the wrong outcode.
template <Position P, int N, Real T>
HALFSPACE_INLINE std::optional<P> meet_side(const P& a, const P& b, const Box<N, T>& box, int side) {
    const auto axis = static_cast<glm::length_t>(side / 2);
    const T bound = (side % 2 == 0 ? box.lo : box.hi)[axis];
    if (b[axis] == bound) {
        return b;
    }
    const T t = (bound - a[axis]) / (b[axis] - a[axis]);
    P p = a;
    bool sure = true;
    for_each_axis<N>([&](auto i) {
        const T step = at<i>(b) - at<i>(a);
        if (i == side / 2) {
            at<i>(p) = bound;
        } else if (step != 0) {
            at<i>(p) += product(t, step);
            const T room = lesser(std::abs(at<i>(p) - at<i>(box.lo)), std::abs(at<i>(p) - at<i>(box.hi)));
            sure &= is_finite(at<i>(p)) && room > 2 * parameter_margin<T> * std::abs(step);
        }
    });
    return sure ? std::optional(p) : std::nullopt;
}

} // namespace halfspace::detail
