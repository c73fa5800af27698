#include "clipping.hpp"

#include <halfspace/view/mesh_clipper.hpp>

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

/// The vertex stage.
std::vector<Vertex> transformed(const Model& model, const glm::mat4& to_world, const glm::mat4& to_clip) {
    std::vector<Vertex> vertices;
    vertices.reserve(model.vertices.size());
    for (const ModelVertex& vertex : model.vertices) {
        const glm::vec4 world = to_world * glm::vec4(vertex.position, 1);
        const glm::vec4 normal = to_world * glm::vec4(vertex.normal, 0);
        vertices.push_back({to_clip * world, glm::vec3(world), glm::vec3(normal), vertex.uv});
    }
    return vertices;
}

/// A triangle that is the source of nothing was dropped. One whose output uses an added vertex was cut.
std::vector<Fate> fates_of(const hs::ClippedMesh<Vertex>& drawn, std::size_t triangle_count) {
    std::vector<Fate> fates(triangle_count, Fate::dropped);
    for (std::size_t i = 0; i < drawn.indices.size(); ++i) {
        Fate& fate = fates[drawn.sources[i / 3]];
        fate = fate == Fate::cut || drawn.indices[i] >= drawn.first_added ? Fate::cut : Fate::kept;
    }
    return fates;
}

} // namespace

ClippedScene clip_scene(const Scene& scene, const glm::mat4& view_projection, hs::Isa isa) {
    hs::MeshClipper<Vertex> clipper(isa);
    ClippedScene result;
    for (const Instance& instance : scene.instances) {
        const Model& model = scene.models[instance.model];
        const std::vector<Vertex> vertices = transformed(model, instance.transform, view_projection);

        const hs::ClippedMesh<Vertex> drawn =
            value_or_throw(clipper.clip(vertices, model.indices, space, {.sources = true, .edges = true}));

        // `drawn` is a view of the clipper's buffers, which the next call reuses. pack() makes a copy.
        result.instances.push_back({value_or_throw(hs::pack(drawn, vertices)),
                                    {drawn.sources.begin(), drawn.sources.end()},
                                    {drawn.edges.begin(), drawn.edges.end()},
                                    fates_of(drawn, model.indices.size() / 3)});
        result.counts += drawn.counts;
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

std::chrono::duration<double> time_clipping(const Scene& scene, hs::Isa isa) {
    using Clock = std::chrono::steady_clock;
    std::vector<std::vector<Vertex>> vertices;
    for (const Instance& instance : scene.instances) {
        vertices.push_back(
            transformed(scene.models[instance.model], instance.transform, scene.camera.view_projection()));
    }

    // The first pass grows the clipper's buffers; the later ones allocate nothing.
    hs::MeshClipper<Vertex> clipper(isa);
    Clock::duration best = Clock::duration::max();
    for (int pass = 0; pass < 10; ++pass) {
        const Clock::time_point start = Clock::now();
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            value_or_throw(clipper.clip(vertices[i], scene.models[scene.instances[i].model].indices, space));
        }
        best = std::min(best, Clock::now() - start);
    }
    return best;
}

} // namespace demo
