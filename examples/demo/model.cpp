#include "model.hpp"

#include <glm/geometric.hpp>

#include <cmath>

namespace demo {
namespace {

/// Its length is twice the triangle's area.
glm::vec3 face_normal(const hs::Mesh<glm::vec3>& mesh, std::size_t first) {
    const auto corner = [&](std::size_t k) { return mesh.vertices[mesh.indices[first + k]]; };
    return glm::cross(corner(1) - corner(0), corner(2) - corner(0));
}

glm::vec3 unit_or(glm::vec3 v, glm::vec3 fallback) {
    const float length = glm::length(v);
    return length > 0 ? v / length : fallback;
}

} // namespace

Model with_normals(const hs::Mesh<glm::vec3>& mesh) {
    Model model{{}, mesh.indices};
    for (const glm::vec3& position : mesh.vertices) {
        model.vertices.push_back({position, glm::vec3(0), glm::vec2(0)});
    }
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        // Weighting by angle makes the average independent of how a face was split into triangles.
        const auto corner = [&](std::size_t k) {
            return mesh.vertices[mesh.indices[i - i % 3 + (i + k) % 3]];
        };
        const glm::vec3 normal = face_normal(mesh, i - i % 3);
        const float angle =
            std::atan2(glm::length(normal), glm::dot(corner(1) - corner(0), corner(2) - corner(0)));
        model.vertices[mesh.indices[i]].normal += angle * unit_or(normal, glm::vec3(0));
    }
    for (ModelVertex& vertex : model.vertices) {
        vertex.normal = unit_or(vertex.normal, {0, 1, 0});
    }

    // A corner whose face leans far from the average gets a vertex of its own.
    constexpr float cosine_of_crease = 0.75F;
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        const ModelVertex shared = model.vertices[mesh.indices[i]];
        const glm::vec3 own = unit_or(face_normal(mesh, i - i % 3), shared.normal);
        if (glm::dot(own, shared.normal) < cosine_of_crease) {
            model.indices[i] = static_cast<std::uint32_t>(model.vertices.size());
            model.vertices.push_back({shared.position, own, shared.uv});
        }
    }
    return model;
}

} // namespace demo
