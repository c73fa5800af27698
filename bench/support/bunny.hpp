// The Stanford bunny, as glmark2 ships it.
#pragma once

#include <halfspace/core/primitives.hpp>

namespace bench {

/// Loaded once. It spans about [-1, 1] on each axis.
const halfspace::Mesh<glm::vec3>& bunny();

} // namespace bench
