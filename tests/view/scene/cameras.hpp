// Random cameras of every convention, and random placements.
#pragma once

#include "support/catch.hpp"
#include "support/random.hpp"

#include <halfspace/view/cull/frustum.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace cameras {

using support::Random;

/// The volume from (left, bottom) to (right, top) at the near distance, looking down -z.
struct Lens {
    double left = -1, right = 1, bottom = -1, top = 1, near_distance = 1, far_distance = 10;
    bool orthographic = false;
    bool infinite = false;
    bool reversed = false;
    hs::DepthRange depth = hs::DepthRange::minus_one_to_one;

    [[nodiscard]] glm::dmat4 matrix() const {
        const double lo = depth == hs::DepthRange::zero_to_one ? 0 : -1;
        const double hi = depth == hs::DepthRange::minus_one_to_zero ? 0 : 1;
        const double at_near = reversed ? hi : lo;
        const double at_far = reversed ? lo : hi;
        const double scale = orthographic ? 2 : 2 * near_distance;
        const glm::dvec2 shift((right + left) / (right - left), (top + bottom) / (top - bottom));
        glm::dmat4 m(0);
        m[0][0] = scale / (right - left);
        m[1][1] = scale / (top - bottom);
        if (orthographic) {
            const double slope = (at_far - at_near) / (far_distance - near_distance);
            m[2][2] = -slope;
            m[3] = glm::dvec4(-shift, at_near - slope * near_distance, 1);
        } else {
            const double b = (at_near - at_far) / (1 / near_distance - (infinite ? 0 : 1 / far_distance));
            m[2] = glm::dvec4(shift, infinite ? -at_far : b / near_distance - at_near, -1);
            m[3][2] = b;
        }
        return m;
    }

    /// Each of x, y and z runs from 0 to 1 across the volume.
    [[nodiscard]] glm::dvec3 point(const glm::dvec3& unit) const {
        const double distance = near_distance + unit.z * (far_distance - near_distance);
        const double spread = orthographic ? 1 : distance / near_distance;
        return {(left + unit.x * (right - left)) * spread, (bottom + unit.y * (top - bottom)) * spread,
                -distance};
    }

    template <hs::Real T>
    [[nodiscard]] hs::ClipSpace<T> space() const {
        return hs::ClipSpace<T>(depth).with_reversed_depth(reversed);
    }
};

inline Lens random_lens(Random& random) {
    Lens lens;
    lens.left = random.uniform(-1.5, 0.2);
    lens.right = lens.left + random.uniform(0.5, 2.5);
    lens.bottom = random.uniform(-1.5, 0.2);
    lens.top = lens.bottom + random.uniform(0.5, 2.5);
    lens.near_distance = random.uniform(0.5, 2);
    lens.far_distance = lens.near_distance + random.uniform(2, 30);
    lens.orthographic = random.one_in(4);
    lens.infinite = !lens.orthographic && random.one_in(3);
    lens.reversed = random.one_in(2);
    lens.depth = static_cast<hs::DepthRange>(random.below(3));
    return lens;
}

inline glm::dmat4 random_pose(Random& random, double reach) {
    const glm::dmat4 moved = glm::translate(glm::dmat4(1), random.point<glm::dvec3>(-reach, reach));
    const double angle = random.uniform(-3, 3);
    return glm::rotate(moved, angle, random.point<glm::dvec3>(-1, 1));
}

/// Rotates, and may scale unevenly, shear, mirror or flatten.
inline glm::dmat4 random_affine(Random& random, double reach) {
    glm::dmat4 m = random_pose(random, reach);
    m = glm::scale(m, random.one_in(3) ? glm::dvec3(1) : random.point<glm::dvec3>(-2, 2));
    if (random.one_in(3)) {
        m = m * random_pose(random, 0);
    }
    if (random.one_in(16)) {
        m[1] = glm::dvec4(0);
    }
    return m;
}

template <hs::Real T>
struct Camera {
    Lens lens;
    /// From the camera's space to the world's.
    glm::dmat4 pose;
    hs::Mat4<T> matrix = hs::compose(hs::Mat4<T>(lens.matrix()), hs::Mat4<T>(view()));
    hs::ClipSpace<T> space = lens.space<T>();

    [[nodiscard]] glm::dmat4 view() const {
        const glm::dmat3 turn = glm::transpose(glm::dmat3(pose));
        return glm::translate(glm::dmat4(turn), -glm::dvec3(pose[3]));
    }

    [[nodiscard]] hs::Vec<3, T> point(const glm::dvec3& unit) const {
        return hs::Vec<3, T>(pose * glm::dvec4(lens.point(unit), 1));
    }

    [[nodiscard]] hs::Frustum<T> frustum() const { return *hs::Frustum<T>::from_matrix(matrix, space); }
};

template <hs::Real T>
Camera<T> random_camera(Random& random) {
    const Lens lens = random_lens(random);
    return {lens, random_pose(random, random.one_in(4) ? 1000 : 5)};
}

template <hs::Real T>
inline constexpr double roundoff = static_cast<double>(std::numeric_limits<T>::epsilon()) / 2;

} // namespace cameras
