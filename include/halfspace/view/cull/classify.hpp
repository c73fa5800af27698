// Conservative plane tests of points, spheres, boxes and oriented boxes.
#pragma once

#include "../../core/classify.hpp"
#include "bounds.hpp"
#include "frustum.hpp"

namespace halfspace {

/// The planes to test at the root of a hierarchy.
inline constexpr Outcode all_planes = ~beyond::non_finite;

/// Where bounds lie, and which planes whatever they hold must still be tested against.
struct Classified {
    Side side;
    /// Plane i has bit i, as in an Outcode. Zero unless `side` is Side::crossing.
    Outcode crossed;

    bool operator==(const Classified&) const = default;
};

namespace detail {

/// The margin of a plane test, in roundings of the largest coordinate. A unit normal weighs three
/// coordinates by at most sqrt(3) together. The test rounds 13 times, and a frustum's plane is within
/// 10 roundings of its matrix's: 40 in all.
inline constexpr int cull_roundings = 64;

/// Bounds as the tests see them: a centre, and how far they reach from it.
template <Real T>
struct Extent {
    Vec<3, T> center;
    /// No coordinate, nor any term summed to make one, is larger. Not finite if the bounds are not.
    T size;
    bool empty;

    /// Infinite where a distance could overflow, which makes every plane crossed.
    [[nodiscard]] HALFSPACE_INLINE T margin(T normal_length) const {
        const T scale = product(product(size + least_normal<T>, normal_length), T{4});
        return product(scale, cull_roundings * roundoff<T> / 4) + least_normal<T>;
    }

    HALFSPACE_INLINE void require_finite(bool finite) {
        size = finite ? size : std::numeric_limits<T>::infinity();
    }
};

template <Real T>
struct SphereExtent : Extent<T> {
    T radius;

    [[nodiscard]] HALFSPACE_INLINE T reach(const Vec<3, T>& /*normal*/, T normal_length) const {
        return product(radius, normal_length);
    }
};

template <Real T>
struct BoxExtent : Extent<T> {
    Vec<3, T> half;

    /// How far each half edge goes along `normal`.
    [[nodiscard]] HALFSPACE_INLINE Vec<3, T> along(const Vec<3, T>& normal) const {
        return Vec<3, T>(product(normal.x, half.x), product(normal.y, half.y), product(normal.z, half.z));
    }

    [[nodiscard]] HALFSPACE_INLINE T reach(const Vec<3, T>& normal, T /*normal_length*/) const {
        return detail::dot(magnitudes(normal), half);
    }
};

template <Real T>
struct OrientedExtent : Extent<T> {
    std::array<Vec<3, T>, 3> half;

    [[nodiscard]] HALFSPACE_INLINE Vec<3, T> along(const Vec<3, T>& normal) const {
        return Vec<3, T>(detail::dot(normal, half[0]), detail::dot(normal, half[1]),
                         detail::dot(normal, half[2]));
    }

    [[nodiscard]] HALFSPACE_INLINE T reach(const Vec<3, T>& normal, T /*normal_length*/) const {
        const Vec<3, T> parts = magnitudes(along(normal));
        return parts.x + parts.y + parts.z;
    }
};

template <Real T>
HALFSPACE_INLINE SphereExtent<T> extent_of(const Sphere<3, T>& sphere) {
    const T size = largest_magnitude(sphere.center) + sphere.radius;
    const bool numbers = same_place(sphere.center, sphere.center);
    SphereExtent<T> extent{{sphere.center, size, sphere.radius < 0 && numbers}, sphere.radius};
    extent.require_finite(is_finite(sphere.center));
    return extent;
}

template <RealVertex V>
requires(dimension_of<V> == 3) HALFSPACE_INLINE SphereExtent<ScalarOf<V>> extent_of(const V& vertex) {
    return extent_of(Sphere<3, ScalarOf<V>>{xyz(position(vertex)), 0});
}

template <Real T>
HALFSPACE_INLINE BoxExtent<T> extent_of(const Box<3, T>& box) {
    const T size = greater(largest_magnitude(box.lo), largest_magnitude(box.hi));
    BoxExtent<T> extent{{middle_of(box), size, is_inverted(box)},
                        scaled(box.hi, T{0.5}) - scaled(box.lo, T{0.5})};
    extent.require_finite(is_finite(extent.center));
    return extent;
}

template <Real T>
HALFSPACE_INLINE OrientedExtent<T> extent_of(const OrientedBox<T>& oriented) {
    const BoxExtent<T> local = extent_of(oriented.box);
    OrientedExtent<T> extent{{xyz(transform(oriented.matrix, local.center)), 0, local.empty}, {}};
    Vec<3, T> terms = magnitudes(xyz(oriented.matrix[3]));
    for_each_axis<3>([&](auto j) {
        const Vec<3, T> axis = xyz(oriented.matrix[j]);
        extent.half[j] = scaled(axis, at<j>(local.half));
        terms = terms + scaled(magnitudes(axis),
                               std::abs(at<j>(local.center)) + std::abs(at<j>(local.half)) + least_normal<T>);
    });
    extent.size = largest_magnitude(terms);
    extent.require_finite(is_finite(terms));
    return extent;
}

/// With Unit, the planes must be finite and normalised.
template <bool Unit, class E, Real T>
HALFSPACE_INLINE Classified classify_extent(const E& extent, std::span<const Plane<3, T>> planes,
                                            Outcode tested) {
    if (extent.empty) {
        return {Side::outside, 0};
    }
    T margin = extent.margin(1);
    Outcode crossed = 0;
    for (std::size_t i = next_boundary(tested & all_planes, 0, planes.size()); i < planes.size();
         i = next_boundary(tested & all_planes, i + 1, planes.size())) {
        const Plane<3, T>& plane = planes[i];
        T normal_length = 1;
        if constexpr (!Unit) {
            if (!is_finite(plane.normal) || !is_finite(plane.offset)) {
                return {Side::outside, 0};
            }
            normal_length = detail::length(plane.normal) + least_normal<T>;
            margin = extent.margin(normal_length);
        }
        const T distance = detail::dot(plane.normal, extent.center) + plane.offset;
        const T reach = extent.reach(plane.normal, normal_length) + margin;
        if (distance < -reach) {
            return {Side::outside, 0};
        }
        crossed |= Outcode{!(distance > reach)} << lesser(i, beyond::plane_count);
    }
    return {crossed == 0 ? Side::inside : Side::crossing, crossed};
}

template <class B>
using BoundsScalar = decltype(extent_of(std::declval<const B&>()).size);

} // namespace detail

/// A 3D Sphere, Box or vertex, or an OrientedBox, in the scalar type T.
template <class B, class T>
concept BoundsIn = std::same_as<detail::BoundsScalar<B>, T>;

/// A Frustum, or a 3D Plane or ConvexRegion, in the scalar type of the bounds B.
template <class R, class B>
concept PlanesFor = std::same_as<detail::VolumeOf<R>, detail::PlanesVolume<3, detail::BoundsScalar<B>>>;

/// Tests only the planes in `planes`: pass all_planes for a root, and what a parent still crosses for
/// its children. The verdict is that of the call below, on those planes.
template <class B, PlanesFor<B> R>
[[nodiscard]] Classified classify(const B& bounds, const R& region,
                                  Outcode planes) requires(!VertexType<B> || requires { region.planes(); }) {
    return detail::classify_extent<std::same_as<R, Frustum<detail::BoundsScalar<B>>>>(
        detail::extent_of(bounds), detail::volume_of(region).planes, planes);
}

/// Outside if the bounds are surely beyond one plane, or empty. Inside if they are surely within all.
/// Otherwise crossing: so are bounds that rounding leaves in doubt, and those with a NaN or infinity.
template <class B, PlanesFor<B> R>
[[nodiscard]] Side classify(const B& bounds,
                            const R& region) requires(!VertexType<B> || requires { region.planes(); }) {
    return classify(bounds, region, all_planes).side;
}

} // namespace halfspace
