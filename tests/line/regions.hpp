// Seeded convex regions, clip spaces and segments for them.
#pragma once

#include "cases.hpp"
#include "vertices.hpp"

#include <halfspace/core/convex_region.hpp>
#include <halfspace/view/clip_space.hpp>

namespace lines {

/// Uniform, on a coarse grid, or scaled towards underflow or overflow; in 4D some have w <= 0.
enum class Spread { uniform, grid, extreme };

Ends make_ends(support::Random& random, Format format, Spread spread);

template <class P>
halfspace::Segment<P> make_segment(support::Random& random, Spread spread) {
    const Ends ends = make_ends(random, Format::of<P>(), spread);
    return {P(ends.a), P(ends.b)};
}

inline halfspace::Segment<Shaded> shaded(support::Random& random, const halfspace::Segment<glm::vec4>& s) {
    const auto distance = [&] { return random.uniform<float>(-1, 4); };
    return {{s.a, 0, 0, distance(), distance(), 7}, {s.b, 1, 1, distance(), distance(), 9}};
}

/// It holds the origin. Coefficients are multiples of 1/4 one time in two.
template <int N, class T>
halfspace::ConvexRegion<N, T> make_region(support::Random& random, std::size_t plane_count) {
    const bool grid = random.one_in(2);
    std::vector<halfspace::Plane<N, T>> planes;
    while (planes.size() < plane_count) {
        halfspace::Plane<N, T> plane{random.point<halfspace::Vec<N, T>>(-1, 1), random.uniform<T>(0.5, 1.5)};
        for (int k = 0; k < N && grid; ++k) {
            plane.normal[k] = std::round(plane.normal[k] * 4) / 4;
            plane.offset = 1;
        }
        if (plane.validate()) {
            planes.push_back(plane);
        }
    }
    return *halfspace::ConvexRegion<N, T>::from_planes(planes);
}

/// Any depth range and switches, and sometimes a scissor, a user plane or, if allowed, a guard band.
template <class T>
halfspace::ClipSpace<T> make_space(support::Random& random, bool may_guard) {
    auto space = halfspace::ClipSpace<T>(static_cast<halfspace::DepthRange>(random.below(3)))
                     .with_provoking(static_cast<halfspace::Provoking>(random.below(2)));
    space = space.with_near_clipping(!random.one_in(4));
    space = space.with_far_clipping(!random.one_in(4));
    space = random.one_in(3) ? *space.with_min_w(T{0.25}) : space;
    space = random.one_in(3) ? *space.with_scissor({0, 0, 100, 100}, {10, 30, 70, 45}) : space;
    space = random.one_in(3) ? *space.with_user_plane({random.point<halfspace::Vec<4, T>>(-1, 1), T{0.5}})
                             : space;
    return may_guard && random.one_in(3) ? *space.with_guard_band(T{1.5}) : space;
}

template <class R>
Planes planes_of(const R& region) {
    Planes planes;
    for (const auto& plane : region.planes()) {
        planes.push_back({widen(plane.normal), static_cast<double>(plane.offset)});
    }
    return planes;
}

/// The six faces that are switched on come first, then w, then the user's planes.
template <class T>
Planes planes_of(const halfspace::ClipSpace<T>& space) {
    Planes planes;
    for (int k = 0; k < 3; ++k) {
        Point axis(0);
        axis[k] = 1;
        if (k < 2 || space.near_clipping()) {
            planes.push_back({axis - Point(0, 0, 0, space.bounds().lo[k]), 0});
        }
        if (k < 2 || space.far_clipping()) {
            planes.push_back({Point(0, 0, 0, space.bounds().hi[k]) - axis, 0});
        }
    }
    planes.push_back({{0, 0, 0, 1}, -static_cast<double>(space.min_w())});
    for (const auto& plane : space.user_planes()) {
        planes.push_back({widen(plane.normal), static_cast<double>(plane.offset)});
    }
    return planes;
}

/// Says what is wrong with `got` as the part of a line among planes, or returns nothing. With the planes
/// moved in by `slack` the exact result must lie within it, and with them moved out it must lie within that.
std::string fault_among(const Planes& planes, const Ends& input, const std::optional<Ends>& got, double slack,
                        Extent extent = Extent::segment);

} // namespace lines
