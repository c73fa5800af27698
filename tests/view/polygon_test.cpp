// Polygons of more than three vertices in clip space, and primitives classified against it.
#include "renderer_vertex.hpp"
#include "support/random.hpp"

#include <halfspace/convex/pipeline.hpp>
#include <halfspace/convex/triangle.hpp>
#include <halfspace/core/classify.hpp>
#include <halfspace/view/clip_space.hpp>

namespace renderer {

/// Argument-dependent lookup would find this, if the library let it.
inline int position(const Vertex& vertex) { return vertex.material; }

} // namespace renderer

namespace view_polygon_test {
using renderer::at;
using renderer::Vertex;
using Space = hs::ClipSpace<float>;

/// A convex pentagon, moved at random, whose materials are 10 to 14.
std::vector<Vertex> pentagon(support::Random& random) {
    const auto shift = random.point<glm::vec2>(-2, 2);
    std::vector<Vertex> corners;
    for (const glm::vec2 p : {glm::vec2(-0.5, -0.75), {0.5, -0.75}, {0.75, 0}, {0, 0.75}, {-0.75, 0}}) {
        corners.push_back(at(p.x + shift.x, p.y + shift.y));
        corners.back().material = 9 + static_cast<int>(corners.size());
    }
    return corners;
}

TEST_CASE("Untouched: every triangle of a clipped polygon has its flat members", "[view][guarantee]") {
    support::Random random(71);
    int wrong = 0;
    int triangles = 0;
    for (int i = 0; i < 300; ++i) {
        const std::vector<Vertex> input = pentagon(random);
        for (const auto& triangle : hs::fan(hs::clip(input, Space::opengl()), hs::Provoking::last)) {
            wrong += triangle.c.material == 14 ? 0 : 1;
            ++triangles;
        }
        const Space vulkan = Space::vulkan();
        for (const auto& triangle : hs::fan(hs::clip(input, vulkan), hs::Provoking::first)) {
            wrong += triangle.a.material == 10 ? 0 : 1;
        }
        std::vector<Vertex> piped;
        auto stages = hs::pipeline<Vertex>(vulkan, [&](const Vertex& v) { piped.push_back(v); });
        for (const Vertex& v : input) {
            stages.push(v);
        }
        wrong += stages.close().value() == 0 || piped[0].material == 10 ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(triangles > 300);
}

TEST_CASE("classify against clip space agrees with clip", "[view]") {
    support::Random random(72);
    const Space space = Space::vulkan();
    std::array<int, 4> seen{};
    int wrong = 0;
    for (int i = 0; i < 1000; ++i) {
        const std::vector<Vertex> input = pentagon(random);
        const hs::Side side = hs::classify(input, space);
        const hs::Polygon<Vertex> kept = hs::clip(input, space);
        wrong += (side == hs::Side::inside) == (kept == input) && (side != hs::Side::outside || kept.empty())
                     ? 0
                     : 1;
        ++seen.at(static_cast<std::size_t>(side));
    }
    CHECK(wrong == 0);
    CHECK(std::min({seen[0], seen[1], seen[2]}) > 5);
    CHECK(hs::classify(at(1, 0), space) == hs::Side::inside);
    CHECK(hs::classify(at(0, 0, -1), space) == hs::Side::outside);
    CHECK(hs::classify(hs::Segment{at(-2, 0), at(2, 0)}, space) == hs::Side::crossing);
    CHECK(hs::classify(hs::Triangle{at(2, 0), at(3, 0), at(2, 5)}, space) == hs::Side::outside);
    CHECK(hs::classify(hs::Triangle{at(0, 0), at(0, 1), at(HUGE_VALF, 0)}, space) == hs::Side::outside);
    CHECK(hs::classify(std::vector<Vertex>(), space) == hs::Side::outside);
}

} // namespace view_polygon_test
