// One segment against any region.
#pragma once

#include "boundary_walk.hpp"

namespace halfspace {

/// The part of a segment inside a plane, box, convex region or clip space, still running from a to b.
/// A touch is one point twice. There is no result if an end is not finite.
template <RealVertex V, RegionFor<V> R>
[[nodiscard]] std::optional<Segment<V>> clip(const Segment<V>& segment, const R& region) {
    return detail::walk_segment(segment, detail::volume_of(region));
}

} // namespace halfspace
