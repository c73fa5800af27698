#include "peers.hpp"

#include <CGAL/IO/polygon_soup_io.h>
#include <CGAL/Simple_cartesian.h>

namespace bench::solids {

std::optional<Solid> read_mesh(const std::string& file) {
    std::vector<CGAL::Simple_cartesian<double>::Point_3> points;
    std::vector<std::vector<std::size_t>> polygons;
    if (!CGAL::IO::read_polygon_soup(file, points, polygons)) {
        return std::nullopt;
    }
    Solid solid;
    for (const auto& p : points) {
        solid.vertices.emplace_back(p.x(), p.y(), p.z());
    }
    for (const std::vector<std::size_t>& polygon : polygons) {
        for (std::size_t k = 2; k < polygon.size(); ++k) {
            for (const std::size_t index : {polygon[0], polygon[k - 1], polygon[k]}) {
                solid.indices.push_back(static_cast<std::uint32_t>(index));
            }
        }
    }
    return solid;
}

} // namespace bench::solids
