// Wavefront OBJ files.
#pragma once

#include "model.hpp"

#include <filesystem>

namespace demo {

struct ObjFile {
    /// Every face as triangles, and only the vertices that they use, centred and scaled to fit the cube
    /// from -1 to 1.
    hs::Mesh<glm::vec3> mesh;
    /// The points, lines, curves and free-form surfaces, which are not loaded.
    std::size_t other_elements;
};

/// Reads positions and faces. Throws std::runtime_error with the file's name and the cause.
[[nodiscard]] ObjFile load_obj(const std::filesystem::path& file);

} // namespace demo
