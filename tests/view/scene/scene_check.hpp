// Scenes, and what MeshClipper draws of them when every vertex is transformed.
#pragma once

#include "cameras.hpp"

#include <halfspace/view/mesh_clipper.hpp>
#include <halfspace/view/scene/scene_clipper.hpp>

#include <deque>

namespace scene_check {

using namespace cameras;

/// A bumpy sheet of 2 * side * side triangles over [-1, 1] squared, in tiles of 32.
template <hs::Real T>
hs::Mesh<hs::Vec<3, T>> sheet(Random& random, std::uint32_t side, double bumps) {
    hs::Mesh<hs::Vec<3, T>> mesh;
    for (std::uint32_t y = 0; y <= side; ++y) {
        for (std::uint32_t x = 0; x <= side; ++x) {
            mesh.vertices.emplace_back(2.0 * x / side - 1, 2.0 * y / side - 1, random.uniform(-bumps, bumps));
        }
    }
    for (std::uint32_t band = 0; band < side; band += 4) {
        for (std::uint32_t x = 0; x < side; ++x) {
            for (std::uint32_t y = band; y < std::min(band + 4, side); ++y) {
                const std::uint32_t a = y * (side + 1) + x;
                for (const std::uint32_t step : {0U, 1U, side + 2, 0U, side + 2, side + 1}) {
                    mesh.indices.push_back(a + step);
                }
            }
        }
    }
    return mesh;
}

template <hs::Real T>
struct Scene {
    using Vec3 = hs::Vec<3, T>;

    std::vector<hs::Mesh<Vec3>> meshes;
    std::deque<hs::PreparedMesh<Vec3>> prepared;
    std::vector<hs::Instance<Vec3>> instances;
    std::vector<std::size_t> mesh_of;

    void add(const hs::Mesh<Vec3>& mesh) {
        meshes.push_back(mesh);
        prepared.push_back(*hs::PreparedMesh<Vec3>::from_triangles(mesh.vertices, mesh.indices));
    }

    void place(std::size_t mesh, const glm::dmat4& matrix) {
        instances.push_back({&prepared[mesh], hs::Mat4<T>(matrix)});
        mesh_of.push_back(mesh);
    }
};

/// Every output triangle as bytes: its instance, its vertices, which of them are new, and any source and
/// edges.
struct Drawn {
    std::vector<std::byte> bytes;
    hs::DrawCounts counts;

    template <class X>
    void put(const X& value) {
        const auto* first = reinterpret_cast<const std::byte*>(&value);
        bytes.insert(bytes.end(), first, first + sizeof value);
    }

    template <class Output, class F>
    void add(std::size_t instance, const Output& out, F vertex) {
        for (std::size_t i = 0; i < out.indices.size() / 3; ++i) {
            put(instance);
            put(std::array{vertex(out.indices[3 * i]), vertex(out.indices[3 * i + 1]),
                           vertex(out.indices[3 * i + 2])});
            put(std::array{out.indices[3 * i] < out.first_added, out.indices[3 * i + 1] < out.first_added,
                           out.indices[3 * i + 2] < out.first_added});
            put(out.sources.empty() ? ~0U : out.sources[i]);
            put(out.edges.empty() ? ~0U : out.edges[i]);
        }
    }

    template <class V>
    void add(const hs::ScenePart<V>& part) {
        add(part.instance, part, [&](std::uint32_t index) { return part.vertices[index]; });
    }
};

template <class V>
Drawn drawn_of(const hs::ClippedScene<V>& scene) {
    Drawn drawn{{}, scene.counts.total()};
    for (const hs::ScenePart<V>& part : scene.parts) {
        drawn.add(part);
    }
    return drawn;
}

inline constexpr auto position_only = [](const auto& /*vertex*/, const auto& position,
                                         std::size_t /*instance*/) { return position; };

template <class V, hs::Real T, class Shader>
void draw_everything(Drawn& drawn, const hs::Mesh<hs::Vec<3, T>>& mesh, std::size_t instance,
                     const hs::Mat4<T>& matrix, const hs::ClipSpace<T>& space, const Shader& shader,
                     hs::SceneOptions options) {
    static hs::MeshClipper<V> clipper;
    std::vector<V> vertices;
    vertices.reserve(mesh.vertices.size());
    for (const auto& p : mesh.vertices) {
        vertices.push_back(shader(p, hs::transform(matrix, p), instance));
    }
    const auto out =
        *clipper.clip(vertices, mesh.indices, space, {.sources = options.sources, .edges = options.edges});
    drawn.add(instance, out, [&](std::uint32_t index) { return out.vertex(vertices, index); });
    drawn.counts += out.counts;
}

template <class V, hs::Real T, class Shader>
Drawn expected_of(const Scene<T>& scene, const hs::Mat4<T>& matrix, const hs::ClipSpace<T>& space,
                  const Shader& shader, hs::SceneOptions options = {}) {
    Drawn drawn;
    for (std::size_t i = 0; i < scene.instances.size(); ++i) {
        draw_everything<V>(drawn, scene.meshes[scene.mesh_of[i]], i,
                           hs::compose(matrix, scene.instances[i].matrix), space, shader, options);
    }
    return drawn;
}

/// Not operator==, so that a failure does not print megabytes.
inline bool same(const Drawn& a, const Drawn& b) { return a.bytes == b.bytes && a.counts == b.counts; }

} // namespace scene_check
