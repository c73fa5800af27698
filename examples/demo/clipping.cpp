#include "clipping.hpp"

#include <halfspace/view/cull/frustum.hpp>
#include <halfspace/view/mesh_clipper.hpp>
#include <halfspace/view/scene/scene_clipper.hpp>

#include <algorithm>
#include <stdexcept>

namespace demo {
namespace {

// No guard band, so that the cuts fall on the frustum where the outside view can show them.
const auto space = hs::ClipSpace<float>::opengl();

template <std::movable T>
T value_or_throw(hs::Result<T> result) {
    if (!result) {
        throw std::runtime_error(hs::describe(result.error()));
    }
    return *std::move(result);
}

/// The vertex stage. The clipper calls it only for what may be in view.
struct VertexShader {
    const PreparedScene& scene;

    Vertex operator()(const ModelVertex& vertex, const glm::vec4& position, std::size_t instance) const {
        const glm::mat4& to_world = scene.instances[instance].matrix;
        return {position, hs::transform(to_world, vertex.position),
                hs::transform(to_world, glm::vec4(vertex.normal, 0)), vertex.uv};
    }
};

/// A part is a view of the clipper's buffers, which its next call reuses; so this makes a copy.
void append(ClippedInstance& out, const hs::ScenePart<Vertex>& part) {
    const auto base = static_cast<std::uint32_t>(out.mesh.vertices.size());
    out.mesh.vertices.insert(out.mesh.vertices.end(), part.vertices.begin(), part.vertices.end());
    out.sources.insert(out.sources.end(), part.sources.begin(), part.sources.end());
    out.edges.insert(out.edges.end(), part.edges.begin(), part.edges.end());
    for (std::size_t i = 0; i < part.indices.size(); ++i) {
        out.mesh.indices.push_back(base + part.indices[i]);
        // A triangle whose output uses an added vertex was cut.
        Fate& fate = out.fates[part.sources[i / 3]];
        fate = fate == Fate::cut || part.indices[i] >= part.first_added ? Fate::cut : Fate::kept;
    }
}

} // namespace

PreparedScene::PreparedScene(const Scene& scene) {
    for (const Model& model : scene.models) {
        meshes.push_back(
            value_or_throw(hs::PreparedMesh<ModelVertex>::from_triangles(model.vertices, model.indices)));
    }
    for (const Instance& instance : scene.instances) {
        instances.push_back({&meshes[instance.model], instance.transform});
    }
}

ClippedScene clip_scene(const PreparedScene& scene, const glm::mat4& view_projection, hs::Isa isa) {
    hs::SceneClipper<Vertex> clipper(isa);
    const hs::ClippedScene<Vertex> drawn = value_or_throw(clipper.clip(
        scene.instances, view_projection, space, VertexShader{scene}, {.sources = true, .edges = true}));

    ClippedScene result{{}, drawn.counts};
    for (const hs::Instance<ModelVertex>& instance : scene.instances) {
        result.instances.emplace_back().fates.assign(instance.mesh->triangle_count(), Fate::dropped);
    }
    for (const hs::ScenePart<Vertex>& part : drawn.parts) {
        append(result.instances[part.instance], part);
    }
    return result;
}

std::vector<glm::vec4> clip_lines(const std::vector<glm::vec3>& ends, const glm::mat4& view_projection,
                                  hs::Isa isa) {
    std::vector<Vertex> vertices;
    vertices.reserve(ends.size());
    for (const glm::vec3& end : ends) {
        vertices.push_back({view_projection * glm::vec4(end, 1), end, glm::vec3(0), glm::vec2(0)});
    }

    // The callback form hands over each primitive and keeps no output.
    std::vector<glm::vec4> visible;
    const auto collect = [&](const Vertex& a, const Vertex& b) {
        visible.push_back(a.position);
        visible.push_back(b.position);
    };
    hs::MeshClipper<Vertex> clipper(isa);
    value_or_throw(clipper.for_each(vertices, space, collect, {.topology = hs::Topology::lines}));
    return visible;
}

std::chrono::duration<double> time_clipping(const PreparedScene& scene, const glm::mat4& view_projection,
                                            hs::Isa isa) {
    using Clock = std::chrono::steady_clock;
    // The first pass grows the clipper's buffers; the later ones allocate nothing.
    hs::SceneClipper<Vertex> clipper(isa);
    Clock::duration best = Clock::duration::max();
    for (int pass = 0; pass < 10; ++pass) {
        const Clock::time_point start = Clock::now();
        value_or_throw(clipper.clip(scene.instances, view_projection, space, VertexShader{scene}));
        best = std::min(best, Clock::now() - start);
    }
    return best;
}

std::array<glm::vec3, 8> frustum_corners(const Camera& camera) {
    return value_or_throw(
        value_or_throw(hs::Frustum<float>::from_matrix(camera.view_projection(), space)).corners());
}

} // namespace demo
