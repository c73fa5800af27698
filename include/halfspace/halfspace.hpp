// halfspace: geometry clipping on GLM. This header includes everything; each one below also stands alone.
#pragma once

// Vertices, primitives and regions; a point against a region, and anything against a plane.
#include "core/box.hpp"
#include "core/classify.hpp"
#include "core/convex_region.hpp"
#include "core/plane.hpp"
#include "core/primitives.hpp"
#include "core/region.hpp"
#include "core/result.hpp"
#include "core/sphere.hpp"
#include "core/strided.hpp"
#include "core/vertex.hpp"

// Instruction sets; signed distances and outcodes of arrays.
#include "simd/isa.hpp"
#include "simd/points.hpp"

// Segments.
#include "line/segment.hpp"

// Triangles and convex polygons.
#include "convex/fan.hpp"
#include "convex/pipeline.hpp"
#include "convex/split.hpp"
#include "convex/sutherland_hodgman.hpp"
#include "convex/triangle.hpp"

// Clip space and whole draw calls.
#include "view/clip_space.hpp"
#include "view/mesh_clipper.hpp"
