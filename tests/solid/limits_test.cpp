// What the solid calls refuse past their limits, and in a piece that has been tampered with.
#include "support/catch.hpp"

#include <halfspace/planar/measures.hpp>
#include <halfspace/solid/caps.hpp>
#include <halfspace/solid/polyhedron.hpp>
#include <halfspace/solid/section.hpp>
#include <halfspace/solid/slice.hpp>

namespace limits_test {

using Polyhedron = hs::ConvexPolyhedron<double>;
using Plane = hs::Plane<3, double>;
const Plane middle{{0, 0, 1}, -0.5};

hs::Mesh<glm::dvec3> cube(double from) {
    return Polyhedron::from_box({{from, from, 0}, {from + 2, from + 2, 1}})->triangles();
}

TEST_CASE("too many planes are refused before one is read", "[solid]") {
    constexpr std::size_t count = (std::size_t{1} << 24) + 1;
    const double height = 0;
    CHECK((Polyhedron::from_planes(std::span(&middle, count)) == hs::Error::too_many_planes));
    CHECK((hs::sections(cube(0), middle.normal, std::span(&height, count)) == hs::Error::too_many_planes));
}

TEST_CASE("a section whose outlines cross too often is refused", "[solid]") {
    hs::Mesh<glm::dvec3> both = cube(0);
    const hs::Mesh<glm::dvec3> other = cube(0.75);
    both.vertices.insert(both.vertices.end(), other.vertices.begin(), other.vertices.end());
    for (const std::uint32_t index : other.indices) {
        both.indices.push_back(index + 8);
    }
    CHECK(hs::signed_area(hs::section(both, middle)->shape) == 8 - 1.25 * 1.25);
    CHECK((hs::section(both, middle, {.crossings = 1}) == hs::Error::too_many_crossings));
}

TEST_CASE("a cap with a bad plane or index is refused", "[solid]") {
    const hs::Piece<glm::dvec3> piece = *hs::clip(cube(0), middle);
    hs::Piece<glm::dvec3> bad = piece;
    bad.caps.at(0).plane.normal = glm::dvec3(0);
    CHECK(
        (hs::separate_caps(bad, [](glm::dvec3&, const hs::CapPoint<double>&) {}) == hs::Error::zero_normal));
    bad = piece;
    bad.indices.back() = 999;
    CHECK((hs::slice(bad, Plane{{1, 0, 0}, -1}) == hs::Error::index_out_of_range));
}

TEST_CASE("a half with no triangles has no vertices", "[solid]") {
    hs::Mesh<glm::dvec3> mesh = cube(0);
    mesh.vertices.emplace_back(0, 0, 9);
    const auto halves = *hs::slice(mesh, Plane{{0, 0, 1}, -5});
    CHECK((halves.inside.vertices.empty() && halves.outside.indices.size() == 36));
}

} // namespace limits_test
