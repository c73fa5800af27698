// Building planes, and what lies on which side of one.
#include "support/catch.hpp"
#include "support/nearness.hpp"

#include <halfspace/core/classify.hpp>
#include <halfspace/line/segment.hpp>

namespace plane_test {
using hs::Side;
using support::is_near;

constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();
using Plane2 = hs::Plane<2, double>;
using Plane3 = hs::Plane<3, double>;

TEST_CASE("A plane comes from a point and a normal, or from coefficients", "[core][plane]") {
    CHECK((Plane3::through({1, 2, 3}, {0, 0, 2}) == Plane3{{0, 0, 2}, -6}));
    CHECK((Plane2::from_coefficients(1, 2, 3) == Plane2{{1, 2}, 3}));
    CHECK((Plane3::from_coefficients(1, 2, 3, 4) == Plane3{{1, 2, 3}, 4}));
    CHECK((hs::Plane<4, float>::from_coefficients(1, 2, 3, 4) == hs::Plane<4, float>{{1, 2, 3, 4}, 0}));
    CHECK((-Plane2{{1, -2}, 3} == Plane2{{-1, 2}, -3}));
    CHECK(hs::signed_distance(glm::dvec3(1, 1, 1), Plane3{{1, 2, 3}, 4}) == 10);
}

TEMPLATE_TEST_CASE("A plane through points has a unit normal at any scale", "[core][plane]", float, double) {
    using T = TestType;
    using Limits = std::numeric_limits<T>;
    for (const T s : {T{1}, Limits::denorm_min(), Limits::min(), Limits::max() / 4}) {
        const auto line = hs::Plane<2, T>::from_points({0, 0}, {4 * s, 3 * s});
        CHECK(is_near(line->normal, {-0.6, 0.8}));
        const auto plane = hs::Plane<3, T>::from_points({0, 0, s}, {4 * s, 0, s}, {0, s, s});
        CHECK((*plane == hs::Plane<3, T>{{0, 0, 1}, -s}));
        const auto unit = hs::Plane<2, T>{{3 * s, -4 * s}, 2 * s}.normalized();
        CHECK((is_near(unit->normal, {0.6, -0.8}) && is_near(unit->offset, 0.4)));
    }
    // One last place from collinear, where a rounded cross product is zero.
    const T e = Limits::epsilon();
    CHECK(hs::Plane<3, T>::from_points({0, 0, 0}, {1 + e, 1, 0}, {1 + 2 * e, 1 + e, 0})->normal.z == 1);
    CHECK(hs::Plane<2, T>::from_points({-Limits::max(), 1}, {Limits::max(), 1})->offset == -1);
}

TEST_CASE("A plane that cannot be built says why", "[core][plane][error]") {
    CHECK((Plane2::from_points({1, 2}, {1, 2}) == hs::Error::zero_normal));
    CHECK((Plane2::from_points({1, nan}, {1, 2}) == hs::Error::non_finite));
    CHECK((Plane3::from_points({0, 0, 0}, {1, 2, 3}, {3, 6, 9}) == hs::Error::collinear_points));
    CHECK((Plane3::from_points({0, 0, 0}, {1, 2, 3}, {3, infinity, 9}) == hs::Error::non_finite));
    CHECK((Plane2{{0, -0.0}, 1}.normalized() == hs::Error::zero_normal));
    CHECK((Plane2{{1e-300, 0}, 1e300}.normalized() == hs::Error::non_finite));
    CHECK((Plane2{{1, 0}, nan}.validate() == hs::Error::non_finite));
}

TEST_CASE("A signed distance saturates instead of overflowing", "[core][plane]") {
    constexpr float most = std::numeric_limits<float>::max();
    const hs::Plane<2, float> plane{{most, -most}, 0};
    CHECK(hs::signed_distance(glm::vec2(most, 1), plane) == most);
    CHECK(hs::signed_distance(glm::vec2(1, most), plane) == -most);
    CHECK(hs::signed_distance(glm::vec2(most, most), plane) == 0);
    CHECK(std::isnan(hs::signed_distance(glm::dvec2(infinity, 0), Plane2{{1, 0}, 0})));
}

const Plane2 right_half{{1, 0}, 0};

TEST_CASE("A point is inside, on or outside, with an optional tolerance", "[core][classify]") {
    const auto side = [](double x, double tolerance = 0) {
        return hs::classify(glm::dvec2(x, 7), right_half, tolerance);
    };
    CHECK(side(0x1p-1074) == Side::inside);
    CHECK(side(-0x1p-1074) == Side::outside);
    CHECK(side(0.0) == Side::on);
    CHECK(side(-0.0) == Side::on);
    CHECK(side(0.25, 0.25) == Side::on);
    CHECK(side(-0.25, 0.25) == Side::on);
    CHECK(side(0.26, 0.25) == Side::inside);
    CHECK(side(-0.26, 0.25) == Side::outside);
    CHECK(side(0, -1) == Side::on);
    CHECK(side(1, nan) == Side::inside);
    CHECK(side(nan) == Side::outside);
    CHECK(side(infinity, infinity) == Side::outside);
}

TEST_CASE("A segment is kept, dropped, cut either way or in the plane", "[core][classify]") {
    using hs::SegmentSide;
    using Segment = hs::Segment<glm::dvec2>;
    const auto gives = [](double a, double b, SegmentSide side, const std::optional<Segment>& kept) {
        const Segment segment{{a, 0}, {b, 4}};
        return hs::classify(segment, right_half) == side && hs::clip(segment, right_half) == kept;
    };
    CHECK(gives(1, 2, SegmentSide::inside, Segment{{1, 0}, {2, 4}}));
    CHECK(gives(0, 2, SegmentSide::inside, Segment{{0, 0}, {2, 4}}));
    CHECK(gives(-1, -2, SegmentSide::outside, {}));
    CHECK(gives(-1, 3, SegmentSide::entering, Segment{{0, 1}, {3, 4}}));
    CHECK(gives(3, -1, SegmentSide::leaving, Segment{{3, 0}, {0, 3}}));
    CHECK(gives(0, -0.0, SegmentSide::on, Segment{{0, 0}, {0, 4}}));
    CHECK(gives(-1, 0, SegmentSide::entering, Segment{{0, 4}, {0, 4}}));
    CHECK(gives(1, infinity, SegmentSide::outside, {}));
    // The product of these distances underflows to zero.
    CHECK(gives(-0x1p-600, 0x3p-600, SegmentSide::entering, Segment{{0, 1}, {0x3p-600, 4}}));
    CHECK(hs::classify(Segment{{-0.1, 0}, {0.1, 4}}, right_half, 0.1) == SegmentSide::on);
}

TEST_CASE("A polygon crosses a plane only with area on both sides", "[core][classify]") {
    const auto side = [](double a, double b, double c, double tolerance = 0) {
        return hs::classify(hs::Triangle<glm::dvec2>{{a, 0}, {b, 1}, {c, 3}}, right_half, tolerance);
    };
    CHECK(side(1, 0, 2) == Side::inside);
    CHECK(side(-1, 0, 0) == Side::outside);
    CHECK(side(-1, 0, 1) == Side::crossing);
    CHECK(side(0, 0, 0) == Side::on);
    CHECK(side(-1, 0, 2, 1) == Side::inside);
    CHECK(side(1, nan, 1) == Side::outside);
    CHECK(hs::classify(hs::Polygon<glm::dvec2>(), right_half) == Side::outside);
}

} // namespace plane_test
