// What is drawn, and from where.
#pragma once

#include "model.hpp"

#include <glm/mat4x4.hpp>

#include <optional>

namespace demo {

struct Material {
    glm::vec3 colour{1};
    float gloss = 0;
    bool textured = false;
};

/// One use of a model. The transform may move, turn and scale it evenly.
struct Instance {
    std::size_t model;
    glm::mat4 transform;
    Material material;
};

struct Camera {
    glm::vec3 eye;
    glm::vec3 target;
    /// Half the picture's width at a distance of 1.
    float spread;
    /// Width over height.
    float aspect;
    float near_distance;
    float far_distance;

    /// From the world to OpenGL's clip space.
    [[nodiscard]] glm::mat4 view_projection() const;
};

struct Scene {
    std::vector<Model> models;
    std::vector<Instance> instances;
    Camera camera;
};

/// A courtyard whose floor passes behind the eye. `subject`, or else a knot, stands where the right
/// side of the frustum cuts it. It must fit in the cube from -1 to 1.
[[nodiscard]] Scene build_scene(std::optional<Model> subject, float aspect);

} // namespace demo
