// Clips a mesh and checks the answer.
#ifdef PASTED
#include "halfspace.hpp"
#else
#include <halfspace/view/mesh_clipper.hpp>
#endif

#include <cstdio>
#include <vector>

namespace hs = halfspace;

int main() {
    // A square from (0, -0.5) to (3, 2.5), of which the view keeps 1 by 1.5.
    const std::vector<glm::vec4> vertices{{0, -0.5, 0, 1}, {3, -0.5, 0, 1}, {3, 2.5, 0, 1}, {0, 2.5, 0, 1}};
    const std::vector<std::uint16_t> indices{0, 1, 2, 0, 2, 3};

    hs::MeshClipper<glm::vec4> clipper;
    const auto drawn = clipper.clip(vertices, indices, hs::ClipSpace<float>::vulkan());
    if (!drawn) {
        std::puts(hs::describe(drawn.error()));
        return 1;
    }
    double area = 0;
    for (std::size_t i = 0; i < drawn->indices.size(); i += 3) {
        const glm::vec4 first = drawn->vertex(vertices, drawn->indices[i]);
        const glm::vec4 u = drawn->vertex(vertices, drawn->indices[i + 1]) - first;
        const glm::vec4 v = drawn->vertex(vertices, drawn->indices[i + 2]) - first;
        area += static_cast<double>(u.x * v.y - u.y * v.x) / 2;
    }
    std::printf("area %g on %s\n", area, hs::describe(clipper.isa()));
    return drawn->counts.cut == 2 && std::abs(area - 1.5) < 1e-6 ? 0 : 1;
}
