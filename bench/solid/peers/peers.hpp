// VTK and CGAL, each kept to one source file because they are slow to compile.
#pragma once

#include "solid/slicing.hpp"

#include <optional>

namespace bench::solids {

/// As slice_halves(), by vtkClipClosedSurface.
Work vtk_halves(const Solid& solid, std::size_t planes);

/// As slice_halves(), by Polygon_mesh_processing::clip. That works in place, so each cut includes a copy.
Work cgal_halves(const Solid& solid, std::size_t planes);

/// An OFF, PLY or STL file, with polygons as fans. None if CGAL cannot read it.
std::optional<Solid> read_mesh(const std::string& file);

} // namespace bench::solids
