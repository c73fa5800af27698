#include "triangulate.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace demo {

void add_face(hs::Mesh<glm::vec3>& mesh, std::span<const std::uint32_t> corners) {
    std::vector<std::uint32_t> ring(corners.begin(), corners.end());
    const auto at = [&](std::size_t k) { return glm::dvec3(mesh.vertices[ring[k % ring.size()]]); };

    glm::dvec3 normal(0);
    for (std::size_t k = 1; k + 1 < ring.size(); ++k) {
        normal += glm::cross(at(k) - at(0), at(k + 1) - at(0));
    }
    const auto turn = [&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        return glm::dot(glm::cross(b - a, c - a), normal);
    };

    // An ear is a corner that turns the face's way, with no other corner in its triangle.
    const auto is_ear = [&](std::size_t k) {
        const glm::dvec3 a = at(k - 1);
        const glm::dvec3 b = at(k);
        const glm::dvec3 c = at(k + 1);
        const auto blocks = [&](std::uint32_t index) {
            const glm::dvec3 p(mesh.vertices[index]);
            return turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && p != a && p != b &&
                   p != c;
        };
        return turn(a, b, c) >= 0 && std::none_of(ring.begin(), ring.end(), blocks);
    };

    // A face that crosses itself can run out of ears. The rest of it then becomes a fan.
    for (std::size_t k = 1, misses = 0; ring.size() > 3 && misses < ring.size();) {
        if (is_ear(k)) {
            mesh.indices.insert(mesh.indices.end(),
                                {ring[k - 1], ring[k % ring.size()], ring[(k + 1) % ring.size()]});
            ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(k % ring.size()));
            k = std::min(k, ring.size());
            misses = 0;
        } else {
            k = k % ring.size() + 1;
            ++misses;
        }
    }
    for (std::size_t k = 1; k + 1 < ring.size(); ++k) {
        mesh.indices.insert(mesh.indices.end(), {ring[0], ring[k], ring[k + 1]});
    }
}

} // namespace demo
