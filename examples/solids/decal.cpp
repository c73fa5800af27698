// A decal: a roundel projected onto a model through a tilted box.
#include "examples.hpp"

#include <halfspace/solid/decal.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <cstdio>

namespace solids {
namespace {

/// Rings on a faint square, whose upper right quarter is green to show which way the UVs run.
glm::vec4 roundel(const Vertex& point) {
    const float radius = 2 * glm::distance(point.uv, glm::vec2(0.5F));
    if (radius > 0.9F) {
        return {example::rgb(point.uv.x > 0.5F && point.uv.y > 0.5F ? 0x2FA85A : 0xF2C230), 0.7F};
    }
    constexpr std::array rings{0xD7372BU, 0xFFFFFFU, 0x2456B3U, 0x2456B3U};
    return {example::rgb(rings.at(static_cast<std::size_t>(radius / 0.3F))), 1};
}

} // namespace

Canvas decal(const demo::Model& model, int size) {
    const glm::vec3 target(0.15F, -0.35F, 0);
    const glm::mat4 projector =
        glm::inverse(glm::lookAt(target + glm::vec3(0.2F, 0.3F, 1), target, {0.3F, 1, 0}));
    const hs::OrientedBox<float> box{{{-0.42F, -0.42F, -1.1F}, {0.42F, 0.42F, 0.5F}}, projector};
    hs::Decal<Vertex> patch = checked(hs::project_decal(model, box));
    for (std::size_t i = 0; i < patch.vertices.size(); ++i) {
        patch.vertices[i].uv = glm::vec2(patch.coordinates[i]);
    }

    Canvas canvas(size, {-2, 2, 8}, 1.35F);
    canvas.draw(model.vertices, model.indices, plain(0xD8D2C4));
    canvas.draw(patch.vertices, patch.indices, roundel, glm::vec3(0), Depth::overlay);
    std::printf("decal: %zu triangles\n", patch.indices.size() / 3);
    return canvas;
}

} // namespace solids
