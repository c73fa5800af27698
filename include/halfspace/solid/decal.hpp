// Projecting a picture onto a mesh through a box.
#pragma once

#include "../core/convex_region.hpp"
#include "../view/cull/oriented_box.hpp"
#include "slice.hpp"

namespace halfspace {

/// The surface that a decal covers.
template <SolidVertex V>
struct Decal : Mesh<V> {
    /// For each vertex, its place in the box from 0 to 1: x and y are the UVs, and z can fade the decal.
    std::vector<Vec<3, ScalarOf<V>>> coordinates;
};

struct DecalOptions {
    /// Whether to cover triangles that face away from the projector, or are edge-on to it.
    bool back_faces = false;
};

namespace detail::solid {

/// The planes of an oriented box's lower sides, scaled so that the upper sides are at distance 1.
template <Real T>
Result<std::array<Plane<3, double>, 3>> box_rulers(const OrientedBox<T>& oriented) {
    const Vec<3, double> lo = converted<double>(oriented.box.lo);
    const Vec<3, double> size = converted<double>(oriented.box.hi) - lo;
    std::array<Vec<3, double>, 3> edges{};
    Vec<3, double> corner = converted<double>(xyz(oriented.matrix[3]));
    double most = 0;
    for_each_axis<3>([&](auto i) {
        const Vec<3, double> column = converted<double>(xyz(oriented.matrix[i]));
        edges[i] = scaled(column, at<i>(size));
        corner += scaled(column, at<i>(lo));
        most = greater(largest_magnitude(edges[i]), most);
    });
    if (!is_finite(corner) || !is_finite(edges[0]) || !is_finite(edges[1]) || !is_finite(edges[2])) {
        return Error::non_finite;
    }
    const double scale = unit_scale(most);
    std::array<Plane<3, double>, 3> rulers{};
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec<3, double> normal =
            detail::cross(scaled(edges[(i + 1) % 3], scale), scaled(edges[(i + 2) % 3], scale));
        const double height = detail::dot(normal, edges[i]);
        if (height == 0 || oriented.box.empty()) {
            return Error::no_volume;
        }
        rulers[i] = Plane<3, double>::through(corner, divided(normal, height));
    }
    return rulers;
}

/// Keeps the triangles whose fronts a projector looking along `view` lights, or all, and their vertices.
template <SolidVertex V>
void keep_lit(const Piece<V>& piece, const Vec<3, double>& view, bool all, Mesh<V>& lit) {
    std::vector<std::uint32_t> renamed(piece.vertices.size(), nil);
    for (std::size_t i = 0; i < piece.indices.size(); i += 3) {
        const std::span<const std::uint32_t> triangle = std::span(piece.indices).subspan(i, 3);
        const auto corner = [&](std::size_t k) {
            return converted<double>(position(piece.vertices[triangle[k]]));
        };
        const Vec<3, double> ab = corner(1) - corner(0);
        const Vec<3, double> ac = corner(2) - corner(0);
        const double scale = unit_scale(greater(largest_magnitude(ab), largest_magnitude(ac)));
        if (!all && !(detail::dot(detail::cross(scaled(ab, scale), scaled(ac, scale)), view) < 0)) {
            continue;
        }
        for (const std::uint32_t index : triangle) {
            if (renamed[index] == nil) {
                renamed[index] = static_cast<std::uint32_t>(lit.vertices.size());
                lit.vertices.push_back(piece.vertices[index]);
            }
            lit.indices.push_back(renamed[index]);
        }
    }
}

} // namespace detail::solid

/// The part of a mesh's surface inside a box that projects down its own -z axis, as a camera looks.
/// Fails with no_volume if the box is empty or flat, or as Slicer does.
template <SolidMesh M>
[[nodiscard]] Result<Decal<MeshVertex<M>>> project_decal(const M& mesh,
                                                         const OrientedBox<ScalarOf<MeshVertex<M>>>& box,
                                                         const DecalOptions& options = {}) {
    using V = MeshVertex<M>;
    using T = ScalarOf<V>;
    const Result<std::array<Plane<3, double>, 3>> rulers = detail::solid::box_rulers(box);
    if (!rulers) {
        return rulers.error();
    }
    std::array<Plane<3, T>, 6> planes{};
    for (std::size_t i = 0; i < 3; ++i) {
        const auto& [normal, offset] = (*rulers)[i];
        planes[2 * i] = {detail::converted<T>(normal), static_cast<T>(offset)};
        planes[2 * i + 1] = {detail::converted<T>(-normal), static_cast<T>(1 - offset)};
    }
    const Result<Piece<V>> piece = ConvexRegion<3, T>::from_planes(planes).and_then(
        [&](const ConvexRegion<3, T>& region) { return clip(mesh, region, {.caps = false}); });
    if (!piece) {
        return piece.error();
    }
    Decal<V> decal;
    detail::solid::keep_lit(*piece, -detail::converted<double>(detail::xyz(box.matrix[2])),
                            options.back_faces, decal);
    decal.coordinates.reserve(decal.vertices.size());
    for (const V& vertex : decal.vertices) {
        Vec<3, T>& place = decal.coordinates.emplace_back(0);
        detail::for_each_axis<3>([&](auto i) {
            const double share = signed_distance(detail::converted<double>(position(vertex)), (*rulers)[i]);
            detail::at<i>(place) = static_cast<T>(detail::clamp(share, 0.0, 1.0));
        });
    }
    return decal;
}

} // namespace halfspace
