// From clipped triangles to pixels.
#pragma once

#include "clipping.hpp"

#include <common/image.hpp>
#include <common/raster.hpp>

#include <functional>

namespace demo {

using example::Fragment;
using example::rasterize;
using example::to_screen;

/// Pictures are drawn this many times too wide and high, then averaged down.
inline constexpr int supersampling = 3;

/// A depth beyond the far plane's.
inline constexpr float no_depth = 2;

struct Canvas {
    Canvas(glm::ivec2 size, glm::vec3 background) : colour(size, background), depth(size, no_depth) {}

    example::Image colour;
    example::Grid<float> depth;
};

/// The point of a surface that a fragment shows.
struct Surface {
    const Material& material;
    glm::vec3 world;
    /// Of unit length, on the side that is seen.
    glm::vec3 normal;
    glm::vec2 uv;
    /// In samples, to the nearest edge of the model's triangle. Edges made by clipping do not count.
    float edge_distance;
};

using Shader = std::function<glm::vec3(const Surface&)>;

/// Draws with a depth test. `clipped` must come from `scene`.
void draw(Canvas& canvas, const Scene& scene, const ClippedScene& clipped, const Shader& shader);

/// The depth alone, as for a shadow map.
[[nodiscard]] example::Grid<float> draw_depth(glm::ivec2 size, const ClippedScene& clipped);

} // namespace demo
