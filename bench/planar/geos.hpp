// Shapes in GEOS, for the benchmarks and the tests.
#pragma once

#include <halfspace/planar/shape.hpp>

#include <geos_c.h>

#include <array>
#include <memory>
#include <stdexcept>

namespace geos {

using Geometry = std::shared_ptr<GEOSGeometry>;

inline Geometry own(GEOSGeometry* geometry) {
    if (geometry == nullptr) {
        throw std::runtime_error("GEOS failed");
    }
    return {geometry, GEOSGeom_destroy};
}

/// A MultiPolygon. The shape must be a result, with its `outer` filled in.
inline Geometry from(const halfspace::Shape<glm::dvec2>& shape) {
    initGEOS(nullptr, nullptr);
    std::vector<GEOSGeometry*> polygons;
    std::vector<GEOSGeometry*> rings;
    for (std::size_t i = 0; i < shape.rings.size(); ++i) {
        const halfspace::Polygon<glm::dvec2>& ring = shape.rings[i];
        GEOSCoordSequence* points = GEOSCoordSeq_create(static_cast<unsigned>(ring.size() + 1), 2);
        for (unsigned j = 0; j <= ring.size(); ++j) {
            GEOSCoordSeq_setXY(points, j, ring[j % ring.size()].x, ring[j % ring.size()].y);
        }
        rings.push_back(GEOSGeom_createLinearRing(points));
        if (i + 1 == shape.rings.size() || shape.outer[i + 1] == i + 1) {
            polygons.push_back(
                GEOSGeom_createPolygon(rings[0], rings.data() + 1, static_cast<unsigned>(rings.size() - 1)));
            rings.clear();
        }
    }
    return own(GEOSGeom_createCollection(GEOS_MULTIPOLYGON, polygons.data(),
                                         static_cast<unsigned>(polygons.size())));
}

inline Geometry overlay(halfspace::Op op, const Geometry& a, const Geometry& b) {
    const std::array calls{GEOSIntersection, GEOSUnion, GEOSDifference, GEOSSymDifference};
    return own(calls.at(static_cast<std::size_t>(op))(a.get(), b.get()));
}

inline double area(const Geometry& geometry) {
    double area = 0;
    GEOSArea(geometry.get(), &area);
    return area;
}

} // namespace geos
