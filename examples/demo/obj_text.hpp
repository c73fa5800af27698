// Reads and checks an OBJ file's text. tinyobjloader takes "nan", "1,5" or a missing coordinate for some
// number and skips lines that it does not know, so it is given only what has passed here.
#pragma once

#include <filesystem>
#include <string>

namespace demo {

inline constexpr std::size_t max_obj_bytes = std::size_t{128} << 20;
inline constexpr std::size_t max_obj_triangles = 2'000'000;
inline constexpr std::size_t max_face_corners = 1024;

struct ObjText {
    /// The `v` and `f` statements, one a line. There is a face, and every index names a vertex.
    std::string statements;
    /// The number of points, lines, curves and free-form surfaces.
    std::size_t other_elements = 0;
};

/// Throws std::runtime_error with the cause and, where there is one, the line.
[[nodiscard]] ObjText read_obj_text(const std::filesystem::path& file);

} // namespace demo
