#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/measures.hpp>

namespace planar::measures {

const Shape framed{{rectangle(0, 0, 8, 4), {{1, 1}, {1, 3}, {3, 3}, {3, 1}}}};

TEST_CASE("signed_area is exact, and holes subtract", "[planar]") {
    CHECK(hs::signed_area(framed) == 28);
    CHECK(hs::signed_area(framed.rings[1]) == -4);
    CHECK(hs::signed_area(Shape{{{}, {{1, 2}}, {{1, 2}, {3, 4}}}}) == 0);
    CHECK(hs::signed_area(rectangle(1e15, 1e15, 1e15 + 1, 1e15 + 0.5)) == 0.5);
    CHECK(hs::signed_area(rectangle(-1e308, -1e308, 1e308, 1e308)) == std::numeric_limits<double>::max());
    CHECK(hs::signed_area(std::array<glm::ivec2, 3>{{{0, 0}, {2'000'000'001, 0}, {0, 1}}}) ==
          1'000'000'000.5);
    CHECK(std::isnan(hs::signed_area(rectangle(0, 0, HUGE_VAL, 1))));
}

TEST_CASE("centroid weighs rings by signed area, at any scale", "[planar]") {
    for (const double scale : {1.0, 0x1p-500, 0x1p1000}) {
        const glm::dvec2 centre = hs::centroid(scaled(framed, scale)).value() / scale;
        CHECK(std::abs(centre.x - (32.0 * 4 - 4 * 2) / 28) < 1e-14);
        CHECK(std::abs(centre.y - 2) < 1e-14);
    }
    CHECK(hs::centroid(rectangle(1e15, 0, 1e15 + 2, 1)) == glm::dvec2(1e15 + 1, 0.5));
    CHECK(hs::centroid(rectangle(0, 0, 0x1p-1000, 0x1p-1000)) == glm::dvec2(0x1p-1001, 0x1p-1001));
    CHECK_FALSE(hs::centroid(Shape{}));
    CHECK_FALSE(hs::centroid(Ring{{0, 0}, {1, 1}, {3, 3}}));
    CHECK_FALSE(hs::centroid(rectangle(0, 0, HUGE_VAL, 1)));
}

TEST_CASE("winding_number counts turns, and gives a shared edge to one side", "[planar]") {
    CHECK(hs::winding_number(framed, glm::dvec2(5, 2)) == 1);
    CHECK(hs::winding_number(framed, glm::dvec2(2, 2)) == 0);
    CHECK(hs::winding_number(framed.rings[1], glm::dvec2(2, 2)) == -1);
    CHECK(hs::winding_number(Ring{{0, 3}, {-2, -3}, {3, 1}, {-3, 1}, {2, -3}}, glm::dvec2(0, 0)) == 2);
    CHECK(hs::winding_number(framed, glm::dvec2(std::nan(""), 2)) == 0);

    const Ring lower{{0, 0}, {3, 0}, {3, 3}};
    const Ring upper{{0, 0}, {3, 3}, {0, 3}};
    CHECK(hs::winding_number(lower, glm::dvec2(0.1, 0.1)) == 1);
    CHECK(hs::winding_number(upper, glm::dvec2(0.1, 0.1)) == 0);
    CHECK(hs::winding_number(upper, glm::dvec2(0.1, std::nextafter(0.1, 1))) == 1);
    CHECK(hs::winding_number(lower, glm::dvec2(1, 0)) == 1);
    CHECK(hs::winding_number(upper, glm::dvec2(1, 3)) == 0);
}

TEST_CASE("the planar turn predicate has the exact sign at any scale", "[planar]") {
    using hs::detail::planar::point_of;
    support::Random random(1);
    int wrong = 0;
    for (int i = 0; i < 20'000; ++i) {
        Shape shape = grid_shape(random, 3, 1, 3);
        shape = i % 2 == 0 ? jittered<double>(random, shape, -1) : shape;
        const Ring p =
            scaled(shape, std::ldexp(1, random.one_in(2) ? 0 : random.integer(-1074, 1021))).rings[0];
        const double side = hs::detail::planar::turn(point_of(p[0]), point_of(p[1]), point_of(p[2]));
        wrong += hs::detail::planar::sign_of_difference(side, 0) != orientation(p[0], p[1], p[2]) ? 1 : 0;
    }
    CHECK(wrong == 0);
}

} // namespace planar::measures
