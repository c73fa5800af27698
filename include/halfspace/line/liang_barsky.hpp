// Liang-Barsky: each side narrows the interval of t for which a + t * (b - a) is inside. The segment is
// rejected as soon as that is empty, and otherwise cut just once at each end.
#pragma once

#include "box_attributes.hpp"
#include "box_exact.hpp"

namespace halfspace {
namespace detail {

/// Where the way from a to b enters a box.
template <Real T>
struct BoxEntry {
    /// Negative while a is inside every side seen so far.
    T t = -1;
    int axis = 0;

    void meet(int side_axis, T outside_by, T step) {
        if (outside_by > 0) {
            const T crossing = outside_by / std::abs(step);
            axis = crossing > t ? side_axis : axis;
            t = greater(crossing, t);
        }
    }

    template <Position P, int N>
    [[nodiscard]] P point(const P& a, const P& b, const Box<N, T>& box) const {
        P p = a;
        if (t >= 0) {
            // The coordinate that the side fixes is left outside, for the clamp to put exactly on it.
            for_each_axis<N>([&](auto i) { at<i>(p) += product(i == axis ? 0 : t, at<i>(b) - at<i>(a)); });
        }
        return nearest_in(p, box);
    }
};

template <Position P, int N, Real T>
std::optional<Segment<P>> liang_barsky_positions(const Segment<P>& segment, const Box<N, T>& box) {
    const P& a = segment.a;
    const P& b = segment.b;
    if (is_apart(a, b, box)) {
        return std::nullopt;
    }
    if (needs_care(a, b, box)) {
        return clip_exactly(a, b, box);
    }
    // The interval is [in.t, 1 - out.t]: measuring the exit from b treats both ends alike.
    BoxEntry<T> in;
    BoxEntry<T> out;
    T length = 1;
    for (glm::length_t k = 0; k < P::length(); ++k) {
        in.meet(static_cast<int>(k), greater(box.lo[k] - a[k], a[k] - box.hi[k]), b[k] - a[k]);
        out.meet(static_cast<int>(k), greater(box.lo[k] - b[k], b[k] - box.hi[k]), b[k] - a[k]);
        length = 1 - (greater(in.t, T{0}) + greater(out.t, T{0}));
        if (length < -parameter_margin<T>) {
            return std::nullopt;
        }
    }
    if (length <= parameter_margin<T>) {
        // Too close to call: a touch, or a near miss.
        return clip_exactly(a, b, box);
    }
    return Segment<P>{in.point(a, b, box), out.point(b, a, box)};
}

} // namespace detail

/// The part of a segment inside a 2D or 3D box: clip() but for the last places of a cut.
template <int N, Real T, VertexIn<N, T> V>
[[nodiscard]] std::optional<Segment<V>> liang_barsky(const Segment<V>& segment, const Box<N, T>& box) {
    return detail::with_attributes(segment,
                                   detail::liang_barsky_positions(detail::positions_of(segment), box), box);
}

/// The part of a segment inside clip space. Outcodes reject first, and name the boundaries that matter.
template <RealVertex V, detail::ClipSpaceFor<V> R>
[[nodiscard]] std::optional<Segment<V>> liang_barsky(const Segment<V>& segment, const R& space) {
    const auto& volume = detail::volume_of(space);
    const Outcode code_a = volume.outcode(segment.a);
    const Outcode code_b = volume.outcode(segment.b);
    if ((code_a & code_b) != 0 || ((code_a | code_b) & beyond::non_finite) != 0) {
        return std::nullopt;
    }
    detail::Stretch<ScalarOf<V>> kept;
    for (Outcode left = (code_a | code_b) & volume.template cutting<V>(); left != 0; left &= left - 1) {
        const auto i = static_cast<std::size_t>(std::countr_zero(left));
        volume.template visit<V>(i, [&](const auto& side) {
            const auto place = detail::fraction_at(side, segment.a, side.distance(segment.a), segment.b,
                                                   side.distance(segment.b));
            (code_a >> i & 1) != 0 ? kept.enter(i, place) : kept.leave(i, place);
        });
        if (kept.empty()) {
            return std::nullopt;
        }
    }
    const Segment<V> result = detail::cut_to(segment, kept, volume);
    // What a guard band leaves may still be wholly beside the viewport.
    if (volume.guarded && (volume.outcode(result.a) & volume.outcode(result.b) & beyond::viewport) != 0) {
        return std::nullopt;
    }
    return result;
}

} // namespace halfspace
