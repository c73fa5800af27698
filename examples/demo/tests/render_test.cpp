#include "render.hpp"
#include "shapes.hpp"

#include <support/catch.hpp>

namespace render_test {

const glm::ivec2 size(32, 16);

glm::vec4 at_pixel(float x, float y) { return {x / 16 - 1, 1 - y / 8, 0, 1}; }

/// The number of pixels whose count differs from `expected`'s.
int mismatches(const example::Grid<int>& counts, const std::function<bool(int, int)>& expected) {
    int wrong = 0;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            wrong += counts(x, y) == (expected(x, y) ? 1 : 0) ? 0 : 1;
        }
    }
    return wrong;
}

TEST_CASE("edges through pixel centres follow the top-left rule") {
    const std::array ring{at_pixel(2.5F, 2.5F), at_pixel(10.5F, 2.5F), at_pixel(10.5F, 10.5F),
                          at_pixel(2.5F, 10.5F)};
    for (const std::size_t step : {1U, 3U}) {
        example::Grid<int> counts(size, 0);
        for (std::size_t k = 0; k < 4; ++k) {
            demo::rasterize(
                {at_pixel(6.5F, 6.5F), ring[k], ring[(k + step) % 4]}, size,
                [&](const demo::Fragment& f) { counts(f.x, f.y) += f.front == (step == 3) ? 1 : 9; });
        }
        CHECK(mismatches(counts, [](int x, int y) { return x >= 2 && x < 10 && y >= 2 && y < 10; }) == 0);
    }
}

TEST_CASE("a clipped cube seen from inside covers each pixel once") {
    demo::Model cube;
    for (unsigned bits = 0; bits < 8; ++bits) {
        cube.vertices.push_back(
            {2.0F * glm::vec3(bits & 1U, bits >> 1 & 1U, bits >> 2) - 1.0F, {0, 1, 0}, {0, 0}});
    }
    cube.indices = {0, 1, 3, 0, 3, 2, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                    2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 3, 7, 1, 7, 5};
    const demo::Scene scene{{cube}, {{0, glm::mat4(1), {}}}, {}};
    for (int step = 0; step < 40; ++step) {
        const float t = 0.4F * static_cast<float>(step);
        const glm::vec3 eye(0.7F * std::sin(t), 0.5F * std::sin(2 * t), 0);
        const demo::Camera camera{
            eye, {3 * std::sin(3 * t), 2 * std::sin(5 * t), 3 * std::cos(3 * t)}, 1, 2, 0.01F, 9};
        const hs::Mesh<demo::Vertex> mesh =
            demo::clip_scene(demo::PreparedScene(scene), camera.view_projection(), hs::best_isa())
                .instances[0]
                .mesh;
        example::Grid<int> counts(size, 0);
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            const auto at = [&](std::size_t k) { return mesh.vertices[mesh.indices[i + k]].position; };
            demo::rasterize({at(0), at(1), at(2)}, size,
                            [&](const demo::Fragment& f) { ++counts(f.x, f.y); });
        }
        CHECK(mismatches(counts, [](int, int) { return true; }) == 0);
    }
}

TEST_CASE("a floor that passes behind the eye is textured in perspective, and hides what is under it") {
    const glm::mat4 upper(1);
    glm::mat4 lower = upper;
    lower[3].y = -0.2F;
    const demo::Scene scene{{demo::make_floor(40, 1, {20, -20})},
                            {{0, lower, {}}, {0, upper, {}}, {0, lower, {}}},
                            {{0, 1, 0}, {0, 1, -1}, 1, 2, 0.1F, 50}};
    demo::Canvas canvas(size, glm::vec3(0));
    demo::draw(canvas, scene,
               demo::clip_scene(demo::PreparedScene(scene), scene.camera.view_projection(), hs::best_isa()),
               [](const demo::Surface& s) { return glm::vec3(s.uv, s.normal.y); });
    float worst = 0;
    for (int y = 10; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            // Where the pixel's ray meets the floor.
            const glm::vec2 slope = (glm::vec2(x, y) + 0.5F - glm::vec2(16, 8)) / 16.0F;
            const glm::vec3 expected(slope.x / slope.y, -1 / slope.y, 1);
            worst = std::max(worst, glm::distance(canvas.colour(x, y), expected));
        }
    }
    CHECK(worst < 0.02F);
}

TEST_CASE("the scene's subject and floor are cut, and the fates match the clipper's counts") {
    for (const float aspect : {16.0F / 9, 1.0F}) {
        const demo::Scene scene = demo::build_scene(std::nullopt, aspect);
        const glm::mat4 to_clip = scene.camera.view_projection();
        const demo::ClippedScene clipped =
            demo::clip_scene(demo::PreparedScene(scene), to_clip, hs::best_isa());
        hs::DrawCounts counts;
        for (const demo::ClippedInstance& instance : clipped.instances) {
            const auto count = [&](demo::Fate fate) {
                return static_cast<std::size_t>(
                    std::count(instance.fates.begin(), instance.fates.end(), fate));
            };
            counts += {count(demo::Fate::kept), count(demo::Fate::cut), count(demo::Fate::dropped)};
            if (&instance == &clipped.instances.front()) {
                CHECK(counts.cut > 0);
                CHECK(counts.outside > 0);
                CHECK(counts.whole > 2 * counts.outside);
            }
        }
        CHECK((counts == clipped.counts.total()));
        CHECK(clipped.counts.instances.rejected_triangles > 0);
        CHECK(clipped.counts.clusters.rejected_triangles > 0);
        CHECK(clipped.counts.triangles.outside > 0);

        const demo::Instance& ground = scene.instances.back();
        const demo::Model& model = scene.models[ground.model];
        int cut_from_behind = 0;
        for (std::size_t i = 0; i < model.indices.size(); ++i) {
            const glm::vec4 p =
                to_clip * ground.transform * glm::vec4(model.vertices[model.indices[i]].position, 1);
            cut_from_behind += p.w < 0 && clipped.instances.back().fates[i / 3] == demo::Fate::cut ? 1 : 0;
        }
        CHECK(cut_from_behind > 0);
    }
}

TEST_CASE("a line is cut at the near plane, and one behind the eye is dropped") {
    const demo::Camera camera{{0, 0, 0}, {0, 0, -1}, 1, 1, 1, 9};
    const std::vector<glm::vec4> ends = demo::clip_lines({{0, 0, 1}, {0, 0, 2}, {0, 0, -3}, {0, 0, 5}},
                                                         camera.view_projection(), hs::best_isa());
    REQUIRE(ends.size() == 2);
    CHECK(ends[0].w == 3);
    CHECK(ends[1].z == -ends[1].w);
}

TEST_CASE("downsampling averages in linear light") {
    example::Image image({4, 2}, glm::vec3(0));
    image(3, 1) = example::rgb(0xFF0000);
    const example::Image small = example::downsample(image, 2);
    REQUIRE((small.size() == glm::ivec2(2, 1)));
    CHECK((small(0, 0) == glm::vec3(0)));
    CHECK(glm::distance(small(1, 0), glm::vec3(0.25F, 0, 0)) < 1e-6F);
}

} // namespace render_test
