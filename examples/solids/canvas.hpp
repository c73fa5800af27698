// A fixed camera and light for things near the origin.
#pragma once

#include <common/image.hpp>
#include <demo/model.hpp>

#include <array>
#include <functional>
#include <span>

namespace solids {

using Vertex = demo::ModelVertex;

/// The colour and opacity at a point of a surface.
using Paint = std::function<glm::vec4(const Vertex&)>;

/// One opaque sRGB colour, written as 0xRRGGBB.
[[nodiscard]] Paint plain(unsigned hex);

/// Two colours in squares of the UVs.
[[nodiscard]] Paint chequered(unsigned hex, unsigned other_hex);

enum class Depth : std::uint8_t {
    write,   ///< the usual depth buffer
    overlay, ///< lies on a surface that is already drawn
    ignore,  ///< covers whatever was drawn before
};

class Canvas {
public:
    /// A square picture that shows a ball of this radius. The eye must be well outside it.
    Canvas(int size, glm::vec3 eye, float radius);

    [[nodiscard]] glm::vec3 eye() const { return eye_; }

    /// Draws triangles, moved by `shift`.
    void draw(std::span<const Vertex> vertices, std::span<const std::uint32_t> indices, const Paint& paint,
              glm::vec3 shift = glm::vec3(0), Depth depth = Depth::write);

    void save(const std::filesystem::path& file) const;

private:
    glm::vec3 eye_;
    float radius_;
    example::Image colours_;
    example::Grid<float> depths_;
};

} // namespace solids
