#include "cameras.hpp"
#include "exact_view.hpp"
#include "support/allocations.hpp"

#include <halfspace/view/cull/smallest_sphere.hpp>

namespace bounds_test {

using namespace cameras;
using exact_view::point_of;
using exact_view::Q;

/// Scattered, on a line, on a plane, on a sphere, on a circle, or on a small grid with many repeats.
template <hs::Real T>
std::vector<hs::Vec<3, T>> random_cloud(Random& random, std::size_t count, double scale) {
    const std::size_t kind = random.below(6);
    const glm::dmat4 pose =
        random.one_in(2) ? glm::dmat4(1) : random_pose(random, random.one_in(2) ? 1e4 : 1);
    std::vector<hs::Vec<3, T>> points;
    while (points.size() < count) {
        auto p = random.point<glm::dvec3>(-1, 1);
        p.y = kind == 1 ? 0 : p.y;
        p.z = kind == 1 || kind == 2 || kind == 4 ? 0 : p.z;
        p = kind == 3 || kind == 4 ? glm::normalize(p) : p;
        p = kind == 5 ? glm::round(p) : p;
        points.emplace_back(pose * glm::dvec4(p, 1) * scale);
    }
    return points;
}

template <hs::Real T>
bool holds(const hs::Sphere<3, T>& sphere, const exact_view::Point& p) {
    const Q radius = static_cast<double>(sphere.radius);
    return exact_view::squared_distance(p, point_of(sphere.center)) <= radius * radius;
}

TEMPLATE_TEST_CASE("bounds hold every point, and the smallest sphere is the exact one", "[bounds]", float,
                   double) {
    using T = TestType;
    Random random(1);
    const std::array scales{1.0, 1.0, static_cast<double>(std::numeric_limits<T>::denorm_min()) * 100,
                            static_cast<double>(std::numeric_limits<T>::max()) / 1e5};
    for (int round = 0; round < 100; ++round) {
        const double scale = scales[round % 16 < 2 ? 2 + random.below(2) : 0];
        const auto points = random_cloud<T>(random, 1 + random.below(scale == 1 ? 7 : 4), scale);
        const auto box = *hs::bounding_box(points);
        const auto quick = *hs::bounding_sphere(points);
        const auto least = *hs::smallest_sphere(points);
        std::vector<exact_view::Point> exact;
        hs::Box<3, T> expected{points[0], points[0]};
        for (const auto& p : points) {
            exact.push_back(point_of(p));
            expected = {glm::min(expected.lo, p), glm::max(expected.hi, p)};
            REQUIRE(holds(quick, exact.back()));
            REQUIRE(holds(least, exact.back()));
            REQUIRE((scale != 1 || glm::distance(p, least.center) <= least.radius));
        }
        REQUIRE(box == expected);
        const glm::dvec3 size = glm::abs(glm::dvec3(least.center)) + static_cast<double>(least.radius);
        const Q shrunk = static_cast<double>(least.radius) -
                         16 * roundoff<T> * std::max({size.x, size.y, size.z}) -
                         4 * static_cast<double>(std::numeric_limits<T>::denorm_min());
        REQUIRE((shrunk <= 0 || shrunk * shrunk <= exact_view::smallest_squared_radius(exact)));
    }
}

TEST_CASE("the smallest sphere of a large cloud is found without allocating", "[bounds]") {
    Random random(2);
    for (int round = 0; round < 60; ++round) {
        // A regular tetrahedron or an equilateral triangle fixes the sphere, and the rest crowd its surface.
        const bool flat = round % 2 == 0;
        const double third = std::sqrt(1.0 / 3);
        std::vector<glm::dvec3> points = {{1, 0, 0}, {-0.5, 1.5 * third, 0}, {-0.5, -1.5 * third, 0}};
        if (!flat) {
            points = {{third, third, third},
                      {third, -third, -third},
                      {-third, third, -third},
                      {-third, -third, third}};
        }
        const double depth = std::pow(10, -round % 20);
        while (points.size() < 2000) {
            const glm::dvec3 way = random.point<glm::dvec3>(-1, 1) * glm::dvec3(1, 1, flat ? 0 : 1);
            points.push_back(glm::normalize(way) * (1 - random.uniform(0, depth)));
            std::swap(points.back(), points[random.below(points.size())]);
        }
        const glm::dmat4 pose = random_pose(random, 1);
        for (glm::dvec3& p : points) {
            p = pose * glm::dvec4(p, 1);
        }
        hs::Sphere<3, double> least{};
        CHECK(support::allocations_of([&] { least = *hs::smallest_sphere(points); }).count == 0);
        CHECK(std::abs(least.radius - 1) < 1e-14);
        const auto box = *hs::bounding_box(points);
        const double quick = hs::bounding_sphere(points)->radius;
        CHECK(quick <= glm::distance(box.lo, box.hi) / 2);
        CHECK(quick < 1.25);
    }
}

TEST_CASE("bounds of nothing, of bad points, in 2D and from separate arrays", "[bounds]") {
    std::vector<glm::vec3> points;
    CHECK(hs::bounding_box(points)->empty());
    CHECK(hs::bounding_sphere(points)->radius < 0);
    CHECK(hs::smallest_sphere(points)->radius < 0);
    points.assign(5, {1, 2, 3});
    CHECK(*hs::smallest_sphere(points) == hs::Sphere{points[0], 0});
    points[3].y = std::numeric_limits<float>::quiet_NaN();
    CHECK(hs::bounding_box(points) == hs::Error::non_finite);
    CHECK(hs::smallest_sphere(points) == hs::Error::non_finite);
    points = {glm::vec3(-3e38F), glm::vec3(3e38F)};
    CHECK(hs::bounding_sphere(points) == hs::Error::non_finite);
    CHECK(hs::bounding_box(hs::Strided<glm::vec3>(nullptr, 2, 12)) == hs::Error::invalid_view);

    const std::array x{0.0, 6.0, 0.0, 1.0};
    const std::array y{0.0, 0.0, 8.0, 1.0};
    const auto circle = *hs::smallest_sphere(hs::Separate{x, y});
    CHECK(glm::distance(circle.center, glm::dvec2(3, 4)) < 1e-14);
    CHECK(std::abs(circle.radius - 5) < 1e-14);
}

TEMPLATE_TEST_CASE("transformed bounds hold every transformed point", "[bounds]", float, double) {
    using T = TestType;
    using Vec3 = hs::Vec<3, T>;
    Random random(3);
    for (int round = 0; round < 400; ++round) {
        const auto points = random_cloud<T>(random, 6, 1);
        const hs::Mat4<T> matrix(random_affine(random, random.one_in(2) ? 1e5 : 1));
        const auto box = hs::transform(matrix, *hs::bounding_box(points));
        const auto sphere = hs::transform(matrix, *hs::smallest_sphere(points));
        for (const Vec3& p : points) {
            for (const exact_view::Point& image :
                 {exact_view::image_of(matrix, point_of(p)), point_of(Vec3(hs::transform(matrix, p))),
                  point_of(Vec3(matrix * hs::Vec<4, T>(p, 1)))}) {
                REQUIRE(holds(sphere, image));
                for (std::size_t i = 0; i < 3; ++i) {
                    REQUIRE((point_of(box.lo)[i] <= image[i] && image[i] <= point_of(box.hi)[i]));
                }
            }
        }
    }
}

TEST_CASE("transformed bounds are tight, and keep empty and unknown ones apart", "[bounds]") {
    Random random(4);
    const hs::Sphere unit{glm::dvec3(0), 1};
    for (int round = 0; round < 200; ++round) {
        const glm::dvec3 scales(random.uniform(-3, 3), 3, random.uniform(2, 3));
        const glm::dmat4 scaled = glm::scale(random_pose(random, 1), scales);
        REQUIRE(std::abs(hs::transform(scaled, unit).radius - 3) < 1e-13);
        const double sheared = hs::transform(scaled * random_pose(random, 0), unit).radius;
        REQUIRE((sheared >= 3 && sheared <= 3 * 1.04));
    }
    const glm::dmat4 mirror = glm::scale(glm::dmat4(1), {-2, 1, 1});
    const auto box = hs::transform(mirror, hs::Box{glm::dvec3(1), glm::dvec3(2)});
    CHECK(glm::distance(box.lo, {-4, 1, 1}) + glm::distance(box.hi, {-2, 2, 2}) < 1e-13);
    CHECK(hs::transform(mirror, hs::Box{glm::dvec3(2), glm::dvec3(1)}).empty());
    CHECK(hs::transform(mirror, hs::Sphere{glm::dvec3(0), -1}).radius < 0);

    constexpr double infinity = std::numeric_limits<double>::infinity();
    for (const double bad : {infinity, std::numeric_limits<double>::quiet_NaN(), 1e308}) {
        const auto open = hs::transform(mirror, hs::Box{glm::dvec3(0), glm::dvec3(bad, 1, 1)});
        CHECK((open.lo.x == -infinity && open.hi.x == infinity && open.hi.y < 2));
        CHECK(hs::transform(mirror, hs::Sphere{glm::dvec3(bad, 0, 0), 1}).radius == infinity);
    }
}

} // namespace bounds_test
