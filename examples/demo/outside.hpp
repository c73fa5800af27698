// The second picture: the frustum from outside, and what clipping did to each triangle.
#pragma once

#include "clipping.hpp"

#include <common/image.hpp>

namespace demo {

/// `clipped` is the scene as its own camera sees it. `isa` clips the observer's view.
[[nodiscard]] example::Image render_outside(const Scene& scene, const ClippedScene& clipped, glm::ivec2 size,
                                            hs::Isa isa);

} // namespace demo
