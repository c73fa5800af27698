// The first calls that a user makes, spelt as the documentation spells them.
#include "renderer_vertex.hpp"

#include <halfspace/halfspace.hpp>

#include <cstdio>

namespace front_door_test {
using renderer::Vertex;

TEST_CASE("The front door: a triangle and a draw call", "[view]") {
    const Vertex v0 = renderer::at(0, 0);
    const Vertex v1 = renderer::at(2, 0);
    const Vertex v2 = renderer::at(0, 1);
    const std::vector vertices{v0, v1, v2};
    const std::array<std::uint16_t, 3> indices{0, 1, 2};

    std::vector<Vertex> seen;
    auto space = hs::ClipSpace<float>::opengl();
    for (const Vertex& v : hs::clip(hs::Triangle{v0, v1, v2}, space)) {
        seen.push_back(v);
    }
    CHECK((seen == std::vector{v0, renderer::at(1, 0), renderer::at(1, 0.5), v2}));

    hs::MeshClipper<Vertex> clipper;
    auto drawn = clipper.clip(vertices, indices, space);
    if (!drawn) {
        std::puts(hs::describe(drawn.error()));
    }
    REQUIRE(drawn->indices.size() == 6);
    const std::size_t i = drawn->indices[1];
    CHECK((drawn->added[i - vertices.size()] == seen[1]));
}

TEST_CASE("The front door: a segment and a convex polygon", "[view]") {
    const glm::dvec2 a(-2, 1);
    const glm::dvec2 b(6, 1);
    const glm::dvec2 lo(0, 0);
    const glm::dvec2 hi(4, 4);
    std::optional<hs::Segment<glm::dvec2>> s = hs::clip(hs::Segment{a, b}, hs::Box{lo, hi});
    CHECK((s && s->a == glm::dvec2(0, 1) && s->b == glm::dvec2(4, 1)));

    const std::vector<glm::dvec2> corners{{0, 0}, {0, 8}, {8, 0}};
    const std::vector<glm::dvec2> points{{-2, 1}, {2, 1}, {2, 5}};
    const glm::dvec2 point(0, 0);
    const glm::dvec2 normal(1, 0);
    auto window = hs::ConvexRegion<2, double>::from_polygon(corners);
    const hs::Polygon<glm::dvec2> polygon(points.begin(), points.end());
    auto kept = hs::clip(polygon, *window);
    auto [inside, outside] = hs::split(polygon, hs::Plane<2, double>::through(point, normal));
    CHECK((kept == hs::Polygon<glm::dvec2>{{0, 1}, {2, 1}, {2, 5}, {0, 3}} && inside == kept));
    CHECK((outside == hs::Polygon<glm::dvec2>{{-2, 1}, {0, 1}, {0, 3}}));
}

} // namespace front_door_test
