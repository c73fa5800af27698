#include "canvas.hpp"

#include <common/raster.hpp>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace solids {
namespace {

constexpr int samples = 2;

float light(glm::vec3 normal, glm::vec3 eye) {
    const glm::vec3 n = normal / std::max(glm::length(normal), 1e-9F);
    const float key = std::max(0.0F, glm::dot(n, glm::normalize(glm::vec3(-0.3F, 0.8F, 0.6F))));
    return 0.12F + 0.6F * key + 0.35F * std::abs(glm::dot(n, glm::normalize(eye)));
}

} // namespace

Paint plain(unsigned hex) {
    return [colour = glm::vec4(example::rgb(hex), 1)](const Vertex& /*point*/) { return colour; };
}

Paint chequered(unsigned hex, unsigned other_hex) {
    return [one = plain(hex), other = plain(other_hex)](const Vertex& point) {
        const glm::ivec2 square(glm::floor(point.uv * 8.0F));
        return (square.x + square.y) % 2 == 0 ? one(point) : other(point);
    };
}

Canvas::Canvas(int size, glm::vec3 eye, float radius)
    : eye_(eye), radius_(radius), colours_(glm::ivec2(samples * size), example::rgb(0x20242C)),
      depths_(colours_.size(), 1) {}

void Canvas::draw(std::span<const Vertex> vertices, std::span<const std::uint32_t> indices,
                  const Paint& paint, glm::vec3 shift, Depth depth) {
    const float distance = glm::length(eye_);
    const glm::mat4 camera =
        glm::perspective(2 * std::asin(radius_ / distance), 1.0F, distance / 2, 2 * distance) *
        glm::lookAt(eye_, glm::vec3(0), glm::vec3(0, 1, 0));
    for (std::size_t i = 0; i < indices.size(); i += 3) {
        const Vertex& a = vertices[indices[i]];
        const Vertex& b = vertices[indices[i + 1]];
        const Vertex& c = vertices[indices[i + 2]];
        const auto project = [&](const Vertex& v) { return camera * glm::vec4(v.position + shift, 1); };
        example::rasterize(
            {project(a), project(b), project(c)}, colours_.size(), [&](const example::Fragment& f) {
                float& nearest = depths_(f.x, f.y);
                if (depth != Depth::ignore && f.depth > nearest + (depth == Depth::overlay ? 1e-3F : 0)) {
                    return;
                }
                nearest = depth == Depth::write ? f.depth : nearest;
                const auto mixed = [&](auto member) {
                    return f.weights.x * a.*member + f.weights.y * b.*member + f.weights.z * c.*member;
                };
                const Vertex point{mixed(&Vertex::position), mixed(&Vertex::normal), mixed(&Vertex::uv)};
                const glm::vec4 colour = paint(point);
                const glm::vec3 lit = glm::vec3(colour) * light(f.front ? point.normal : -point.normal, eye_);
                colours_(f.x, f.y) = glm::mix(colours_(f.x, f.y), lit, colour.a);
            });
    }
}

void Canvas::save(const std::filesystem::path& file) const {
    example::write_png(example::downsample(colours_, samples), file);
}

} // namespace solids
