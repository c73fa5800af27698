#include "peers.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/clip.h>
#include <CGAL/Surface_mesh.h>

namespace bench::solids {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Surface = CGAL::Surface_mesh<Kernel::Point_3>;

Surface to_cgal(const Solid& solid) {
    Surface surface;
    for (const glm::dvec3& p : solid.vertices) {
        surface.add_vertex({p.x, p.y, p.z});
    }
    for (std::size_t i = 0; i < solid.indices.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return Surface::Vertex_index(solid.indices[i + k]); };
        require(surface.add_face(corner(0), corner(1), corner(2)).is_valid(), "CGAL needs a manifold mesh");
    }
    return surface;
}

Solid from_cgal(Surface surface) {
    surface.collect_garbage();
    Solid solid;
    for (const Kernel::Point_3& p : surface.points()) {
        solid.vertices.emplace_back(p.x(), p.y(), p.z());
    }
    for (const Surface::Face_index face : surface.faces()) {
        for (const Surface::Vertex_index vertex : surface.vertices_around_face(surface.halfedge(face))) {
            solid.indices.push_back(vertex.idx());
        }
    }
    return solid;
}

Surface clipped(Surface surface, const Plane& plane) {
    // CGAL keeps the negative side.
    const Kernel::Plane_3 knife(-plane.normal.x, -plane.normal.y, -plane.normal.z, -plane.offset);
    require(CGAL::Polygon_mesh_processing::clip(surface, knife, CGAL::parameters::clip_volume(true)),
            "CGAL failed");
    return surface;
}

} // namespace

Work cgal_halves(const Solid& solid, std::size_t planes) {
    const Surface surface = to_cgal(solid);
    const std::vector<Plane> all = planes_through(solid, planes);
    require_same_volume(solid, all[0], from_cgal(clipped(surface, all[0])));
    return {[=] {
                for (const Plane& plane : all) {
                    require(!clipped(surface, plane).is_empty(), "CGAL kept nothing");
                }
            },
            planes * solid.indices.size() / 3};
}

} // namespace bench::solids
