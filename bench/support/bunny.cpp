#include "bunny.hpp"

#include "ratios.hpp"

#include <tiny_obj_loader.h>

const halfspace::Mesh<glm::vec3>& bench::bunny() {
    static const halfspace::Mesh<glm::vec3> mesh = [] {
        tinyobj::ObjReader reader;
        require(reader.ParseFromFile(HALFSPACE_BUNNY), "cannot read " HALFSPACE_BUNNY);
        halfspace::Mesh<glm::vec3> loaded;
        const std::vector<float>& xyz = reader.GetAttrib().vertices;
        for (std::size_t i = 0; i < xyz.size(); i += 3) {
            loaded.vertices.emplace_back(xyz[i], xyz[i + 1], xyz[i + 2]);
        }
        for (const tinyobj::shape_t& shape : reader.GetShapes()) {
            for (const tinyobj::index_t& index : shape.mesh.indices) {
                loaded.indices.push_back(static_cast<std::uint32_t>(index.vertex_index));
            }
        }
        return loaded;
    }();
    return mesh;
}
