// MeshClipper and clip() beside the baseline.
#include "baseline.hpp"
#include "support/bunny.hpp"
#include "support/ratios.hpp"

#include <halfspace/convex/triangle.hpp>
#include <halfspace/view/mesh_clipper.hpp>

#include <benchmark/benchmark.h>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <memory>
#include <random>

namespace hs = halfspace;
using bench::baseline::Shaded;

template <>
struct hs::VertexTraits<Shaded>
    : hs::Layout<&Shaded::position, hs::Smooth<&Shaded::first>, hs::Smooth<&Shaded::second>> {};

namespace bench::draws {
namespace {

const auto space = hs::ClipSpace<float>::opengl();

/// 100,000 triangles with x, y and z in [-2, 2] and w in [0.5, 1.5], each partly in and partly out.
const hs::Mesh<glm::vec4>& crossing() {
    static const auto mesh = [] {
        std::mt19937 engine(2);
        std::uniform_real_distribution<float> any(-2, 2);
        const auto point = [&] {
            return glm::vec4{any(engine), any(engine), any(engine), 1 + any(engine) / 4};
        };
        hs::Mesh<glm::vec4> made;
        while (made.indices.size() < 300'000) {
            const hs::Triangle triangle{point(), point(), point()};
            const bool whole =
                hs::clip(triangle.a, space) && hs::clip(triangle.b, space) && hs::clip(triangle.c, space);
            if (!whole && !hs::clip(triangle, space).empty()) {
                for (const glm::vec4& p : {triangle.a, triangle.b, triangle.c}) {
                    made.indices.push_back(static_cast<std::uint32_t>(made.vertices.size()));
                    made.vertices.push_back(p);
                }
            }
        }
        return made;
    }();
    return mesh;
}

hs::Mesh<Shaded> crossing_shaded() {
    hs::Mesh<Shaded> mesh{{}, crossing().indices};
    for (const glm::vec4& p : crossing().vertices) {
        mesh.vertices.push_back({p, p * 0.5F + 1.0F, 3.0F - p});
    }
    return mesh;
}

hs::Mesh<glm::vec4> bunny_from(const glm::vec3& eye, const glm::vec3& target) {
    const glm::mat4 camera = glm::perspective(glm::radians(60.0F), 16.0F / 9, 0.1F, 100.0F) *
                             glm::lookAt(eye, target, glm::vec3(0, 1, 0));
    hs::Mesh<glm::vec4> mesh{{}, bunny().indices};
    for (const glm::vec3& p : bunny().vertices) {
        mesh.vertices.push_back(camera * glm::vec4(p, 1));
    }
    return mesh;
}

/// Rounding may add or drop a sliver here and there.
void require_same_amount(std::size_t ours, std::size_t theirs) {
    require(ours * 999 <= theirs * 1000 && theirs * 999 <= ours * 1000,
            "the baseline keeps a different amount");
}

struct Targets {
    double avx2, avx512;
};

template <class V>
void add_draw(const std::string& name, hs::Mesh<V> (*make)(), Targets targets) {
    add_case(name + "/baseline", [make] {
        const hs::Mesh<V> mesh = make();
        const auto clipper = std::make_shared<baseline::MeshClipper<V>>();
        return Work{[=] { benchmark::DoNotOptimize(clipper->clip(mesh.vertices, mesh.indices)); },
                    mesh.indices.size() / 3};
    });
    for (const hs::Isa isa : hs::all_isas) {
        if (!hs::is_supported(isa)) {
            continue;
        }
        add_case(name + "/" + hs::describe(isa), [make, isa] {
            const hs::Mesh<V> mesh = make();
            const auto clipper = std::make_shared<hs::MeshClipper<V>>(isa);
            require_same_amount(clipper->clip(mesh.vertices, mesh.indices, space)->indices.size(),
                                baseline::MeshClipper<V>().clip(mesh.vertices, mesh.indices).size());
            return Work{[=] { benchmark::DoNotOptimize(clipper->clip(mesh.vertices, mesh.indices, space)); },
                        mesh.indices.size() / 3};
        });
        const double below_avx512 = isa == hs::Isa::avx2 ? targets.avx2 : 0;
        compare(name + "/" + hs::describe(isa), {name + "/baseline"},
                isa == hs::Isa::avx512 ? targets.avx512 : below_avx512);
    }
}

// Each hands its vertices to the same opaque consumer, and returns how many there were.
[[gnu::noinline]] std::size_t one_by_library(const glm::vec4* v) {
    const auto kept = hs::clip(hs::Triangle{v[0], v[1], v[2]}, space);
    benchmark::DoNotOptimize(kept.data());
    return kept.size();
}

[[gnu::noinline]] std::size_t one_by_baseline(const glm::vec4* v) {
    const std::array codes{baseline::outcode(v[0]), baseline::outcode(v[1]), baseline::outcode(v[2])};
    if ((codes[0] & codes[1] & codes[2]) != 0) {
        return 0;
    }
    baseline::Polygon<glm::vec4> first;
    baseline::Polygon<glm::vec4> second;
    for (std::uint32_t k = 0; k < 3; ++k) {
        first.vertices[k] = v[k];
        first.indices[k] = k;
    }
    first.size = 3;
    const unsigned crossed = codes[0] | codes[1] | codes[2];
    const auto& kept = crossed == 0 ? first : baseline::clip_polygon(crossed, &first, &second);
    benchmark::DoNotOptimize(kept.vertices.data());
    return kept.size;
}

void add_single(const std::string& name, hs::Mesh<glm::vec4> (*make)(), double target) {
    const auto prepare = [make](std::size_t (*clip_one)(const glm::vec4*)) {
        const hs::Mesh<glm::vec4> mesh = make();
        std::vector<glm::vec4> corners;
        for (const std::uint32_t index : mesh.indices) {
            corners.push_back(mesh.vertices[index]);
        }
        const auto total = [corners](std::size_t (*one)(const glm::vec4*)) {
            std::size_t vertices = 0;
            for (std::size_t i = 0; i < corners.size(); i += 3) {
                vertices += one(&corners[i]);
            }
            return vertices;
        };
        require_same_amount(total(one_by_library), total(one_by_baseline));
        return Work{[=] { benchmark::DoNotOptimize(total(clip_one)); }, corners.size() / 3};
    };
    add_case(name + "/baseline", [=] { return prepare(one_by_baseline); });
    add_case(name + "/clip", [=] { return prepare(one_by_library); });
    compare(name + "/clip", {name + "/baseline"}, target);
}

hs::Mesh<glm::vec4> crossing_copy() { return crossing(); }
hs::Mesh<glm::vec4> bunny_partly() { return bunny_from({0.3F, 0.2F, 1.4F}, {0, 0, 0}); }
hs::Mesh<glm::vec4> bunny_inside() { return bunny_from({0, 0, 4}, {0, 0, 0}); }
hs::Mesh<glm::vec4> bunny_outside() { return bunny_from({0, 0, 4}, {9, 0, 4}); }

const Suite suite([] {
    add_draw("draw/crossing", crossing_copy, {2, 3});
    add_draw("draw/crossing_8_floats", crossing_shaded, {2, 2});
    add_draw("draw/bunny_partly", bunny_partly, {1.3, 1.3});
    add_draw("draw/bunny_inside", bunny_inside, {3, 3});
    add_draw("draw/bunny_outside", bunny_outside, {3, 3});
    add_single("triangle/crossing", crossing_copy, 0.85);
    add_single("triangle/bunny_partly", bunny_partly, 0.85);
});

} // namespace
} // namespace bench::draws
