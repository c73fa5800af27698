// SceneClipper beside a transform and the baseline. Both sides deliver clip-space vertices and indices.
#include "support/bunny.hpp"
#include "support/ratios.hpp"
#include "view/baseline.hpp"

#include <halfspace/view/cull/frustum.hpp>
#include <halfspace/view/cull/smallest_sphere.hpp>
#include <halfspace/view/scene/scene_clipper.hpp>

#include <benchmark/benchmark.h>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <meshoptimizer.h>

#include <memory>
#include <random>

namespace hs = halfspace;

namespace bench::scenes {
namespace {

using Mesh = hs::Mesh<glm::vec3>;
using Prepared = hs::PreparedMesh<glm::vec3>;
using Clipper = hs::SceneClipper<glm::vec4>;

const auto space = hs::ClipSpace<float>::opengl();

glm::mat4 camera(const glm::vec3& eye, const glm::vec3& target, float far_distance) {
    return glm::perspective(glm::radians(60.0F), 16.0F / 9, 0.1F, far_distance) *
           glm::lookAt(eye, target, glm::vec3(0, 1, 0));
}

/// Triangles in the order of meshoptimizer's meshlets, and vertices in the order of their first use.
Mesh for_locality(Mesh mesh) {
    constexpr std::size_t most = 64;
    std::vector<meshopt_Meshlet> meshlets(meshopt_buildMeshletsBound(mesh.indices.size(), most, most));
    std::vector<std::uint32_t> names(meshlets.size() * most);
    std::vector<std::uint8_t> corners(meshlets.size() * most * 3);
    meshlets.resize(meshopt_buildMeshlets(meshlets.data(), names.data(), corners.data(), mesh.indices.data(),
                                          mesh.indices.size(), &mesh.vertices[0].x, mesh.vertices.size(),
                                          sizeof(glm::vec3), most, most, 0));
    mesh.indices.clear();
    for (const meshopt_Meshlet& meshlet : meshlets) {
        for (std::size_t i = 0; i < std::size_t{3} * meshlet.triangle_count; ++i) {
            mesh.indices.push_back(names[meshlet.vertex_offset + corners[meshlet.triangle_offset + i]]);
        }
    }
    mesh.vertices.resize(meshopt_optimizeVertexFetch(mesh.vertices.data(), mesh.indices.data(),
                                                     mesh.indices.size(), mesh.vertices.data(),
                                                     mesh.vertices.size(), sizeof(glm::vec3)));
    return mesh;
}

void transform_all(const glm::mat4 matrix, const std::vector<glm::vec3>& from, glm::vec4* out) {
    for (const glm::vec3& p : from) {
        *out++ = matrix[0] * p.x + matrix[1] * p.y + matrix[2] * p.z + matrix[3];
    }
}

/// The two sides round differently, so a sliver here and there may differ.
void require_close(std::size_t ours, std::size_t theirs) {
    require(theirs > 0 && std::max(ours, theirs) - std::min(ours, theirs) <= theirs / 1000,
            "the triangles drawn");
}

struct BunnyView {
    Mesh mesh;
    glm::mat4 matrix;
    Prepared prepared = *Prepared::from_triangles(mesh.vertices, mesh.indices);
    std::vector<glm::vec4> transformed{mesh.vertices.size()};
    baseline::MeshClipper<glm::vec4> peer{};

    std::size_t run_peer() {
        transform_all(matrix, mesh.vertices, transformed.data());
        return peer.clip(transformed, mesh.indices).size();
    }
};

void add_bunny(const std::string& name, bool reordered, const glm::mat4& matrix, double in_view,
               double target) {
    const auto make = [=] {
        static const Mesh local = for_locality(bunny());
        return std::make_shared<BunnyView>(BunnyView{reordered ? local : bunny(), matrix});
    };
    add_case(name + "/baseline", [=] {
        return Work{[view = make()] { benchmark::DoNotOptimize(view->run_peer()); },
                    bunny().indices.size() / 3};
    });
    add_case(name, [=] {
        const auto view = make();
        const auto clipper = std::make_shared<Clipper>();
        const auto pass = [=] { return *clipper->clip(view->prepared, view->matrix, space); };
        std::size_t drawn = 0;
        for (const auto& part : pass().parts) {
            drawn += part.indices.size();
        }
        require_close(drawn, view->run_peer());
        const hs::DrawCounts counts = pass().counts.total();
        const std::size_t triangles = view->prepared.triangle_count();
        const double share = static_cast<double>(counts.whole + counts.cut) / static_cast<double>(triangles);
        require(share <= in_view && share > 0.9 * in_view, "the part of the bunny in view");
        return Work{pass, triangles};
    });
    compare(name, {name + "/baseline"}, target);
}

/// A torus of 1,000 triangles.
Mesh torus(float thickness) {
    constexpr std::uint32_t around = 25;
    constexpr std::uint32_t across = 20;
    Mesh mesh;
    for (std::uint32_t i = 0; i < around; ++i) {
        for (std::uint32_t j = 0; j < across; ++j) {
            const float u = 6.2831853F * static_cast<float>(i) / around;
            const float v = 6.2831853F * static_cast<float>(j) / across;
            const float radius = 1 - thickness + thickness * std::cos(v);
            mesh.vertices.emplace_back(radius * std::cos(u), thickness * std::sin(v), radius * std::sin(u));
            const auto at = [&](std::uint32_t a, std::uint32_t b) {
                return (i + a) % around * across + (j + b) % across;
            };
            mesh.indices.insert(mesh.indices.end(),
                                {at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0)});
        }
    }
    return for_locality(std::move(mesh));
}

/// Instances of 16 meshes in no order, turned and scaled, with the camera in their midst.
struct Scene {
    std::vector<Mesh> meshes;
    std::vector<Prepared> prepared;
    std::vector<hs::Instance<glm::vec3>> instances;
    glm::mat4 matrix;

    // The peer is given its world-space spheres ready made.
    std::vector<hs::Sphere<3, float>> spheres;
    baseline::MeshClipper<glm::vec4> peer;
    std::vector<glm::vec4> vertices;
    std::vector<std::uint32_t> indices;

    Scene(std::size_t count, const glm::vec3& extent)
        : matrix(camera(glm::vec3(0, 3, 0), glm::vec3(30, 0, -70), extent.x)) {
        std::vector<hs::Sphere<3, float>> own;
        for (int k = 0; k < 16; ++k) {
            const Mesh& mesh = meshes.emplace_back(torus(0.15F + 0.02F * static_cast<float>(k)));
            prepared.push_back(*Prepared::from_triangles(mesh.vertices, mesh.indices));
            own.push_back(*hs::smallest_sphere(mesh.vertices));
        }
        std::mt19937 engine(4);
        std::uniform_real_distribution<float> any(-1, 1);
        const auto point = [&] { return glm::vec3{any(engine), any(engine), any(engine)}; };
        for (std::size_t i = 0; i < count; ++i) {
            glm::mat4 model = glm::translate(glm::mat4(1), point() * extent);
            const float angle = 3 * any(engine);
            model = glm::rotate(model, angle, point());
            model = glm::scale(model, glm::vec3(1 + any(engine) / 4));
            instances.push_back({&prepared[i % 16], model});
            spheres.push_back(hs::transform(model, own[i % 16]));
        }
    }

    /// Either hands each instance over in the same two buffers, or keeps them all.
    std::size_t run_peer(bool keep) {
        const auto frustum = *hs::Frustum<float>::from_matrix(matrix, space);
        std::size_t used = 0;
        std::size_t drawn = 0;
        indices.clear();
        for (std::size_t i = 0; i < instances.size(); ++i) {
            const auto beyond = [&](const hs::Plane<3, float>& plane) {
                return glm::dot(plane.normal, spheres[i].center) + plane.offset < -spheres[i].radius;
            };
            if (std::any_of(frustum.planes().begin(), frustum.planes().end(), beyond)) {
                continue;
            }
            const Mesh& mesh = meshes[i % 16];
            vertices.resize(std::max(vertices.size(), used + mesh.vertices.size()));
            transform_all(matrix * instances[i].matrix, mesh.vertices, &vertices[used]);
            const auto kept = peer.clip({&vertices[used], mesh.vertices.size()}, mesh.indices);
            benchmark::DoNotOptimize(kept);
            drawn += kept.size();
            if (keep) {
                indices.insert(indices.end(), kept.begin(), kept.end());
                used += mesh.vertices.size();
            }
        }
        return drawn;
    }
};

const hs::Executor two_threads{[](std::size_t count, hs::Task task) {
#pragma omp parallel for schedule(dynamic) num_threads(2)
    for (std::size_t i = 0; i < count; ++i) {
        task(i);
    }
}};

struct Layout {
    std::size_t count;
    glm::vec3 extent;
};

void add_ours(const std::string& name, Layout layout, bool keep, bool threads) {
    add_case(name, [=] {
        const auto scene = std::make_shared<Scene>(layout.count, layout.extent);
        const auto clipper = std::make_shared<Clipper>(threads ? two_threads : hs::Executor{});
        const auto pass = [=] {
            struct alignas(128) Sum {
                std::size_t indices = 0;
            };
            std::vector<Sum> sums(two_threads.chunks);
            const auto take = [&](const hs::ScenePart<glm::vec4>& part, std::size_t chunk) {
                benchmark::DoNotOptimize(part);
                sums[chunk].indices += part.indices.size();
            };
            if (keep) {
                for (const auto& part : (*clipper->clip(scene->instances, scene->matrix, space)).parts) {
                    take(part, 0);
                }
            } else {
                require(clipper->for_each(scene->instances, scene->matrix, space, take).has_value(),
                        "the scene");
            }
            std::size_t drawn = 0;
            for (const Sum& sum : sums) {
                drawn += sum.indices;
            }
            return drawn;
        };
        require_close(pass(), scene->run_peer(false));
        return Work{pass, 1000 * layout.count};
    });
}

void add_scene(const std::string& place, const glm::vec3& extent) {
    const Layout layout{10'000, extent};
    for (const bool keep : {false, true}) {
        const std::string name = "scene/" + place + (keep ? ", clip" : ", for_each");
        add_case(name + "/baseline", [=] {
            const auto scene = std::make_shared<Scene>(layout.count, layout.extent);
            return Work{[=] { scene->run_peer(keep); }, 1000 * layout.count};
        });
        add_ours(name + "/one thread", layout, keep, false);
        add_ours(name + "/two threads", layout, keep, true);
        compare(name + "/one thread", {name + "/baseline"}, 4);
        compare(name + "/two threads", {name + "/one thread"}, 1.7);
    }
}

const Suite suite([] {
    const glm::mat4 side = camera({0, 0, 3}, {3.42F, 0, 0}, 100);
    add_bunny("prepared/bunny, a third", true, side, 1.0 / 3, 5);
    add_bunny("prepared/bunny, a third, close up", true, camera({-0.3F, 0.27F, 1.12F}, {-0.7F, 0.6F, 0}, 100),
              1.0 / 3, 5);
    add_bunny("prepared/bunny, a tenth", true, camera({0, 0, 3}, {5, 0, 0}, 100), 0.1, 5);
    add_bunny("prepared/bunny, a third, file order", false, side, 1.0 / 3, 0);

    const glm::vec3 field(200, 1, 200);
    add_scene("field", field);
    add_scene("cloud", glm::vec3(50));
    add_ours("scene/field, for_each/ten times the instances", {100'000, field}, false, false);
    compare("scene/field, for_each/ten times the instances", {"scene/field, for_each/one thread"}, 1,
            Measure::time);
});

} // namespace
} // namespace bench::scenes
