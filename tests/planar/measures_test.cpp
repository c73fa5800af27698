#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/measures.hpp>

namespace planar::measures {

static_assert(hs::Outline<Shape> && hs::Outline<Ring> && !hs::Outline<std::vector<glm::dvec3>>);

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
    CHECK(hs::winding_number(glm::dvec2(5, 2), framed) == 1);
    CHECK(hs::winding_number(glm::dvec2(2, 2), framed) == 0);
    CHECK(hs::winding_number(glm::dvec2(2, 2), framed.rings[1]) == -1);
    CHECK(hs::winding_number(glm::dvec2(0, 0), Ring{{0, 3}, {-2, -3}, {3, 1}, {-3, 1}, {2, -3}}) == 2);
    CHECK(hs::winding_number(glm::dvec2(std::nan(""), 2), framed) == 0);

    const Ring lower{{0, 0}, {3, 0}, {3, 3}};
    const Ring upper{{0, 0}, {3, 3}, {0, 3}};
    CHECK(hs::winding_number(glm::dvec2(0.1, 0.1), lower) == 1);
    CHECK(hs::winding_number(glm::dvec2(0.1, 0.1), upper) == 0);
    CHECK(hs::winding_number(glm::dvec2(0.1, std::nextafter(0.1, 1)), upper) == 1);
    CHECK(hs::winding_number(glm::dvec2(1, 0), lower) == 1);
    CHECK(hs::winding_number(glm::dvec2(1, 3), upper) == 0);
}

TEST_CASE("classify finds the border of what a rule fills", "[planar]") {
    CHECK(hs::classify(glm::dvec2(5, 2), framed) == hs::Side::inside);
    CHECK(hs::classify(glm::dvec2(2, 2), framed) == hs::Side::outside);
    CHECK(hs::classify(glm::dvec2(3, 2), framed) == hs::Side::on);
    CHECK(hs::classify(glm::dvec2(std::nan(""), 2), framed) == hs::Side::outside);
    CHECK(hs::classify(glm::dvec2(0, 0), Shape{{rectangle(-1, -1, HUGE_VAL, 1)}}) == hs::Side::outside);
    const Shape lower{{{{0, 0}, {3, 0}, {3, 3}}}};
    CHECK(hs::classify(glm::dvec2(0.1, 0.1), lower) == hs::Side::on);
    CHECK(hs::classify(glm::dvec2(0.1, std::nextafter(0.1, 1)), lower) == hs::Side::outside);
    CHECK(hs::classify(glm::dvec2(0.1, std::nextafter(0.1, 0)), lower) == hs::Side::inside);

    // On so small a grid, every sector round a point holds one of these probes.
    support::Random random(23);
    std::map<hs::Side, int> seen;
    for (std::size_t i = 0; i < 1000; ++i) {
        const Shape shape = untidy(random, grid_shape(random, 3, 3));
        const glm::dvec2 p = grid_shape(random, 6, 1).rings[0][0] / 2.0;
        const hs::FillRule rule = all_rules[i % 4];
        int filled = 0;
        for (int probe = 0; probe < 64; ++probe) {
            const double angle = 0.01 + probe * 0.0982;
            filled += fills(rule, hs::winding_number(p + 1e-6 * glm::dvec2(std::cos(angle), std::sin(angle)),
                                                     shape))
                          ? 1
                          : 0;
        }
        const hs::Side side = hs::classify(p, shape, rule);
        REQUIRE((side == hs::Side::outside) == (filled == 0));
        REQUIRE((side == hs::Side::inside) == (filled == 64));
        ++seen[side];
    }
    CHECK(seen.size() == 3);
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
