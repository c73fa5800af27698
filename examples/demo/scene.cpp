#include "scene.hpp"

#include "shapes.hpp"

#include <common/image.hpp>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <limits>

namespace demo {
namespace {

glm::mat4 placed(glm::vec3 position, float scale) {
    return glm::scale(glm::translate(glm::mat4(1), position), glm::vec3(scale));
}

/// Stands a model on the floor, and slides it right until a sixth of its width is out of view.
glm::mat4 place_subject(const Model& model, const Camera& camera) {
    constexpr float scale = 1.1F;
    constexpr float infinity = std::numeric_limits<float>::infinity();
    float lowest = infinity;
    for (const ModelVertex& vertex : model.vertices) {
        lowest = std::min(lowest, vertex.position.y);
    }
    // The gap keeps a flat model out of the floor's plane.
    glm::vec3 position(0, 0.005F - scale * lowest, -1.2F);

    // The camera has no yaw, so moving along x leaves w, the depth in front of it, as it is.
    const glm::mat4 to_clip = camera.view_projection() * placed(position, scale);
    float first_out = infinity;
    float last_out = -infinity;
    for (const ModelVertex& vertex : model.vertices) {
        const glm::vec4 p = to_clip * glm::vec4(vertex.position, 1);
        const float room = (p.w - p.x) * camera.spread;
        first_out = std::min(first_out, room);
        last_out = std::max(last_out, room);
    }
    position.x = glm::mix(first_out, last_out, 1.0F / 6);
    return placed(position, scale);
}

} // namespace

glm::mat4 Camera::view_projection() const {
    const float x = spread * near_distance;
    const float y = x / aspect;
    return glm::frustumRH_NO(-x, x, -y, y, near_distance, far_distance) *
           glm::lookAtRH(eye, target, glm::vec3(0, 1, 0));
}

Scene build_scene(std::optional<Model> subject, float aspect) {
    using example::rgb;
    enum : std::size_t { ground, sphere, column, centrepiece };

    Scene scene;
    scene.camera = {{0, 1.45F, 3}, {0, 0.95F, -2}, 0.62F, aspect, 0.6F, 10};
    // The floor's second row is so deep that its triangles run from behind the eye into the picture.
    const std::vector<float> rows{4.5F, 3.3F, -0.7F, -1.8F, -2.9F, -4, -5.1F, -6.3F, -7.5F, -8.6F};
    scene.models = {make_floor(14, 12, rows), make_sphere(), make_column()};
    scene.models.push_back(subject ? std::move(*subject) : make_knot());

    const auto add = [&](std::size_t model, const glm::mat4& transform, const Material& material) {
        scene.instances.push_back({model, transform, material});
    };
    add(centrepiece, place_subject(scene.models[centrepiece], scene.camera), {rgb(0xE39A62), 0.35F});
    const std::vector<glm::vec2> columns{{-2.7F, 1.1F},  {-2.7F, -1.2F}, {-2.7F, -3.5F},
                                         {-2.7F, -5.8F}, {-0.7F, -5.8F}, {1.3F, -5.8F}};
    for (const glm::vec2 at : columns) {
        add(column, placed({at.x, 0, at.y}, 2.3F), {rgb(0xEFE8DA), 0.05F});
        add(sphere, placed({at.x, 2.52F, at.y}, 0.22F), {rgb(0xE0B040), 0.7F});
    }
    add(sphere, placed({-1.35F, 0.5F, -2.1F}, 0.5F), {rgb(0x2A9D9A), 0.6F});
    add(sphere, placed({-1.15F, 0.3F, 0.1F}, 0.3F), {rgb(0xC8453C), 0.6F});
    add(sphere, placed({3.4F, 0.35F, 1.2F}, 0.35F), {rgb(0x4A6FC0), 0.6F});
    add(ground, glm::mat4(1), {glm::vec3(1), 0.05F, true});
    return scene;
}

} // namespace demo
