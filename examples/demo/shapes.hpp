// The built-in models. Their triangles are counter-clockwise from outside.
#pragma once

#include "model.hpp"

namespace demo {

/// Faces up, with a row of quads between each two z values of `row_edges`, which must fall. The texture
/// repeats once a unit.
[[nodiscard]] Model make_floor(float width, std::uint32_t columns, const std::vector<float>& row_edges);

/// Radius 1, around the origin.
[[nodiscard]] Model make_sphere();

/// Height 1, standing on the origin.
[[nodiscard]] Model make_column();

/// A trefoil knot that faces +z and is about 2 across, around the origin.
[[nodiscard]] Model make_knot();

} // namespace demo
