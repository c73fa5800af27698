#include "cameras.hpp"
#include "support/bits.hpp"

#include <halfspace/convex/triangle.hpp>
#include <halfspace/core/convex_region.hpp>
#include <halfspace/simd/points.hpp>

#include <glm/ext/matrix_clip_space.hpp>

namespace frustum_test {

using namespace cameras;
using Frustum = hs::Frustum<float>;

const auto opengl = hs::ClipSpace<float>::opengl();
constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr float not_a_number = std::numeric_limits<float>::quiet_NaN();

TEMPLATE_TEST_CASE("a frustum has the planes and corners of its lens in every convention", "[frustum]", float,
                   double) {
    using T = TestType;
    Random random(1);
    for (int round = 0; round < 300; ++round) {
        const Lens lens = random_lens(random);
        const Camera<T> camera{lens, random_pose(random, 5)};
        const hs::Frustum<T> frustum = camera.frustum();
        REQUIRE(frustum.planes().size() == (lens.infinite ? 5U : 6U));
        for (const auto& plane : frustum.planes()) {
            REQUIRE(std::abs(glm::length(glm::dvec3(plane.normal)) - 1) < 4 * roundoff<T>);
        }
        // Just past each face in turn, and then just within it.
        for (int face = 0; face < 6; ++face) {
            auto unit = random.point<glm::dvec3>(0.1, 0.9);
            unit[face / 2] = face % 2 == 0 ? -0.005 : 1.005;
            const int bit = face < 4 || !lens.reversed ? face : 9 - face - (lens.infinite ? 1 : 0);
            REQUIRE(hs::outcode(camera.point(unit), frustum) ==
                    (face == 5 && lens.infinite ? 0U : 1U << bit));
            unit[face / 2] = face % 2 == 0 ? 0.005 : 0.995;
            REQUIRE(hs::outcode(camera.point(unit), frustum) == 0);
        }
        const auto corners = frustum.corners();
        REQUIRE((lens.infinite ? corners == hs::Error::no_corners : corners.has_value()));
        for (std::size_t k = 0; corners && k < 8; ++k) {
            const glm::dvec3 expected =
                camera.point({k & 1, k >> 1 & 1, (k >> 2) ^ (lens.reversed ? 1U : 0U)});
            REQUIRE(glm::distance(glm::dvec3((*corners)[k]), expected) < 1e5 * roundoff<T>);
        }
    }
}

TEST_CASE("a field of view gives the frustum of GLM's matrix, down either axis", "[frustum]") {
    const auto same = [](const Frustum& frustum, const glm::mat4& matrix) {
        const Frustum expected = *Frustum::from_matrix(matrix, opengl);
        REQUIRE(frustum.planes().size() == expected.planes().size());
        for (std::size_t i = 0; i < expected.planes().size(); ++i) {
            CHECK(glm::distance(frustum.planes()[i].normal, expected.planes()[i].normal) < 1e-6F);
            CHECK(std::abs(frustum.planes()[i].offset - expected.planes()[i].offset) < 1e-4F);
        }
    };
    same(*Frustum::perspective(hs::Looking::negative_z, 1, 2, 0.5F, 9),
         glm::perspectiveRH_NO(1.F, 2.F, 0.5F, 9.F));
    same(*Frustum::perspective(hs::Looking::positive_z, 2, 0.5F, 1, 8),
         glm::perspectiveLH_NO(2.F, 0.5F, 1.F, 8.F));
    same(*Frustum::perspective(hs::Looking::negative_z, 1, 2, 0.5F),
         glm::infinitePerspectiveRH(1.F, 2.F, 0.5F));

    const auto square =
        *Frustum::perspective(hs::Looking::positive_z, std::numbers::pi_v<float> / 2, 2, 1, 4);
    CHECK(glm::distance((*square.corners())[0], glm::vec3(-2, -1, 1)) < 1e-5F);
    CHECK(glm::distance((*square.corners())[5], glm::vec3(8, -4, 4)) < 1e-5F);
    CHECK(Frustum::perspective(hs::Looking::positive_z, 1, 1, 1)->corners() == hs::Error::no_corners);
}

TEST_CASE("a far plane that only rounding is left of is left out", "[frustum]") {
    Random random(2);
    for (int round = 0; round < 200; ++round) {
        Lens lens;
        lens.near_distance = 0.1;
        lens.far_distance = random.uniform(2e6, 2e7);
        const Camera<float> camera{lens, random_pose(random, 5)};
        const auto count = [](const Frustum& frustum) { return frustum.planes().size(); };
        REQUIRE(count(camera.frustum()) == 5);
        lens.far_distance = 1e4;
        REQUIRE(count(Camera<float>{lens, camera.pose}.frustum()) == 6);
        // Reversed depth keeps the digits of any far distance.
        lens = {.far_distance = 1e20, .reversed = true, .depth = hs::DepthRange::zero_to_one};
        glm::mat4 reversed(lens.matrix());
        reversed[2][2] = 1e-20F;
        REQUIRE(Frustum::from_matrix(reversed, lens.space<float>())->planes().size() == 6);
    }
}

TEST_CASE("a frustum follows the settings of its clip space", "[frustum]") {
    const glm::mat4 matrix(Lens{}.matrix());
    const auto shows = [&](const hs::ClipSpace<float>& space, const glm::vec3& p) {
        const bool inside = hs::clip(p, *Frustum::from_matrix(matrix, space)).has_value();
        CHECK(inside == hs::clip(hs::transform(matrix, p), space).has_value());
        return inside;
    };
    CHECK(shows(opengl.with_far_clipping(false), {0, 0, -50}));
    CHECK(shows(opengl.with_near_clipping(false), {0, 0, -0.5F}));
    CHECK(!shows(opengl.with_near_clipping(false), {0, 0, 0.5F}));
    CHECK(!shows(*opengl.with_min_w(3), {0, 0, -2}));
    CHECK(!shows(*opengl.with_guard_band(4.0F), {3, 0, -2}));
    const auto scissored = *opengl.with_scissor({0, 0, 100, 100}, {50, 0, 50, 100});
    CHECK(shows(scissored, {1, 0, -2}));
    CHECK(!shows(scissored, {-1, 0, -2}));
    const auto halved = *opengl.with_user_plane({{0, 1, 0, 0}, -0.5F});
    CHECK(shows(halved, {0, 0.6F, -2}));
    CHECK(!shows(halved, {0, 0.4F, -2}));
}

TEST_CASE("a bad camera is an error that says why", "[frustum]") {
    const auto error = [](const glm::mat4& matrix) { return Frustum::from_matrix(matrix, opengl).error(); };
    const glm::mat4 good = glm::perspective(1.F, 1.F, 1.F, 10.F);
    for (int k = 0; k < 16; ++k) {
        glm::mat4 bad = good;
        bad[k / 4][k % 4] = std::array{infinity, not_a_number}[k % 3 == 0 ? 0 : 1];
        CHECK(error(bad) == hs::Error::non_finite);
    }
    Random random(3);
    const glm::mat4 view(random_pose(random, 5));
    CHECK(error(glm::mat4(0)) == hs::Error::singular_matrix);
    CHECK(error(glm::perspective(1.F, 1.F, 0.F, 10.F) * view) == hs::Error::singular_matrix);
    CHECK(error(good * glm::scale(view, {1, 0, 1})) == hs::Error::singular_matrix);
    CHECK(error(-glm::ortho(0.F, 1.F, 0.F, 1.F, 0.F, 1.F)) == hs::Error::empty_frustum);
    CHECK(error(-good * view) == hs::Error::empty_frustum);

    const auto from = [](float fov, float aspect, float near_distance, float far_distance) {
        return Frustum::perspective(hs::Looking::negative_z, fov, aspect, near_distance, far_distance)
            .error();
    };
    CHECK(from(60, 1, 1, 2) == hs::Error::invalid_field_of_view);
    CHECK(from(0, 1, 1, 2) == hs::Error::invalid_field_of_view);
    CHECK(from(1, 0, 1, 2) == hs::Error::invalid_aspect);
    CHECK(from(1, 1, 0, 2) == hs::Error::invalid_depth_range);
    CHECK(from(1, 1, 2, 2) == hs::Error::invalid_depth_range);
    CHECK(from(not_a_number, 1, 1, 2) == hs::Error::non_finite);
    CHECK(from(1, 1, 1, not_a_number) == hs::Error::non_finite);
    CHECK(from(1, 1, 1, -infinity) == hs::Error::non_finite);
}

TEST_CASE("the scale of a matrix does not change its frustum", "[frustum]") {
    Random random(4);
    const auto camera = random_camera<double>(random);
    const auto expected = camera.frustum();
    for (const double scale : {0x1p-900, 0x1p900}) {
        const auto frustum = *hs::Frustum<double>::from_matrix(camera.matrix * scale, camera.space);
        CHECK(std::equal(frustum.planes().begin(), frustum.planes().end(), expected.planes().begin(),
                         expected.planes().end()));
    }
}

TEST_CASE("a frustum serves as a convex region", "[frustum]") {
    const Frustum frustum = *Frustum::perspective(hs::Looking::negative_z, 1, 1, 1, 10);
    const auto region = *hs::ConvexRegion<3, float>::from_planes(frustum.planes());
    const std::array corners{glm::vec3(0, 0, -5), glm::vec3(20, 0, -5), glm::vec3(0, 9, -12)};
    const auto cut = hs::clip(corners, frustum);
    CHECK(cut.size() > 3);
    CHECK(cut == hs::clip(corners, region));
    std::array<hs::Outcode, 3> codes{};
    REQUIRE(hs::outcodes(corners, frustum, codes));
    CHECK(codes == std::array<hs::Outcode, 3>{0, hs::beyond::x_max, hs::beyond::y_max | hs::beyond::z_max});
}

TEST_CASE("transform and compose round every product and sum in a fixed order", "[frustum]") {
    Random random(5);
    for (int round = 0; round < 200; ++round) {
        const glm::mat4 matrix = random_camera<float>(random).matrix;
        const glm::mat4 inner(random_affine(random, 5));
        const glm::vec4 image = hs::compose(matrix, inner)[3];
        REQUIRE(support::same_bits(image, hs::transform(matrix, glm::vec3(inner[3]))));
        for (int i = 0; i < 4; ++i) {
            float sum = 0;
            for (int j = 0; j < 4; ++j) {
                const volatile float term = matrix[j][i] * inner[3][j];
                sum += term;
            }
            REQUIRE(image[i] == sum);
        }
    }
}

} // namespace frustum_test
