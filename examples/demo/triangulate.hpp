// Faces into triangles.
#pragma once

#include "model.hpp"

#include <span>

namespace demo {

/// Adds a face of n >= 3 of the mesh's vertices as n - 2 triangles. It may be concave; a convex one
/// becomes the fan around its first corner.
void add_face(hs::Mesh<glm::vec3>& mesh, std::span<const std::uint32_t> corners);

} // namespace demo
