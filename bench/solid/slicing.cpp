// Capped slices at ten times the size. The comparisons with VTK and CGAL are in peers/.
#include "slicing.hpp"

#include <halfspace/solid/slice.hpp>

#include <memory>
#include <numbers>

namespace bench::solids {

namespace hs = halfspace;

namespace {

/// A grid of quads that wraps both ways, with `place(u, v)` for angles u and v.
template <class F>
void add_tube(Solid& solid, std::uint32_t rings, std::uint32_t sides, F&& place) {
    const auto base = static_cast<std::uint32_t>(solid.vertices.size());
    const auto index = [&](std::uint32_t i, std::uint32_t j) { return base + i % rings * sides + j % sides; };
    for (std::uint32_t i = 0; i < rings; ++i) {
        for (std::uint32_t j = 0; j < sides; ++j) {
            solid.vertices.push_back(
                place(2 * std::numbers::pi * i / rings, 2 * std::numbers::pi * j / sides));
            solid.indices.insert(solid.indices.end(), {index(i, j), index(i + 1, j), index(i + 1, j + 1),
                                                       index(i, j), index(i + 1, j + 1), index(i, j + 1)});
        }
    }
}

/// Small rings side by side, so that the plane z = 0 cuts half of the triangles into as many holed loops.
Solid washers(std::uint32_t count) {
    Solid solid;
    for (std::uint32_t n = 0; n < count; ++n) {
        add_tube(solid, 6, 4, [&](double u, double v) {
            const double out = 2 + std::cos(v + 0.5);
            return glm::dvec3(7.0 * n + out * std::cos(u), std::sin(n) + out * std::sin(u),
                              std::sin(v + 0.5));
        });
    }
    return solid;
}

Work warm_slices(const Solid& solid, const Plane& plane) {
    const auto slicer = std::make_shared<hs::Slicer<glm::dvec3>>();
    const auto halves = std::make_shared<hs::Halves<hs::Piece<glm::dvec3>>>();
    const auto pass = [=] { require(slicer->slice(solid, plane, *halves).has_value(), "slicing failed"); };
    pass();
    const double whole = audit::volume(solid);
    require(std::abs(audit::volume(halves->inside) + audit::volume(halves->outside) - whole) < 1e-9 * whole &&
                halves->inside.open_loops == 0 && !halves->inside.caps.empty(),
            "the halves do not add up");
    return {pass, solid.indices.size() / 3};
}

const Suite slicing_suite([] {
    const Plane oblique{{0.3, 0.5, 0.8}, 0.1};
    const Plane level{{0, 0, 1}, 0};
    add_case("solid/scale/100k triangles", [=] { return warm_slices(torus(1e5), oblique); });
    add_case("solid/scale/1M triangles", [=] { return warm_slices(torus(1e6), oblique); });
    compare("solid/scale/1M triangles", {"solid/scale/100k triangles"}, 0, Measure::time);
    add_case("solid/scale/rim of 12k", [=] { return warm_slices(washers(500), level); });
    add_case("solid/scale/rim of 120k", [=] { return warm_slices(washers(5000), level); });
    compare("solid/scale/rim of 120k", {"solid/scale/rim of 12k"}, 0, Measure::time);
});

} // namespace

Solid torus(double triangles) {
    Solid solid;
    const auto sides = static_cast<std::uint32_t>(std::lround(std::sqrt(triangles / 4)));
    add_tube(solid, 2 * sides, sides, [](double u, double v) {
        const double r = 0.9 + 0.25 * std::sin(9 * u) * std::cos(5 * v);
        const double out = 2 + r * std::cos(v);
        return glm::dvec3(out * std::cos(u), out * std::sin(u), r * std::sin(v));
    });
    return solid;
}

std::vector<Plane> planes_through(const Solid& solid, std::size_t count) {
    glm::dvec3 mean(0);
    for (const glm::dvec3& p : solid.vertices) {
        mean += p / static_cast<double>(solid.vertices.size());
    }
    std::vector<Plane> planes;
    for (std::size_t i = 0; i < count; ++i) {
        const double angle = 1 + 2.4 * static_cast<double>(i);
        planes.push_back(Plane::through(
            mean, glm::normalize(glm::dvec3(std::cos(angle), std::sin(angle), std::cos(3 * angle)))));
    }
    return planes;
}

Work slice_halves(const Solid& solid, std::size_t planes) {
    return {[solid, all = planes_through(solid, planes)] {
                for (const Plane& plane : all) {
                    const auto halves = hs::slice(solid, plane, hs::Half::inside);
                    require(halves && halves->inside.open_loops == 0 && !halves->inside.caps.empty(),
                            "no cap");
                }
            },
            planes * solid.indices.size() / 3};
}

void require_same_volume(const Solid& solid, const Plane& plane, const Solid& half) {
    // From an apex off the plane, so that a missing cap shows.
    const glm::dvec3 apex = solid.vertices.front();
    const double ours = audit::volume(hs::slice(solid, plane)->inside, apex);
    require(std::abs(audit::volume(half, apex) - ours) <= 1e-3 * std::abs(ours),
            "a peer's half differs from ours");
}

} // namespace bench::solids
