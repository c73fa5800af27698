// Both sides of a convex polygon that a plane divides.
#pragma once

#include "../core/classify.hpp"
#include "triangle.hpp"

namespace halfspace {

namespace detail {

template <int N, Real T, RealVertex V, class Out>
void split_polygon(std::span<const V> polygon, const Plane<N, T>& plane, T tolerance, Out& inside,
                   Out& outside) {
    const Side side = classify(polygon, plane, tolerance);
    bool valid = polygon.size() >= 3;
    Ring<Corner<V>> ring;
    load_ring(ring, polygon, Provoking::first, [&](const V& vertex) {
        valid &= is_finite(signed_distance(vertex, plane));
        return Outcode{0};
    });
    if (!valid) {
        return;
    }
    const auto store = [&](Ring<Corner<V>>& part, Out& out) {
        tidy(part);
        store_ring(part, polygon[0], Provoking::first, out);
    };
    if (side != Side::crossing) {
        store(ring, side == Side::outside ? outside : inside);
        return;
    }

    const PlaneFace<N, T> face{plane};
    const auto distance = [&](const Corner<V>& corner) {
        const T d = face.distance(corner.vertex);
        return side_of(d, tolerance) == Side::on ? 0 : d;
    };
    Ring<Corner<V>> kept;
    Ring<Corner<V>> rest;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Corner<V>& a = ring[i];
        const Corner<V>& b = ring[(i + 1) % ring.size()];
        const T da = distance(a);
        const T db = distance(b);
        if (da >= 0) {
            kept.push_back(a);
        }
        if (da <= 0) {
            rest.push_back(a);
        }
        if (straddles(da, db)) {
            Corner<V> crossing = a;
            cut(crossing, face, a, da, b, db);
            kept.push_back(crossing);
            rest.push_back(crossing);
        }
    }
    store(kept, inside);
    store(rest, outside);
}

} // namespace detail

/// Divides a convex polygon. Cut vertices, and those on the plane, are in both halves with the same
/// bits. A polygon that lies in the plane goes to `inside` alone. Both halves are empty if a position or
/// the plane is not finite. Vertices within `tolerance`, in the units of signed_distance(), count as on
/// the plane and are not moved.
template <int N, Real T, VertexRange P>
requires VertexIn<ElementOf<P>, N, T>
[[nodiscard]] Halves<Polygon<ElementOf<P>>> split(const P& polygon, const Plane<N, T>& plane,
                                                  std::type_identity_t<T> tolerance = 0) {
    Halves<Polygon<ElementOf<P>>> halves;
    detail::split_polygon(std::span<const ElementOf<P>>(polygon), plane, tolerance, halves.inside,
                          halves.outside);
    return halves;
}

/// The same for a triangle, without allocating. One that is not divided comes back as it is.
template <int N, Real T, VertexIn<N, T> V>
[[nodiscard]] Halves<ClippedTriangle<V>> split(const Triangle<V>& triangle, const Plane<N, T>& plane,
                                               std::type_identity_t<T> tolerance = 0) {
    Halves<ClippedTriangle<V>> halves{ClippedTriangle<V>(), ClippedTriangle<V>()};
    const std::array vertices{triangle.a, triangle.b, triangle.c};
    auto& inside = detail::Access::vertices(halves.inside);
    auto& outside = detail::Access::vertices(halves.outside);
    const Side side = classify(vertices, plane, tolerance);
    const auto finite = [&](const V& vertex) { return detail::is_finite(signed_distance(vertex, plane)); };
    if (side == Side::crossing) {
        detail::split_polygon(std::span<const V>(vertices), plane, tolerance, inside, outside);
    } else if (finite(triangle.a) && finite(triangle.b) && finite(triangle.c)) {
        detail::keep_triangle(triangle, side == Side::outside ? outside : inside);
    }
    return halves;
}

} // namespace halfspace
