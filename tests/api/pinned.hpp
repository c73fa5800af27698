// The tests in this folder use every public name as a released program may. Add to them; never edit them.
#pragma once

#include "support/catch.hpp"

#include <halfspace/halfspace.hpp>

namespace pinned {

struct Vertex {
    glm::vec4 position;
    glm::vec2 uv;
    float fog, clip, cull;
    int material;
};

using glm::dvec2;
using glm::dvec3;
using glm::vec2;
using glm::vec3;
using glm::vec4;
using hs::Side;

} // namespace pinned

template <>
struct hs::VertexTraits<pinned::Vertex>
    : hs::Layout<&pinned::Vertex::position, hs::Smooth<&pinned::Vertex::uv>,
                 hs::NoPerspective<&pinned::Vertex::fog>, hs::ClipDistance<&pinned::Vertex::clip>,
                 hs::CullDistance<&pinned::Vertex::cull>> {};
