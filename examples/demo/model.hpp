// A triangle mesh in its own coordinates.
#pragma once

#include <halfspace/core/primitives.hpp>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace hs = halfspace;

namespace demo {

struct ModelVertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
};

} // namespace demo

template <>
struct hs::VertexTraits<demo::ModelVertex>
    : hs::Layout<&demo::ModelVertex::position, hs::Smooth<&demo::ModelVertex::normal>,
                 hs::Smooth<&demo::ModelVertex::uv>> {};

namespace demo {

using Model = hs::Mesh<ModelVertex>;

/// Adds normals: smooth ones, except along creases. The triangles keep their order.
[[nodiscard]] Model with_normals(const hs::Mesh<glm::vec3>& mesh);

} // namespace demo
