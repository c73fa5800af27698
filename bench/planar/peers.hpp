// The same work in Clipper 6 and GEOS. Input is converted and results are checked outside the timed pass.
#pragma once

#include "inputs.hpp"
#include "support/ratios.hpp"

#include <array>

namespace bench::planar {

struct Problem {
    hs::Op op;
    hs::FillRule rule;
    Shape subject, clip;
};

/// Each ends the run unless its result has about the area given.
Work clipper_overlay(const Problem& problem, double area);

/// GEOS has no fill rules and takes only valid polygons, so `problem` must be valid shapes. A union is of
/// the subject's pieces, which may overlap.
Work geos_overlay(const Problem& problem, double area);

/// GEOSClipByRect for each shape and each box that its envelope meets. The shapes must be valid.
Work geos_tiles(const std::vector<Shape>& shapes, const std::vector<std::array<double, 4>>& boxes,
                double area);

} // namespace bench::planar
