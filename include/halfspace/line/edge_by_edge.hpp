// The brute-force method, kept as a yardstick: meet the line of every side in turn, and keep the points
// that lie on the box.
#pragma once

#include "box_attributes.hpp"
#include "box_side.hpp"

namespace halfspace {
namespace detail {

template <Position P, int N, Real T>
std::optional<Segment<P>> edge_by_edge_positions(const Segment<P>& whole, const Box<N, T>& box) {
    if (needs_care(whole.a, whole.b, box)) {
        return clip_exactly(whole.a, whole.b, box);
    }
    const Outcode code_a = outcode(whole.a, box);
    const Outcode code_b = outcode(whole.b, box);
    Segment<P> kept = whole;
    bool entered = code_a == 0;
    for (int side = 0; side < 2 * N; ++side) {
        if (((code_a ^ code_b) >> side & 1) == 0) {
            continue;
        }
        const std::optional<P> point = meet_side(whole.a, whole.b, box, side);
        if (!point) {
            return clip_exactly(whole.a, whole.b, box);
        }
        if (outcode(*point, box) == 0) {
            const bool entering = (code_a >> side & 1) != 0;
            (entering ? kept.a : kept.b) = *point;
            entered |= entering;
        }
    }
    return entered ? std::optional(kept) : std::nullopt;
}

} // namespace detail

/// The part of a segment inside a 2D or 3D box: clip() but for the last places of a cut.
template <int N, Real T, VertexIn<N, T> V>
[[nodiscard]] std::optional<Segment<V>> edge_by_edge(const Segment<V>& segment, const Box<N, T>& box) {
    return detail::with_attributes(segment,
                                   detail::edge_by_edge_positions(detail::positions_of(segment), box), box);
}

} // namespace halfspace
