// Bounds around a frustum, many of them a few roundings from touching a plane.
#pragma once

#include "cameras.hpp"

#include <halfspace/view/cull/oriented_box.hpp>

namespace cameras {

template <hs::Real T>
struct BoundsSample {
    hs::Vec<3, T> point;
    hs::Sphere<3, T> sphere;
    hs::Box<3, T> box;
    hs::OrientedBox<T> oriented;
    /// About the largest coordinate.
    double size;
};

template <hs::Real T>
BoundsSample<T> random_bounds(Random& random, const Camera<T>& camera, const hs::Frustum<T>& frustum,
                              bool grazing) {
    using Vec3 = hs::Vec<3, T>;
    const glm::dvec3 center = camera.point(random.point<glm::dvec3>(-0.7, 1.7));
    auto half = random.point<glm::dvec3>(0, random.one_in(3) ? 0.3 : 8);
    half.y = random.one_in(8) ? 0 : half.y;
    glm::dmat4 matrix = random_affine(random, 0);
    const double size = glm::length(center) + 2 * glm::length(half);

    const auto& plane = frustum.planes()[random.below(frustum.planes().size())];
    const glm::dvec3 normal = plane.normal;
    const double side = random.one_in(3) ? 1 : -1;
    const double gap = random.uniform(-1, 1) * size * roundoff<T> * (random.one_in(2) ? 2 : 200);
    const auto place = [&](double reach) {
        const double distance = glm::dot(normal, center) + static_cast<double>(plane.offset);
        return grazing ? center + normal * (side * reach + gap - distance) : center;
    };
    const glm::dvec3 middle = place(glm::dot(glm::abs(normal), half));
    const auto local = random.point<glm::dvec3>(-1, 1);
    matrix[3] = glm::dvec4(
        place(glm::dot(glm::abs(normal * glm::dmat3(matrix)), half)) - glm::dmat3(matrix) * local, 1);
    return {Vec3(place(0)),
            {Vec3(place(half.x)), static_cast<T>(half.x)},
            {Vec3(middle - half), Vec3(middle + half)},
            {{Vec3(local - half), Vec3(local + half)}, hs::Mat4<T>(matrix)},
            std::max(size, glm::length(middle)) + 2 * glm::length(half) + 8};
}

} // namespace cameras
