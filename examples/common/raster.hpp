// A fixed-point rasteriser. It relies on clipping: w > 0, and coordinates small enough for its integers.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>

namespace example {

/// A pixel whose centre a triangle covers.
struct Fragment {
    int x, y;
    /// z / w.
    float depth;
    /// The share of each corner, corrected for perspective.
    glm::vec3 weights;
    /// Component k is the distance in pixels to the edge from corner k to the next.
    glm::vec3 edge_distances;
    /// Whether the corners run counter-clockwise in the picture.
    bool front;
};

/// From clip space to pixels, with y down, and z / w.
inline glm::vec3 to_screen(const glm::vec4& position, glm::ivec2 size) {
    const glm::vec3 device = glm::vec3(position) / position.w;
    return {glm::vec2(1 + device.x, 1 - device.y) * glm::vec2(size) / 2.0F, device.z};
}

/// The steps of a pixel that corners are rounded to. From there on coverage is exact.
inline constexpr int subpixels = 256;

/// One side of a triangle, in subpixels.
class Edge {
public:
    Edge(glm::ivec2 from, glm::ivec2 to, bool reversed)
        : origin_(from), step_(reversed ? from - to : to - from),
          least_(step_.y < 0 || (step_.y == 0 && step_.x > 0) ? 0 : 1) {}

    /// Twice the area of the triangle that `p` makes with the edge; positive on its right in the picture.
    [[nodiscard]] std::int64_t area(glm::ivec2 p) const {
        return std::int64_t{step_.x} * (p.y - origin_.y) - std::int64_t{step_.y} * (p.x - origin_.x);
    }

    /// The top-left rule: a point exactly on an edge belongs to the triangle below it or to its right,
    /// so two neighbours never both draw it and never both skip it.
    [[nodiscard]] bool admits(std::int64_t area) const { return area >= least_; }

    [[nodiscard]] float length() const { return glm::length(glm::vec2(step_)); }

private:
    glm::ivec2 origin_;
    glm::ivec2 step_;
    int least_;
};

/// Calls `emit` for each covered pixel of a picture of `size`. The corners are in clip space and
/// may have either winding.
template <std::invocable<const Fragment&> F>
void rasterize(const std::array<glm::vec4, 3>& corners, glm::ivec2 size, F&& emit) {
    const std::array screen{to_screen(corners[0], size), to_screen(corners[1], size),
                            to_screen(corners[2], size)};
    const auto snap = [](glm::vec2 p) { return glm::ivec2(glm::floor(p * float{subpixels} + 0.5F)); };
    const glm::ivec2 a = snap(screen[0]);
    const glm::ivec2 b = snap(screen[1]);
    const glm::ivec2 c = snap(screen[2]);

    const std::int64_t area = Edge(a, b, false).area(c);
    if (area == 0) {
        return;
    }
    const bool front = area < 0;
    const Edge ab(a, b, front);
    const Edge bc(b, c, front);
    const Edge ca(c, a, front);

    const glm::vec3 depths =
        glm::vec3(screen[0].z, screen[1].z, screen[2].z) / std::abs(static_cast<float>(area));
    const glm::vec3 inverse_w = 1.0F / glm::vec3(corners[0].w, corners[1].w, corners[2].w);
    const glm::vec3 area_to_distance = 1.0F / subpixels / glm::vec3(ab.length(), bc.length(), ca.length());

    const glm::ivec2 lo = glm::max(glm::min(a, glm::min(b, c)) / subpixels, 0);
    const glm::ivec2 hi = glm::min(glm::max(a, glm::max(b, c)) / subpixels, size - 1);
    for (int y = lo.y; y <= hi.y; ++y) {
        for (int x = lo.x; x <= hi.x; ++x) {
            const glm::ivec2 centre(x * subpixels + subpixels / 2, y * subpixels + subpixels / 2);
            const std::array areas{ab.area(centre), bc.area(centre), ca.area(centre)};
            if (!ab.admits(areas[0]) || !bc.admits(areas[1]) || !ca.admits(areas[2])) {
                continue;
            }
            // A corner's share is the area opposite it. Depth is linear on the screen; other values
            // are so only once divided by w.
            const glm::vec3 shares(areas[1], areas[2], areas[0]);
            emit(Fragment{x, y, glm::dot(shares, depths), shares * inverse_w / glm::dot(shares, inverse_w),
                          glm::vec3(areas[0], areas[1], areas[2]) * area_to_distance, front});
        }
    }
}

} // namespace example
