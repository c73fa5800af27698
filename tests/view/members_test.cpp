// Every kind of member that a vertex can have, alone and in a draw.
#include "support/bits.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

#include <halfspace/convex/triangle.hpp>
#include <halfspace/view/mesh_clipper.hpp>

#include <glm/mat2x2.hpp>

namespace members_test {

/// Flat bytes lie between the interpolated members, and there is no padding.
struct Varied {
    std::uint8_t flag;
    glm::vec<3, std::uint8_t> colour;
    std::int16_t height;
    std::uint16_t layer;
    double time;
    glm::vec4 position;
    glm::mat2 frame;
    std::array<float, 9> extra;
    std::uint32_t shade;
    float clip[7];
    float cull;
};
static_assert(sizeof(Varied) == 120);

} // namespace members_test

template <>
struct hs::VertexTraits<members_test::Varied>
    : hs::Layout<&members_test::Varied::position, hs::Smooth<&members_test::Varied::colour>,
                 hs::Smooth<&members_test::Varied::height>, hs::Smooth<&members_test::Varied::time>,
                 hs::Smooth<&members_test::Varied::frame>, hs::Smooth<&members_test::Varied::extra>,
                 hs::Smooth<&members_test::Varied::shade>, hs::ClipDistance<&members_test::Varied::clip>,
                 hs::CullDistance<&members_test::Varied::cull>> {};

namespace members_test {
using namespace support;

hs::ClippedTriangle<Varied> clip(const Varied* v, const hs::ClipSpace<float>& space) {
    return hs::clip(hs::Triangle{v[0], v[1], v[2]}, space);
}

TEST_CASE("Integers, doubles, matrices and arrays are interpolated", "[view][members]") {
    const Varied a{1, {0, 255, 10}, -32768, 5, 1, {0, 0, 0, 1}, glm::mat2(4), {8}, 0xFFFFFFFF, {}, 0};
    const Varied b{2, {255, 0, 10}, 32767, 6, 1 + 0x1p-40, {4, 0, 0, 1}, glm::mat2(8), {0, 4}, 3, {}, 0};
    std::array triangle{a, b, a};
    triangle[2].position.y = 1;
    const auto kept = clip(triangle.data(), hs::ClipSpace<float>::vulkan());
    REQUIRE(kept.size() == 4);
    const Varied quarter{1,      {64, 191, 10}, -16384, 5, 1 + 0x1p-42, {1, 0, 0, 1}, glm::mat2(5),
                         {6, 1}, 0xC0000000,    {},     0};
    CHECK(same_bits(kept[1], quarter));
}

Varied random_vertex(Random& random) {
    const auto integer = [&] { return static_cast<std::uint16_t>(random.bits()); };
    Varied v{};
    v.flag = static_cast<std::uint8_t>(integer());
    v.colour = random.point<glm::vec3>(0, 255);
    v.height = static_cast<std::int16_t>(integer());
    v.layer = integer();
    v.time = random.uniform(0, 1);
    v.position = random.point<glm::vec4>(-1.5, 1.5) + glm::vec4(0, 0, 0, 1);
    v.frame = {random.point<glm::vec2>(-1, 1), random.point<glm::vec2>(-1, 1)};
    for (float& value : v.extra) {
        value = random.uniform<float>(-9, 9);
    }
    v.shade = static_cast<std::uint32_t>(random.bits());
    for (float& distance : v.clip) {
        distance = random.uniform<float>(-0.04, 1);
    }
    v.cull = random.uniform<float>(-1, 1);
    return v;
}

TEST_CASE("Same bits: a draw interpolates every kind of member as clip() does",
          "[view][members][guarantee]") {
    Random random(111);
    std::vector<Varied> vertices(1500);
    std::vector<Varied> wanted;
    const auto space = hs::ClipSpace<float>::opengl();
    for (std::size_t i = 0; i < vertices.size(); i += 3) {
        vertices[i] = random_vertex(random);
        vertices[i + 1] = random_vertex(random);
        vertices[i + 2] = random_vertex(random);
        for (const auto [a, b, c] : hs::fan(clip(&vertices[i], space))) {
            REQUIRE((c.flag == vertices[i + 2].flag && c.layer == vertices[i + 2].layer));
            wanted.insert(wanted.end(), {a, b, c});
        }
    }
    REQUIRE(wanted.size() > vertices.size());
    for (const hs::Isa isa : supported_isas()) {
        hs::MeshClipper<Varied> clipper(isa);
        const auto mesh = *clipper.clip(vertices, space);
        INFO(hs::describe(isa));
        REQUIRE(std::equal(
            wanted.begin(), wanted.end(), mesh.indices.begin(), mesh.indices.end(),
            [&](const Varied& v, std::uint32_t i) { return same_bits(v, mesh.vertex(vertices, i)); }));
    }
}

} // namespace members_test
