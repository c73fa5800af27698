// Cohen-Sutherland: outcodes accept or reject most segments at once, and say where to cut the rest.
// The outcodes themselves are public: see outcode() and the bits in halfspace::beyond.
#pragma once

#include "box_attributes.hpp"
#include "box_side.hpp"

namespace halfspace {
namespace detail {

template <Position P, int N, Real T>
std::optional<Segment<P>> cohen_sutherland_positions(const Segment<P>& whole, const Box<N, T>& box) {
    std::array ends{whole.a, whole.b};
    std::array codes{outcode(whole.a, box), outcode(whole.b, box)};

    // Each pass clears one side for good, because the outcodes are exact. So there are at most 2 N.
    for (int pass = 0; pass <= 2 * N; ++pass) {
        if ((codes[0] | codes[1]) == 0) {
            return Segment<P>{ends[0], ends[1]};
        }
        if ((codes[0] & codes[1]) != 0) {
            return std::nullopt;
        }
        if (pass == 0 && needs_care(whole.a, whole.b, box)) {
            break;
        }
        // Move an outside end to a side that it is beyond. Measuring on the whole segment keeps the
        // errors of successive cuts from adding up.
        const std::size_t outer = codes[0] != 0 ? 0 : 1;
        const std::optional<P> moved = meet_side(whole.a, whole.b, box, std::countr_zero(codes[outer]));
        if (!moved) {
            break;
        }
        ends[outer] = *moved;
        codes[outer] = outcode(*moved, box);
    }
    // A far end, or a cut next to a corner, where the textbook form bends the line or never ends.
    return clip_exactly(whole.a, whole.b, box);
}

} // namespace detail

/// The part of a segment inside a 2D or 3D box: clip() but for the last places of a cut.
template <int N, Real T, VertexIn<N, T> V>
[[nodiscard]] std::optional<Segment<V>> cohen_sutherland(const Segment<V>& segment, const Box<N, T>& box) {
    return detail::with_attributes(
        segment, detail::cohen_sutherland_positions(detail::positions_of(segment), box), box);
}

/// The part of a segment inside clip space. boundary_walk.hpp has this loop, which takes the outcode bits
/// in order and each at most once; it is what clip() runs there.
template <RealVertex V, detail::ClipSpaceFor<V> R>
[[nodiscard]] std::optional<Segment<V>> cohen_sutherland(const Segment<V>& segment, const R& space) {
    return detail::walk_segment(segment, detail::volume_of(space));
}

} // namespace halfspace
