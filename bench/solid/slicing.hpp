// What the slicing benchmarks and their peers share.
#pragma once

#include "../../tests/solid/audit.hpp"
#include "support/ratios.hpp"

namespace bench::solids {

using audit::Plane;
using audit::Solid;

/// A rippled torus of about this many triangles.
Solid torus(double triangles);

/// `count` oblique planes through the mean of the vertices.
std::vector<Plane> planes_through(const Solid& solid, std::size_t count);

/// Builds the capped inside half for each plane, from nothing: hs::slice() with no Slicer.
Work slice_halves(const Solid& solid, std::size_t planes);

/// Ends the run unless `half` has the volume of our inside half.
void require_same_volume(const Solid& solid, const Plane& plane, const Solid& half);

} // namespace bench::solids
