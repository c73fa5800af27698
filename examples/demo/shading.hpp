// The first picture: what the camera sees, with texture, sun, shadows and haze.
#pragma once

#include "clipping.hpp"

#include <common/image.hpp>

namespace demo {

/// `clipped` is the scene as its camera sees it. `isa` clips the sun's view, for the shadows.
[[nodiscard]] example::Image render_frame(const Scene& scene, const PreparedScene& prepared,
                                          const ClippedScene& clipped, glm::ivec2 size, hs::Isa isa);

} // namespace demo
