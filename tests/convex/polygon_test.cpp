// Sutherland-Hodgman in both its forms, and fans.
#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/subject.hpp"

#include <halfspace/convex/pipeline.hpp>
#include <halfspace/convex/triangle.hpp>
#include <halfspace/core/convex_region.hpp>

#include <algorithm>

namespace polygon_test {
using namespace support;
using Polygon = hs::Polygon<glm::dvec2>;
using Triangle = hs::Triangle<glm::dvec2>;
using Plane = hs::Plane<2, double>;
using Window = hs::ConvexRegion<2, double>;

template <class Range>
double area_of(const Range& polygon) {
    Samples samples;
    for (const glm::dvec2& p : polygon) {
        samples.push_back({p.x, p.y});
    }
    return signed_area(samples);
}

TEST_CASE("A triangle against a plane is 0, 1 or 2 triangles with its winding", "[convex]") {
    // Every way in which three corners can be outside, on or inside.
    for (int sides = 0; sides < 27; ++sides) {
        const std::array x{sides % 3 - 1, sides / 3 % 3 - 1, sides / 9 - 1};
        const Triangle triangle{{x[0], 0}, {x[1], 1}, {x[2], 5}};
        const auto inside = static_cast<std::size_t>(std::count(x.begin(), x.end(), 1));
        const bool outside = std::count(x.begin(), x.end(), -1) > 0;
        const double whole = area_of(std::array{triangle.a, triangle.b, triangle.c});
        const auto pieces = hs::fan(hs::clip(triangle, Plane{{1, 0}, 0}));
        INFO(x[0] << ' ' << x[1] << ' ' << x[2]);
        CHECK(pieces.size() == (outside ? inside : 1));
        for (const auto [a, b, c] : pieces) {
            CHECK((whole == 0 || area_of(std::array{a, b, c}) * whole > 0));
        }
    }
}

TEST_CASE("A triangle in a box can have 7 sides, which become 5 triangles", "[convex]") {
    const auto kept =
        hs::clip(Triangle{{-10, -10}, {60, 10}, {30, 80}}, hs::Box<2, double>{{0, 0}, {50, 50}});
    const Polygon wanted{{0, 0},         {25, 0},       {50, 50. / 7}, {50, 100. / 3},
                         {300. / 7, 50}, {50. / 3, 50}, {0, 12.5}};
    REQUIRE(kept.size() == 7);
    const auto start =
        static_cast<std::size_t>(std::find(kept.begin(), kept.end(), wanted[0]) - kept.begin());
    for (std::size_t i = 0; i < 7; ++i) {
        const glm::dvec2 error = kept[(start + i) % 7] - wanted[i];
        CHECK(std::hypot(error.x, error.y) < 1e-13);
    }
    CHECK(hs::fan(kept).size() == 5);
}

TEST_CASE("A fan has n - 2 triangles in a fixed order", "[convex]") {
    const Polygon p{{0, 0}, {2, 0}, {3, 1}, {2, 2}, {0, 2}};
    const auto list = [](const auto& fan) { return std::vector<Triangle>(fan.begin(), fan.end()); };
    CHECK((list(hs::fan(p)) ==
           std::vector<Triangle>{{p[0], p[1], p[2]}, {p[0], p[2], p[3]}, {p[0], p[3], p[4]}}));
    CHECK((list(hs::fan(Polygon(p), hs::Provoking::last)) ==
           std::vector<Triangle>{{p[0], p[1], p[4]}, {p[1], p[2], p[4]}, {p[2], p[3], p[4]}}));
    CHECK(hs::fan(Polygon{p[0], p[1]}).empty());
    CHECK(hs::fan(Polygon()).empty());
}

TEST_CASE("A polygon comes back with no repeats, and never with under three vertices", "[convex]") {
    const hs::Box<2, double> box{{0, 0}, {4, 4}};
    const Polygon square{{0, 0}, {4, 0}, {4, 4}, {0, 4}};
    CHECK((hs::clip(square, box) == square));
    CHECK((hs::clip(Polygon{{0, 0}, {4, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}, box) == square));
    CHECK(area_of(hs::sutherland_hodgman(Polygon{{2, -2}, {6, 2}, {2, 6}, {-2, 2}}, box)) == 16);
    CHECK(hs::clip(Polygon{{2, -2}, {6, 2}, {2, 6}, {-2, 2}}, box).size() == 4);
    CHECK(hs::clip(Polygon{{4, 1}, {5, 0}, {5, 2}}, box).empty());
    CHECK(hs::clip(Polygon{{4, 1}, {5, 2}, {4, 3}, {4, 2}}, box).empty());
    CHECK(hs::clip(Polygon{{3, 5}, {5, 3}, {6, 6}}, box).empty());
    CHECK(hs::clip(Polygon{{1, 1}, {2, 2}, {1, 1}}, box).empty());
    CHECK(hs::clip(Polygon{{1, 1}, {2, 2}}, box).empty());
    CHECK(hs::clip(Polygon(), box).empty());
    CHECK(hs::clip(square, Plane{{1, 0}, std::numeric_limits<double>::quiet_NaN()}).empty());
}

TEST_CASE("A polygon can be clipped into memory that is reused, even its own", "[convex]") {
    Polygon polygon{{-2, 0}, {2, 0}, {2, 2}, {-2, 2}};
    const Plane plane{{1, 0}, 0};
    const Polygon wanted{{0, 0}, {2, 0}, {2, 2}, {0, 2}};
    Polygon out(9);
    CHECK(allocations_of([&] { hs::clip(polygon, plane, out); }).count == 0);
    CHECK((out == wanted));
    hs::clip(polygon, plane, polygon);
    CHECK((polygon == wanted));
}

TEST_CASE("A triangle in a window of many sides has them all", "[convex]") {
    Polygon corners;
    for (int x = -100; x < 100; ++x) {
        corners.emplace_back(x, x * x);
    }
    const Window window = *Window::from_polygon(corners);
    const Triangle triangle{{-3e4, -10}, {3e4, -10}, {0, 1e5}};
    auto kept = hs::clip(triangle, window);
    const auto copy = kept;
    const auto moved = std::move(kept);
    CHECK(std::equal(copy.begin(), copy.end(), moved.begin(), moved.end()));
    CHECK(copy.size() == 200);
    CHECK(std::abs(area_of(copy) / area_of(corners) - 1) < 1e-12);
}

TEST_CASE("A pipeline passes vertices on before its polygon ends, and can be used again", "[convex]") {
    const Plane plane{{1, 0}, 0};
    Polygon out;
    out.reserve(16);
    auto stages = hs::pipeline<glm::dvec2>(plane, [&](const glm::dvec2& p) { out.push_back(p); });
    stages.push({1, 1});
    stages.push({std::numeric_limits<double>::infinity(), 0});
    CHECK((stages.close() == hs::Error::non_finite));
    CHECK(*stages.close() == 0);

    const Polygon polygon{{1, 0}, {2, 1}, {2, 2}, {1, 3}, {-1, 3}, {-1, 0}};
    const Allocations spent = allocations_of([&] {
        for (const glm::dvec2& p : polygon) {
            stages.push(p);
        }
    });
    CHECK(spent.count == 0);
    CHECK(out.size() == 4);
    CHECK(*stages.close() == 6);
    CHECK((out == hs::clip(polygon, plane)));
}

bool same_ring(const Samples& a, Samples b, bool positions_only) {
    const auto same = [&](Sample p, const Sample& q) {
        p[slot::flat] = q[slot::flat];
        return positions_only ? same_position(p, q) : same_bits({p}, {q});
    };
    for (std::size_t turn = 0; turn < b.size(); ++turn) {
        if (std::equal(a.begin(), a.end(), b.begin(), b.end(), same)) {
            return true;
        }
        std::rotate(b.begin(), b.begin() + 1, b.end());
    }
    return a.empty() && b.empty();
}

TEST_CASE("Same bits: a triangle, a polygon, a pipeline and the other winding", "[convex][guarantee]") {
    for_each_case(51, 12, [](Subject& subject, Generator& generator, Style style) {
        const Region& region = generator.region();
        const bool may_merge = style != Style::ordinary || !region.clips_near || !region.clips_far;
        for (int i = 0; i < 8; ++i) {
            const Samples input = generator.vertices(3);
            const Samples polygon = subject.clip_polygon(input);
            const Samples triangle = subject.clip(input);
            const bool right = (same_bits(triangle, polygon) || same_bits(triangle, input)) &&
                               (polygon.empty() || same_ring(polygon, subject.pipe(input), may_merge));
            const Samples mirrored = subject.clip_polygon({input[2], input[1], input[0]});
            if (!right || !same_ring(polygon, Samples(mirrored.rbegin(), mirrored.rend()), may_merge)) {
                FAIL("input" << to_text(input) << "\npolygon" << to_text(polygon) << "\npipeline"
                             << to_text(subject.pipe(input)) << "\nmirrored" << to_text(mirrored));
            }
        }
        SUCCEED();
    });
}

TEST_CASE("Accurate: convex polygons match exact arithmetic", "[convex][guarantee]") {
    for_each_case(52, 20, [](Subject& subject, Generator& generator, Style) {
        if (subject.format.dimension != 2) {
            return;
        }
        Samples input = convex_hull(generator.vertices(4 + generator.random().below(12)));
        for (Sample& vertex : input) {
            vertex = {vertex[0], vertex[1]};
        }
        const Samples output = subject.clip_polygon(input);
        const Clipping c{subject.format, generator.region(), input, output};
        INFO("input" << to_text(input) << "\noutput" << to_text(output));
        REQUIRE((input.size() < 3 || (accuracy_fault(c, generator.random()) + inside_fault(c)).empty()));
    });
}

} // namespace polygon_test
