// The shapes that the planar benchmarks run on.
#pragma once

#include <halfspace/planar/shape.hpp>

namespace bench::planar {

namespace hs = halfspace;
using Ring = hs::Polygon<glm::dvec2>;
using Shape = hs::Shape<glm::dvec2>;

/// Whether the build was given the folder that holds countries-50m.txt.
bool has_countries();

/// A shape for each country.
const std::vector<Shape>& countries();

/// All their rings together, moved.
Shape world(const glm::dvec2& offset = {0, 0});

/// One ring of uniformly random corners.
Shape random_polygon(std::size_t corners, unsigned seed);

/// count x count squares of side 20 and pitch 30.
Shape squares(int count, double offset);

/// One ring of long diagonal teeth, all of whose bounding boxes overlap.
Shape comb(int teeth);

std::size_t count_vertices(const Shape& shape);

} // namespace bench::planar
