#include "pinned.hpp"

namespace pinned {

using Space = hs::ClipSpace<float>;

static_assert(hs::IndexRange<std::vector<std::uint16_t>> && Space::max_user_planes >= 8);

TEST_CASE("API: clip space", "[api]") {
    CHECK((Space::opengl().depth_range() == hs::DepthRange::minus_one_to_one &&
           Space::direct3d().depth_range() == hs::DepthRange::zero_to_one));
    const hs::Viewport viewport{.x = 0, .y = 0, .width = 100, .height = 100};
    const hs::Scissor rectangle{.x = 50, .y = 0, .width = 50, .height = 100};
    const hs::FixedPoint format{.integer_bits = 16, .fraction_bits = 8};
    const Space space = *Space(hs::DepthRange::minus_one_to_zero)
                             .with_provoking(hs::Provoking::last)
                             .with_reversed_depth()
                             .with_near_clipping(false)
                             .with_far_clipping(true)
                             .with_min_w(0.5F)
                             ->with_guard_band(2)
                             ->with_guard_band(hs::Box{vec2(-3), vec2(3)})
                             ->with_guard_band(viewport, format)
                             ->with_scissor(viewport, rectangle)
                             ->with_user_plane({vec4(1), 0});
    CHECK((space.provoking() == hs::Provoking::last && space.reversed_depth() && !space.near_clipping() &&
           space.far_clipping()));
    CHECK((space.min_w() == 0.5F && space.user_planes().size() == 1));
    CHECK((space.visible_area() == *hs::scissor<float>(viewport, rectangle)));
    CHECK(space.bounds().hi.x == hs::guard_band<float>(viewport, format)->hi.x);
}

TEST_CASE("API: draw calls", "[api]") {
    const std::vector<vec4> vertices{{0, 0, 0, 1}, {2, 0, 0, 1}, {0, 1, 0, 1}};
    const std::vector<std::uint32_t> indices{0, 1, 2};
    const Space space = Space::vulkan();
    CHECK(hs::clip(hs::Triangle{vertices[0], vertices[1], vertices[2]}, space).size() == 4);
    hs::MeshClipper<vec4, std::uint16_t> clipper(hs::best_isa());
    const hs::DrawOptions options{.topology = hs::Topology::triangle_strip,
                                  .restart = true,
                                  .sources = true,
                                  .barycentrics = true,
                                  .edges = true};
    const hs::ClippedMesh<vec4, std::uint16_t> drawn = *clipper.clip(vertices, indices, space, options);
    CHECK((drawn.indices.size() == 6 && drawn.added.size() == 2 && drawn.first_added == 3 &&
           drawn.topology == hs::Topology::triangles));
    CHECK((drawn.sources.size() == 2 && drawn.edges.size() == 2 &&
           drawn.vertex(vertices, 3) == drawn.added[0]));
    const hs::Barycentric<float> weights = drawn.barycentrics[0];
    CHECK((weights.vertices[1] == 1 && weights.weights[1] == 0.5F));
    const hs::Mesh<vec4, std::uint16_t> packed = *hs::pack(drawn, vertices);
    CHECK((packed.vertices.size() == 4 && packed.indices.size() == 6 && clipper.isa() == hs::best_isa()));

    hs::DrawCounts counts = clipper.clip(vertices, space, {.topology = hs::Topology::triangle_fan})->counts;
    counts += *clipper.for_each(vertices, indices, space,
                                [](const vec4&, const vec4&, const vec4&, std::uint32_t) {});
    counts += *clipper.for_each(std::span(vertices).first(2), space, [](const vec4&, const vec4&) {},
                                {.topology = hs::Topology::lines});
    CHECK((counts == hs::DrawCounts{.whole = 0, .cut = 3, .outside = 0, .non_finite = 0}));
}

TEST_CASE("API: culling", "[api]") {
    using Frustum = hs::Frustum<float>;
    const hs::Mat4<float> identity = hs::compose(glm::mat4(1), glm::mat4(1));
    const Frustum cube = *Frustum::from_matrix(identity, Space::opengl());
    CHECK((cube.planes().size() == 6 && cube.corners()->at(7) == vec3(1) && Frustum::max_planes >= 30));
    const Frustum ahead = *Frustum::perspective(hs::Looking::positive_z, 1, 1, 0.5F, 100);
    CHECK(Frustum::perspective(hs::Looking::negative_z, 1, 1, 0.5F));

    const std::vector<vec3> points{vec3(0), vec3(2, 0, 0)};
    const hs::Box<3, float> box = hs::transform(identity, *hs::bounding_box(points));
    const hs::Sphere<3, float> sphere = hs::transform(identity, *hs::smallest_sphere(points));
    const hs::OrientedBox oriented{box, identity};
    CHECK((hs::bounding_sphere(points)->radius >= 1 && oriented.box == box && oriented.matrix == identity));
    CHECK(hs::transform(identity, vec3(2)) == hs::transform(identity, vec4(2, 2, 2, 1)));

    const hs::Classified verdict = hs::classify(box, cube, hs::all_planes);
    CHECK((verdict.side == Side::crossing && verdict.crossed == hs::PlaneMask{.bits = hs::beyond::x_max}));
    CHECK((hs::classify(oriented, cube) == Side::crossing && hs::classify(points[1], cube) == Side::outside));
    CHECK((hs::classify(sphere, box) == Side::crossing && hs::intersects(sphere, cube)));
    CHECK(hs::classify(oriented, cube.planes()[0]) == Side::inside);
    std::array<std::uint64_t, 1> mask{};
    std::array<std::uint32_t, 2> list{};
    CHECK((*hs::cull_mask(points, cube, mask, hs::Isa::scalar) == 1 &&
           *hs::cull_indices(points, cube, list, hs::Isa::scalar) == 1));

    const std::vector<vec3> corners{{0, 0, 5}, {1, 0, 5}, {0, 1, 5}};
    CHECK((hs::narrow(ahead, *hs::Portal<float>::from_polygon(corners, 0.5F)) &&
           hs::Portal<float>::max_corners >= 256));
    CHECK(hs::Portal<float>::from_polygon({corners[0], corners[1], corners[2]}));
}

struct Meshlet {
    unsigned vertex_offset, triangle_offset, vertex_count, triangle_count;
};

TEST_CASE("API: scenes", "[api]") {
    const std::vector<vec3> vertices{{0, 0, 0}, {2, 0, 0}, {0, 1, 0}};
    const std::vector<std::uint32_t> indices{0, 1, 2};
    const std::vector<std::uint8_t> local{0, 1, 2};
    const auto mesh = *hs::PreparedMesh<vec3>::from_triangles(vertices, indices);
    CHECK((mesh.vertices().size() == 3 && mesh.triangle_count() == 1 && mesh.cluster_count() == 1));
    CHECK(hs::PreparedMesh<vec3>::from_meshlets(vertices, std::array{Meshlet{0, 0, 3, 1}}, indices, local));

    const hs::Executor executor{.run =
                                    [](std::size_t count, hs::Task task) {
                                        for (std::size_t i = 0; i < count; ++i) {
                                            task(i);
                                        }
                                    },
                                .chunks = hs::Executor::max_chunks};
    hs::SceneClipper<vec4> clipper(executor, hs::best_isa());
    const std::array instances{hs::Instance<vec3>{.mesh = &mesh, .matrix = glm::mat4(1)}};
    const auto shader = [](const vec3&, const vec4& position, std::size_t) { return position; };
    const hs::ClippedScene<vec4> scene = *clipper.clip(instances, glm::mat4(1), Space::opengl(), shader,
                                                       hs::SceneOptions{.sources = true, .edges = true});
    const hs::ScenePart<vec4>& part = scene.parts[0];
    CHECK((part.instance == 0 && part.first_triangle == 0 && part.vertices.size() == part.first_added + 2));
    CHECK((part.indices.size() == 6 && part.sources.size() == 2 && part.edges.size() == 2));

    hs::SceneCounts counts = scene.counts;
    const auto ignore = [](const hs::ScenePart<vec4>&, std::size_t) {};
    counts += clipper.clip(mesh, glm::mat4(1), Space::opengl())->counts;
    counts += *clipper.for_each(instances, glm::mat4(1), Space::opengl(), shader, ignore);
    counts += *clipper.for_each(mesh, glm::mat4(1), Space::opengl(), ignore);
    CHECK(
        (counts.clusters ==
         hs::LevelCounts{
             .accepted = 0, .rejected = 0, .clipped = 4, .accepted_triangles = 0, .rejected_triangles = 0}));
    CHECK((counts.instances.clipped == 4 && counts.triangles == counts.total() && counts.vertices >= 12 &&
           clipper.isa() == hs::best_isa()));
}

} // namespace pinned
