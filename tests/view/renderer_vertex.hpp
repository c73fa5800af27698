// A vertex declared as a user would, for the tests that call the library directly.
#pragma once

#include "support/catch.hpp"

#include <halfspace/core/vertex.hpp>

namespace renderer {

struct Vertex {
    glm::vec4 position;
    glm::vec2 uv;
    float fog;
    int material;

    bool operator==(const Vertex&) const = default;
};

inline Vertex at(float x, float y, float z = 0, float w = 1) { return {{x, y, z, w}, {x, y}, 0, 0}; }

} // namespace renderer

template <>
struct hs::VertexTraits<renderer::Vertex>
    : hs::Layout<&renderer::Vertex::position, hs::Smooth<&renderer::Vertex::uv>,
                 hs::NoPerspective<&renderer::Vertex::fog>> {};
