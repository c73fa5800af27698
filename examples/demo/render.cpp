#include "render.hpp"

#include <limits>

namespace demo {
namespace {

std::array<Vertex, 3> corners_of(const hs::Mesh<Vertex>& mesh, std::size_t triangle) {
    const auto corner = [&](std::size_t k) { return mesh.vertices[mesh.indices[3 * triangle + k]]; };
    return {corner(0), corner(1), corner(2)};
}

Surface surface_at(const Fragment& fragment, const std::array<Vertex, 3>& v, unsigned edges,
                   const Material& material) {
    const auto blend = [&](auto member) {
        return v[0].*member * fragment.weights.x + v[1].*member * fragment.weights.y +
               v[2].*member * fragment.weights.z;
    };
    float edge_distance = std::numeric_limits<float>::max();
    for (int k = 0; k < 3; ++k) {
        if ((edges >> k & 1U) != 0) {
            edge_distance = std::min(edge_distance, fragment.edge_distances[k]);
        }
    }
    const glm::vec3 normal = glm::normalize(blend(&Vertex::normal));
    return {material, blend(&Vertex::world), fragment.front ? normal : -normal, blend(&Vertex::uv),
            edge_distance};
}

} // namespace

void draw(Canvas& canvas, const Scene& scene, const ClippedScene& clipped, const Shader& shader) {
    for (std::size_t i = 0; i < clipped.instances.size(); ++i) {
        const ClippedInstance& visible = clipped.instances[i];
        const Material& material = scene.instances[i].material;
        for (std::size_t t = 0; t < visible.mesh.indices.size() / 3; ++t) {
            const std::array<Vertex, 3> v = corners_of(visible.mesh, t);
            rasterize({v[0].position, v[1].position, v[2].position}, canvas.depth.size(),
                      [&](const Fragment& f) {
                          if (f.depth < canvas.depth(f.x, f.y)) {
                              canvas.depth(f.x, f.y) = f.depth;
                              canvas.colour(f.x, f.y) = shader(surface_at(f, v, visible.edges[t], material));
                          }
                      });
        }
    }
}

example::Grid<float> draw_depth(glm::ivec2 size, const ClippedScene& clipped) {
    example::Grid<float> depth(size, no_depth);
    for (const ClippedInstance& visible : clipped.instances) {
        for (std::size_t t = 0; t < visible.mesh.indices.size() / 3; ++t) {
            const std::array<Vertex, 3> v = corners_of(visible.mesh, t);
            rasterize({v[0].position, v[1].position, v[2].position}, size,
                      [&](const Fragment& f) { depth(f.x, f.y) = std::min(depth(f.x, f.y), f.depth); });
        }
    }
    return depth;
}

} // namespace demo
