// Coordinates within a plane.
#pragma once

#include "../core/plane.hpp"
#include "../view/cull/transform.hpp"

namespace halfspace {
namespace detail::solid {

/// The most planes of one call.
inline constexpr std::size_t most_planes = std::size_t{1} << 24;

/// The nearest finite vector of T.
template <Real T, Position P>
Vec<length_of<P>, T> narrowed(P p) {
    for_each_axis<length_of<P>>([&](auto i) {
        at<i>(p) = clamp(at<i>(p), -static_cast<double>(largest<T>), static_cast<double>(largest<T>));
    });
    return converted<T>(p);
}

/// The power of two that brings `magnitude` just under 1, so that products neither overflow nor vanish.
inline double unit_scale(double magnitude) {
    return std::ldexp(1.0, -clamp(Wide::of(magnitude).exponent, -1000, 1022));
}

} // namespace detail::solid

/// A right-handed frame of unit vectors whose u and v span a plane. Seen from the side that the normal
/// points to, u is right and v is up. For the normal +z they are exactly x and y.
template <Real T>
struct PlaneFrame {
    /// The point of the plane that is nearest to (0, 0, 0).
    Vec<3, T> origin;
    /// The first axis in the plane.
    Vec<3, T> u;
    /// The second axis in the plane.
    Vec<3, T> v;
    /// The plane's normal, at unit length.
    Vec<3, T> normal;

    /// Fails with non_finite or zero_normal.
    [[nodiscard]] static Result<PlaneFrame> from_plane(const Plane<3, T>& plane) {
        using Wider = Vec<3, double>;
        const Result<Plane<3, double>> unit =
            Plane<3, double>{detail::converted<double>(plane.normal), static_cast<double>(plane.offset)}
                .normalized();
        if (!unit) {
            return unit.error();
        }
        const Wider n = unit->normal;
        const bool upright = std::abs(n.y) > std::abs(n.x) && std::abs(n.y) > std::abs(n.z);
        const Wider across = upright ? Wider(n.y, -n.x, 0) : Wider(n.z, 0, -n.x);
        const Wider right = detail::divided(across, detail::length(across));
        const PlaneFrame frame{detail::converted<T>(detail::scaled(n, -unit->offset)),
                               detail::converted<T>(right), detail::converted<T>(detail::cross(n, right)),
                               detail::converted<T>(n)};
        return detail::is_finite(frame.origin) ? Result<PlaneFrame>(frame) : Error::non_finite;
    }

    /// The coordinates of p's projection onto the plane.
    [[nodiscard]] Vec<2, T> to_plane(const Vec<3, T>& p) const {
        const Vec<3, double> wide = detail::converted<double>(p);
        return detail::solid::narrowed<T>(Vec<2, double>(detail::dot(wide, detail::converted<double>(u)),
                                                         detail::dot(wide, detail::converted<double>(v))));
    }

    /// The point of the plane that has these coordinates.
    [[nodiscard]] Vec<3, T> to_space(const Vec<2, T>& p) const {
        return origin + detail::scaled(u, p.x) + detail::scaled(v, p.y);
    }

    /// Member by member.
    bool operator==(const PlaneFrame&) const = default;
};

} // namespace halfspace
