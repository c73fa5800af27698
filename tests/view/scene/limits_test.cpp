// What culling and prepared meshes refuse at the ends of their ranges.
#include "support/catch.hpp"

#include <halfspace/view/cull/batch.hpp>
#include <halfspace/view/cull/portal.hpp>
#include <halfspace/view/scene/prepared_mesh.hpp>

namespace scene_limits_test {

TEST_CASE("counts past 32 bits are refused before anything is read", "[cull][scene]") {
    if constexpr (sizeof(std::size_t) > 4) {
        constexpr std::size_t count = std::size_t{0xFFFFFFFF} + 3;
        const std::vector<glm::vec3> point(1);
        std::uint32_t index = 0;
        const auto frustum = *hs::Frustum<float>::perspective(hs::Looking::negative_z, 1, 1, 1);
        CHECK((hs::cull_indices(std::span(point.data(), count), frustum, std::span(&index, count)) ==
               hs::Error::too_many_primitives));
        CHECK(hs::PreparedMesh<glm::vec3>::from_triangles(point, std::span(&index, count)).error() ==
              hs::Error::too_many_primitives);
    }
}

TEST_CASE("cameras, portals and planes that are too large to use", "[cull]") {
    const auto wide = hs::Frustum<float>::perspective(hs::Looking::negative_z, 3, 1, 1, 3e38F);
    CHECK(wide->corners().error() == hs::Error::non_finite);
    CHECK(hs::Portal<double>::from_polygon({{0, 0, 0}, {1e308, 0, 0}, {0, 1, 0}}).error() ==
          hs::Error::non_finite);
    CHECK(hs::classify(hs::Sphere{glm::vec3(0), 1}, hs::Plane{glm::vec3(1), HUGE_VALF}) == hs::Side::outside);

    const auto nowhere = hs::ClipSpace<float>::opengl().with_user_plane({{0, 0, 0, -1}, 0});
    CHECK(hs::Frustum<float>::from_matrix(glm::mat4(1), *nowhere).error() == hs::Error::empty_frustum);
}

} // namespace scene_limits_test
