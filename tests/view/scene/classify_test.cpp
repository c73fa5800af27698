#include "exact_view.hpp"
#include "random_bounds.hpp"
#include "support/hard_cases.hpp"

#include <halfspace/core/convex_region.hpp>
#include <halfspace/view/cull/intersects.hpp>

namespace classify_test {

using namespace cameras;
using exact_view::Planes;
using exact_view::Shape;
using hs::Side;

/// Calls f(bounds, the same as an exact shape) for each kind.
template <hs::Real T, class F>
void for_each_kind(const BoundsSample<T>& s, F f) {
    f(s.point, Shape{exact_view::point_of(s.point), 0, {}});
    f(s.sphere, Shape{exact_view::point_of(s.sphere.center), static_cast<double>(s.sphere.radius), {}});
    f(s.box, exact_view::box_of(s.box.lo, s.box.hi));
    f(s.oriented, exact_view::box_of(s.oriented.box.lo, s.oriented.box.hi, s.oriented.matrix));
}

/// The matrix's true planes, and the same moved out and in by the documented margin.
struct Truth {
    Planes planes, outer, inner;

    Truth(const Planes& of, double margin)
        : planes(of), outer(exact_view::widened(of, margin)), inner(exact_view::widened(of, -margin)) {}

    void check(const hs::Classified& verdict, const Shape& shape) const {
        bool beyond = false;
        bool far_beyond = false;
        bool wrong_bit = false;
        for (std::size_t i = 0; i < planes.size(); ++i) {
            beyond |= exact_view::beyond(shape, planes[i]);
            far_beyond |= exact_view::beyond(shape, outer[i]);
            wrong_bit |= (verdict.crossed.bits >> i & 1) != 0
                             ? exact_view::within(shape, inner[i])
                             : verdict.side != Side::outside && !exact_view::within(shape, planes[i]);
        }
        REQUIRE((verdict.side == Side::outside ? beyond : !far_beyond));
        REQUIRE(!wrong_bit);
        REQUIRE((verdict.side == Side::crossing) == (verdict.crossed.bits != 0));
    }
};

TEMPLATE_TEST_CASE("classify drops nothing visible, and is in doubt only within its margin", "[cull]", float,
                   double) {
    using T = TestType;
    Random random(1);
    std::array<int, 3> seen{};
    for (int round = 0; round < 60; ++round) {
        const auto camera = random_camera<T>(random);
        const auto frustum = camera.frustum();
        const auto region = *hs::ConvexRegion<3, T>::from_planes(frustum.planes());
        const Planes planes = exact_view::planes_of(camera.matrix, camera.lens.depth);
        for (int k = 0; k < 10; ++k) {
            const auto sample = random_bounds(random, camera, frustum, k > 1);
            const Truth truth(planes, 128 * roundoff<T> * sample.size);
            for_each_kind(sample, [&](const auto& bounds, const Shape& shape) {
                const hs::Classified verdict = hs::classify(bounds, frustum, hs::all_planes);
                truth.check(verdict, shape);
                REQUIRE(hs::classify(bounds, frustum) == verdict.side);
                if (k == 2) {
                    truth.check(hs::classify(bounds, region, hs::all_planes), shape);
                }
                ++seen[static_cast<std::size_t>(verdict.side)];
            });
        }
    }
    CHECK(std::min({seen[0], seen[1], seen[2]}) > 20);
}

TEMPLATE_TEST_CASE("intersects agrees with the exact answer but for rounding", "[cull]", float, double) {
    using T = TestType;
    Random random(2);
    int beyond_plane_tests = 0;
    for (int round = 0; round < 400; ++round) {
        const auto camera = random_camera<T>(random);
        const auto frustum = camera.frustum();
        const auto sample = random_bounds(random, camera, frustum, round % 2 == 0);
        const Planes planes = exact_view::planes_of(camera.matrix, camera.lens.depth);
        for_each_kind(sample, [&](const auto& bounds, const Shape& shape) {
            if (hs::classify(bounds, frustum) == Side::outside) {
                REQUIRE(!hs::intersects(bounds, frustum));
            } else if (hs::intersects(bounds, frustum)) {
                REQUIRE(
                    exact_view::touches(shape, exact_view::widened(planes, 128 * roundoff<T> * sample.size)));
            } else {
                REQUIRE(!exact_view::touches(shape, planes));
                ++beyond_plane_tests;
            }
        });
    }
    CHECK(beyond_plane_tests > 20);
}

TEST_CASE("intersects changes its answer where bounds reach an edge or a corner", "[cull]") {
    // Its far corner is (4, 4, 4), and x = z = 4 is an edge.
    const auto frustum =
        *hs::Frustum<double>::perspective(hs::Looking::positive_z, std::numbers::pi / 2, 1, 1, 4);
    for (const double more : {-1e-12, 1e-12}) {
        CHECK(hs::intersects(hs::Sphere{glm::dvec3(7, 0, 8), 5 + more}, frustum) == (more > 0));
        CHECK(hs::intersects(hs::Sphere{glm::dvec3(6, 7, 10), 7 + more}, frustum) == (more > 0));
        CHECK(hs::intersects(hs::Box{glm::dvec3(4 - more, -1, 2), glm::dvec3(9, 1, 9)}, frustum) ==
              (more > 0));
        // A cube's face that is square to (1, 1, 1), and that only the corner can reach.
        const glm::dmat4 turned({1, 1, 1, 0}, {9, -9, 0, 0}, {9, 9, -18, 0}, {5 - 10 * more, 5, 5, 1});
        const hs::OrientedBox cube{hs::Box{glm::dvec3(-1), glm::dvec3(1)}, turned};
        CHECK(hs::classify(cube, frustum) == Side::crossing);
        CHECK(hs::intersects(cube, frustum) == (more > 0));
    }
}

TEMPLATE_TEST_CASE("the hard cases of culling", "[cull]", float, double) {
    using T = TestType;
    for (const support::HardCase& row : support::hard_cases("cull")) {
        INFO(row.id);
        hs::Mat4<T> matrix;
        for (int k = 0; k < 16; ++k) {
            matrix[k % 4][k / 4] =
                static_cast<T>(row.numbers.at("input/matrix")[static_cast<std::size_t>(k)]);
        }
        const auto frustum = hs::Frustum<T>::from_matrix(matrix, row.words.at("input/depth") == "gl"
                                                                     ? hs::ClipSpace<T>::opengl()
                                                                     : hs::ClipSpace<T>::vulkan());
        REQUIRE(frustum);
        const auto check = [&](const auto& bounds) {
            CHECK(hs::intersects(bounds, *frustum) == (row.numbers.at("expected/visible")[0] != 0));
            CHECK((hs::classify(bounds, *frustum) != Side::outside) ==
                  (row.numbers.at("expected/passes_plane_test")[0] != 0));
        };
        if (row.numbers.contains("input/box")) {
            const auto& b = row.numbers.at("input/box");
            check(hs::Box{hs::Vec<3, T>(b[0], b[1], b[2]), hs::Vec<3, T>(b[3], b[4], b[5])});
        } else {
            const auto& s = row.numbers.at("input/sphere");
            check(hs::Sphere{hs::Vec<3, T>(s[0], s[1], s[2]), static_cast<T>(s[3])});
        }
    }
}

TEST_CASE("NaN and infinity cross, and empty bounds are outside", "[cull]") {
    const auto frustum = *hs::Frustum<float>::perspective(hs::Looking::negative_z, 1, 1, 1, 10);
    const auto crosses = [&](const auto& bounds) {
        return hs::classify(bounds, frustum, hs::all_planes) == hs::Classified{Side::crossing, {63}} &&
               hs::intersects(bounds, frustum);
    };
    const hs::Box behind{glm::vec3(1, 1, 5), glm::vec3(2, 2, 6)};
    REQUIRE(hs::classify(behind, frustum) == Side::outside);
    for (const float bad :
         {std::numeric_limits<float>::quiet_NaN(), std::numeric_limits<float>::infinity()}) {
        CHECK(crosses(hs::Sphere{behind.lo, bad}));
        for (int i = 0; i < 3; ++i) {
            auto box = behind;
            box.hi[i] = bad;
            CHECK((crosses(box) && crosses(box.hi) && crosses(hs::Sphere{box.hi, 1})));
            CHECK(crosses(hs::OrientedBox{box, glm::mat4(1)}));
            box = behind;
            box.lo[i] = -bad;
            CHECK(crosses(box));
            for (int j = 0; j < 4; ++j) {
                hs::OrientedBox oriented{behind, glm::mat4(1)};
                oriented.matrix[j][i] = bad;
                CHECK(crosses(oriented));
            }
        }
    }
    CHECK(crosses(hs::Box{glm::vec3(-3e38F), glm::vec3(3e38F)}));
    const hs::Box inverted{glm::vec3(1, -1, -6), glm::vec3(-1, 1, -5)};
    CHECK(hs::classify(inverted, frustum) == Side::outside);
    CHECK(!hs::intersects(hs::OrientedBox{inverted, glm::mat4(1)}, frustum));
    CHECK(!hs::intersects(hs::Sphere{glm::vec3(0, 0, -5), -1}, frustum));
}

TEST_CASE("children test only the planes that their parent crosses", "[cull]") {
    const auto frustum = *hs::Frustum<float>::perspective(hs::Looking::negative_z, 1, 1, 1, 10);
    const auto parent =
        hs::classify(hs::Box{glm::vec3(0, 0, -6), glm::vec3(9, 1, -5)}, frustum, hs::all_planes);
    CHECK(parent == hs::Classified{Side::crossing, {hs::beyond::x_max}});
    CHECK(hs::classify(glm::vec3(8, 0, -5), frustum, parent.crossed).side == Side::outside);
    CHECK(hs::classify(glm::vec3(0, 99, -5), frustum, parent.crossed).side == Side::inside);
}

TEST_CASE("bounds against planes of any length and number", "[cull]") {
    const hs::Sphere ball{glm::vec3(3, 4, 0), 1};
    for (const float scale : {1e-30F, 1.0F, 1e30F}) {
        const auto plane = [&](float offset) {
            return hs::Plane<3, float>{glm::vec3(3, 4, 0) * scale, offset * scale};
        };
        CHECK(hs::classify(ball, plane(-19.9F)) == Side::inside);
        CHECK(hs::classify(ball, plane(-20.1F)) == Side::crossing);
        CHECK(hs::classify(ball, plane(-29.9F)) == Side::crossing);
        CHECK(hs::classify(ball, plane(-30.1F)) == Side::outside);
    }
    std::vector<hs::Plane<3, float>> planes(40, {{1, 0, 0}, 0});
    planes[35].offset = -3;
    const auto region = *hs::ConvexRegion<3, float>::from_planes(planes);
    const hs::Classified verdict = hs::classify(ball, region, hs::all_planes);
    CHECK(verdict == hs::Classified{Side::crossing, {hs::beyond::later_planes}});
    CHECK(hs::classify(glm::vec3(2.5F, 4, 0), region, verdict.crossed).side == Side::outside);
}

TEST_CASE("bounds against a box, and in 2D", "[cull]") {
    const float endless = std::numeric_limits<float>::infinity();
    const hs::Box slab{glm::vec3(0, 0, -endless), glm::vec3(4, 4, endless)};
    CHECK(hs::classify(hs::Sphere{glm::vec3(2, 2, 99), 1}, slab) == Side::inside);
    CHECK(hs::classify(hs::Sphere{glm::vec3(2, 5.5F, 0), 1}, slab) == Side::outside);
    CHECK(hs::classify(hs::Box{glm::vec3(3, -1, 0), glm::vec3(5, 1, 1)}, slab, hs::all_planes) ==
          hs::Classified{Side::crossing, {hs::beyond::x_max | hs::beyond::y_min}});
    CHECK(hs::classify(hs::Sphere{glm::vec3(2, 9, 0), 1}, slab, {hs::beyond::x_max}).side == Side::inside);
    CHECK(hs::classify(hs::Sphere{glm::vec3(2), 9}, hs::Box{slab.hi, slab.lo}) == Side::outside);

    const hs::Box square{glm::vec2(0), glm::vec2(4)};
    const hs::Plane diagonal{glm::vec2(3, 4), -25};
    CHECK(hs::classify(hs::Sphere{glm::vec2(0), 4.9F}, diagonal) == Side::outside);
    CHECK(hs::classify(hs::Sphere{glm::vec2(0), 5.1F}, diagonal) == Side::crossing);
    CHECK(hs::classify(square, diagonal) == Side::crossing);
    CHECK(hs::classify(hs::Box{glm::vec2(4), glm::vec2(5)}, diagonal) == Side::inside);
    CHECK(hs::classify(hs::Box{glm::vec2(1), glm::vec2(3)}, square) == Side::inside);
    CHECK(hs::classify(hs::Box{glm::vec2(3), glm::vec2(1)}, square) == Side::outside);
}

} // namespace classify_test
