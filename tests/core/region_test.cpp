// Boxes, spheres and convex regions.
#include "support/catch.hpp"

#include <halfspace/core/convex_region.hpp>
#include <halfspace/core/region.hpp>
#include <halfspace/core/sphere.hpp>

#include <algorithm>

namespace region_test {
using Window = hs::ConvexRegion<2, double>;
using Corners = std::vector<glm::dvec2>;
constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

static_assert(std::same_as<decltype(hs::Sphere{glm::vec3(), 1}), hs::Sphere<3, float>>);
static_assert(std::same_as<decltype(hs::Box{glm::dvec2(), glm::dvec2()}), hs::Box<2, double>>);
static_assert(hs::RegionFor<Window, glm::dvec2>);
static_assert(!hs::RegionFor<Window, glm::vec2> && !hs::RegionFor<Window, glm::dvec3>);

TEST_CASE("A box is closed, and has an outcode bit for each side", "[core][region]") {
    const hs::Box box{glm::dvec3(0, 1, 2), glm::dvec3(3, 4, 5)};
    CHECK(hs::outcode(box.lo, box) == 0);
    CHECK((hs::clip(box.hi, box) == box.hi));
    CHECK(!hs::clip(glm::dvec3(-0x1p-1074, 1, 2), box));
    using namespace hs::beyond;
    CHECK(hs::outcode(glm::dvec3(-1, 9, 0), box) == (x_min | y_max | z_min));
    CHECK(hs::outcode(glm::dvec3(9, 0, 9), box) == (x_max | y_min | z_max));
    CHECK(hs::outcode(glm::dvec3(9, nan, 9), box) == non_finite);
    CHECK(hs::outcode(glm::ivec2(5, 0), hs::Box{glm::ivec2(0), glm::ivec2(4)}) == x_max);
}

TEST_CASE("A box may be flat or unbounded; an inverted or NaN one is empty", "[core][region]") {
    const auto keeps = [](double lo, double hi) {
        const hs::Box box{glm::dvec2(lo, 0), glm::dvec2(hi, 2)};
        REQUIRE(box.empty() == !hs::clip(glm::dvec2(1), box));
        return !box.empty();
    };
    CHECK(keeps(1, 1));
    CHECK(keeps(-infinity, infinity));
    CHECK(!keeps(2, 0));
    CHECK(!keeps(nan, 2));
    CHECK(!keeps(0, nan));
}

TEST_CASE("A convex region holds any number of planes", "[core][region]") {
    CHECK(hs::outcode(glm::dvec2(1e300), Window()) == 0);
    std::vector<hs::Plane<2, double>> planes(40);
    for (std::size_t i = 0; i < planes.size(); ++i) {
        planes[i] = {{-1, 0}, 40 - static_cast<double>(i)};
    }
    const Window region = *Window::from_planes(planes);
    CHECK(std::equal(planes.begin(), planes.end(), region.planes().begin(), region.planes().end()));
    CHECK(hs::outcode(glm::dvec2(1, 0), region) == 0);
    CHECK(hs::outcode(glm::dvec2(1.5, 0), region) == hs::beyond::later_planes);
    CHECK(hs::outcode(glm::dvec2(11.5, 0), region) == (hs::beyond::later_planes | 1U << 29));
    // Two points may be beyond different later planes, with some of the region between them.
    CHECK(!hs::OutcodeSummary{hs::beyond::later_planes, hs::beyond::later_planes}.outside());
}

TEST_CASE("A window may have either winding, repeated corners and corners on its sides", "[core][region]") {
    const Window plain = *Window::from_polygon({{0, 0}, {6, 0}, {6, 3}, {3, 6}});
    REQUIRE(plain.planes().size() == 4);
    CHECK(hs::outcode(glm::dvec2(1, 2), plain) == 0);
    CHECK(hs::outcode(glm::dvec2(1, 2 + 0x1p-51), plain) != 0);

    Corners corners{{0, 0}, {0, 0}, {2, 0}, {6, 0}, {6, 3}, {5, 4}, {4, 5}, {3, 6}, {3, 6}, {1, 2}, {0, 0}};
    for (std::size_t turn = 0; turn < 2 * corners.size(); ++turn) {
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
        const Window window =
            *Window::from_polygon(turn % 2 == 0 ? corners : Corners(corners.rbegin(), corners.rend()));
        CHECK(std::equal(plain.planes().begin(), plain.planes().end(), window.planes().begin(),
                         window.planes().end()));
    }
}

TEST_CASE("Windows that share a side get opposite planes", "[core][region]") {
    const glm::dvec2 a(0.1, 0.7);
    const glm::dvec2 b(2.3, -1.9);
    const Window left = *Window::from_polygon({a, b, {5, 5}});
    const Window right = *Window::from_polygon({a, b, {-5, -5}});
    CHECK(std::count_if(left.planes().begin(), left.planes().end(), [&](const auto& plane) {
              return std::count(right.planes().begin(), right.planes().end(), -plane) == 1;
          }) == 1);
}

TEST_CASE("A region that cannot be built says why", "[core][region][error]") {
    const auto fault = [](const Corners& corners) { return Window::from_polygon(corners).error(); };
    using enum hs::Error;
    CHECK(fault({}) == too_few_corners);
    CHECK(fault({{0, 0}, {1, 1}, {1, 1}, {0, 0}}) == too_few_corners);
    CHECK(fault({{0, 0}, {1, 1}, {3, 3}}) == collinear_points);
    CHECK(fault({{0, 0}, {1, nan}, {3, 0}}) == non_finite);
    CHECK(fault({{0, 0}, {4, 0}, {1, 1}, {0, 4}}) == concave_window);
    CHECK(fault({{0, 0}, {2, 1e-9}, {4, 0}, {0, 4}}) == concave_window);
    CHECK(fault({{0, 0}, {4, 0}, {4, 4}, {4, 9}, {4, 4}}) == self_crossing_window);
    CHECK(fault({{0, 0}, {4, 0}, {4, -9}, {4, 0}, {4, 4}}) == self_crossing_window);
    CHECK(fault({{0, 0}, {4, 4}, {4, 0}, {0, 4}}) == self_crossing_window);
    CHECK(fault({{0, 10}, {-6, -8}, {10, 3}, {-10, 3}, {6, -8}}) == self_crossing_window);
    CHECK(Window::from_planes({{{1, 0}, 0}, {{0, 0}, 1}}).error() == zero_normal);
    CHECK(Window::from_planes({{{1, 0}, infinity}}).error() == non_finite);
}

} // namespace region_test
