// The clipping step: a scene goes in, and triangles that are safe to rasterise come out.
#pragma once

#include "scene.hpp"

#include <halfspace/simd/isa.hpp>
#include <halfspace/view/scene/parts.hpp>
#include <halfspace/view/scene/prepared_mesh.hpp>

#include <chrono>

namespace demo {

/// What the vertex stage hands on.
struct Vertex {
    glm::vec4 position; ///< in clip space
    glm::vec3 world;
    glm::vec3 normal;
    glm::vec2 uv;
};

} // namespace demo

// The one declaration that halfspace needs: the position, then the members to interpolate at a cut.
template <>
struct hs::VertexTraits<demo::Vertex>
    : hs::Layout<&demo::Vertex::position, hs::Smooth<&demo::Vertex::world>, hs::Smooth<&demo::Vertex::normal>,
                 hs::Smooth<&demo::Vertex::uv>> {};

namespace demo {

/// What became of an input triangle.
enum class Fate : std::uint8_t { kept, cut, dropped };

/// What is left of one instance.
struct ClippedInstance {
    hs::Mesh<Vertex> mesh;
    /// For each triangle of `mesh`: the model's triangle that it came from.
    std::vector<std::uint32_t> sources;
    /// For each triangle of `mesh`: bit k is set if its edge from corner k is part of an input edge.
    std::vector<std::uint8_t> edges;
    /// For each triangle of the model.
    std::vector<Fate> fates;
};

struct ClippedScene {
    /// One for each of the scene's instances, in their order.
    std::vector<ClippedInstance> instances;
    hs::SceneCounts counts;
};

// These throw std::runtime_error if halfspace reports an error.

/// A scene as halfspace takes it. It is made once, and then clipped for any number of views.
struct PreparedScene {
    explicit PreparedScene(const Scene& scene);
    // The instances point at the meshes.
    PreparedScene(const PreparedScene&) = delete;
    PreparedScene& operator=(const PreparedScene&) = delete;

    std::vector<hs::PreparedMesh<ModelVertex>> meshes;
    std::vector<hs::Instance<ModelVertex>> instances;
};

[[nodiscard]] ClippedScene clip_scene(const PreparedScene& scene, const glm::mat4& view_projection,
                                      hs::Isa isa);

/// Takes pairs of points in the world, and returns pairs in clip space.
[[nodiscard]] std::vector<glm::vec4> clip_lines(const std::vector<glm::vec3>& ends,
                                                const glm::mat4& view_projection, hs::Isa isa);

/// The time that a warm clipper takes for a view, with the vertex stage.
[[nodiscard]] std::chrono::duration<double> time_clipping(const PreparedScene& scene,
                                                          const glm::mat4& view_projection, hs::Isa isa);

/// The corners of what a camera sees, numbered as by hs::Frustum::corners().
[[nodiscard]] std::array<glm::vec3, 8> frustum_corners(const Camera& camera);

} // namespace demo
