// Voronoi cells by repeated clipping. Both libraries get the same planes, nearest first.
#include "support/ratios.hpp"

#include <halfspace/solid/polyhedron.hpp>

#include <glm/geometric.hpp>
#include <voro++/cell.hh>

#include <memory>
#include <random>

namespace bench::voronoi {
namespace {

using Cell = halfspace::ConvexPolyhedron<double>;

/// A site in the unit cube, and the way to each neighbour that is near enough to need trying.
struct Site {
    glm::dvec3 place;
    std::vector<glm::dvec3> neighbours;
};

halfspace::Plane<3, double> bisector(const glm::dvec3& way) { return {-way, glm::dot(way, way) / 2}; }

std::vector<Site> make_sites() {
    std::mt19937_64 engine(6);
    std::vector<Site> all(1000);
    for (Site& site : all) {
        for (int axis = 0; axis < 3; ++axis) {
            site.place[axis] = static_cast<double>(engine() >> 11) * 0x1p-53;
        }
    }
    for (Site& site : all) {
        std::vector<std::pair<double, const Site*>> others;
        others.reserve(all.size());
        for (const Site& other : all) {
            others.emplace_back(glm::distance(other.place, site.place), &other);
        }
        std::sort(others.begin(), others.end());
        Cell cell = *Cell::from_box({-site.place, 1.0 - site.place});
        for (const auto& [distance, other] : std::span(others).subspan(1)) {
            if (distance * distance < 4 * cell.squared_radius({0, 0, 0})) {
                cell.clip(bisector(site.neighbours.emplace_back(other->place - site.place)));
            }
        }
    }
    return all;
}

/// `build(site, measure)` makes a cell, and returns its volume if asked.
template <class F>
Work cells(bool measure, F build) {
    const auto total = [build](const std::vector<Site>& sites, bool wanted) {
        double sum = 0;
        for (const Site& site : sites) {
            sum += build(site, wanted);
        }
        require(!wanted || std::abs(sum - 1) < 1e-9, "the cells do not fill the cube");
    };
    const std::vector<Site> sites = make_sites();
    total(sites, true);
    return {[=] { total(sites, measure); }, sites.size()};
}

Work ours(bool measure) {
    return cells(measure, [cell = std::make_shared<Cell>()](const Site& site, bool wanted) {
        require(cell->assign({-site.place, 1.0 - site.place}).has_value(), "no box");
        int id = 0;
        for (const glm::dvec3& way : site.neighbours) {
            cell->clip(bisector(way), {.id = id++});
        }
        return wanted ? cell->volume() : 0;
    });
}

/// The faster of Voro++'s two cells: its faces do not remember their planes.
Work voro(bool measure) {
    return cells(measure, [cell = std::make_shared<voro::voronoicell>()](const Site& site, bool wanted) {
        const glm::dvec3 p = site.place;
        cell->init(-p.x, 1 - p.x, -p.y, 1 - p.y, -p.z, 1 - p.z);
        for (const glm::dvec3& way : site.neighbours) {
            cell->plane(way.x, way.y, way.z);
        }
        return wanted ? cell->volume() : 0;
    });
}

const Suite voronoi_suite([] {
    for (const bool measure : {false, true}) {
        const std::string name = measure ? "solid/voronoi/cells and volumes" : "solid/voronoi/cells";
        add_case(name, [=] { return ours(measure); });
        add_case(name + "/Voro++", [=] { return voro(measure); });
        compare(name, {name + "/Voro++"}, 1);
    }
});

} // namespace
} // namespace bench::voronoi
