#include "shapes.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/boolean.hpp>
#include <halfspace/planar/triangulate.hpp>

namespace planar::triangles {

TEST_CASE("triangulate fills random shapes with holes exactly", "[planar]") {
    support::Random random(2);
    for (int i = 0; i < 300; ++i) {
        const Shape raw = grid_shape(random, random.integer(2, 9), 3);
        Shape shape = must(hs::resolve(i % 2 == 0 ? raw : jittered<double>(random, raw, 0)));
        INFO(text_of(shape));
        REQUIRE(fault_of(shape, must(hs::triangulate(shape)).indices).empty());

        // Winding and repeats change which index names a point, and nothing else.
        const hs::Mesh<glm::dvec2> tidy = must(hs::triangulate(shape));
        const hs::Mesh<glm::dvec2> mesh = must(hs::triangulate(untidy(random, shape)));
        REQUIRE(std::equal(tidy.indices.begin(), tidy.indices.end(), mesh.indices.begin(), mesh.indices.end(),
                           [&](auto a, auto b) { return tidy.vertices[a] == mesh.vertices[b]; }));
    }
}

TEST_CASE("triangulate uses collinear vertices and one that lies on an edge", "[planar]") {
    const Shape square{{{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}}}};
    const hs::Mesh<glm::dvec2> mesh = must(hs::triangulate(square));
    CHECK(mesh.indices.size() == 3 * 6);
    CHECK(fault_of(square, mesh.indices).empty());

    const Shape touching{{rectangle(0, 0, 4, 4), {{2, 0}, {1, 1}, {3, 1}}}};
    CHECK(must(hs::triangulate(touching)).indices.size() == 3 * 6);
}

TEST_CASE("triangulate keeps the vertices of rings that touch apart", "[planar]") {
    const hs::Shape<glm::ivec2> pair{{{{0, 0}, {1, 1}, {0, 2}}, {{1, 1}, {2, 0}, {2, 2}}}};
    std::vector<std::uint32_t> indices = must(hs::triangulate(pair)).indices;
    std::sort(indices.begin(), indices.end());
    CHECK(indices == std::vector<std::uint32_t>{0, 1, 2, 3, 4, 5});
}

TEST_CASE("triangulate refuses what it cannot fill, and stops allocating", "[planar]") {
    CHECK(must(hs::triangulate(Shape{{{}, {{1, 1}}, {{0, 0}, {1, 1}, {2, 2}}}})).indices.empty());
    CHECK(hs::triangulate(Shape{{rectangle(0, 0, std::nan(""), 1)}}).error() == hs::Error::non_finite);
    CHECK(hs::triangulate(Shape{{rectangle(0, 0, 1, 1)}}, {.edges = 3}).error() == hs::Error::too_many_edges);

    hs::Triangulator triangulator;
    std::vector<std::uint32_t> indices{7};
    const Shape crossing{{rectangle(-3, 0, -2, 1), {{0, 0}, {1, 1}, {1, 0}, {0, 1}}}};
    CHECK(triangulator.triangulate(crossing, indices) == hs::Error::crossing_rings);
    CHECK(triangulator.triangulate(Shape{{{{HUGE_VAL, 0}}}}, indices) == hs::Error::non_finite);
    CHECK(indices == std::vector<std::uint32_t>{7});

    support::Random random(3);
    const Shape shape = must(hs::resolve(grid_shape(random, 1000, 4, 30)));
    REQUIRE(triangulator.triangulate(shape, indices));
    CHECK(support::allocations_of([&] { (void)triangulator.triangulate(shape, indices); }).count == 0);
    CHECK(fault_of(shape, indices).empty());
}

} // namespace planar::triangles
