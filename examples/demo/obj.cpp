#include "obj.hpp"

#include "obj_text.hpp"
#include "triangulate.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <limits>
#include <sstream>
#include <stdexcept>

namespace demo {
namespace {

struct Faces {
    std::vector<glm::dvec3> positions;
    /// The corners of all faces, one face after another.
    std::vector<std::uint32_t> corners;
    std::vector<std::size_t> sizes;
};

/// Uses tinyobjloader's callbacks, as its own triangulation can leave out faces without a word.
Faces parse_faces(const std::string& checked_text) {
    tinyobj::callback_t callbacks;
    callbacks.vertex_cb = [](void* data, double x, double y, double z, double) {
        static_cast<Faces*>(data)->positions.emplace_back(x, y, z);
    };
    callbacks.index_cb = [](void* data, tinyobj::index_t* indices, int count) {
        Faces& faces = *static_cast<Faces*>(data);
        for (int k = 0; k < count; ++k) {
            const int index = indices[k].vertex_index;
            const int base = index < 0 ? static_cast<int>(faces.positions.size()) : -1;
            faces.corners.push_back(static_cast<std::uint32_t>(base + index));
        }
        faces.sizes.push_back(static_cast<std::size_t>(count));
    };
    Faces faces;
    std::istringstream stream(checked_text);
    std::string error;
    if (!tinyobj::LoadObjWithCallback(stream, callbacks, &faces, nullptr, nullptr, &error)) {
        throw std::runtime_error(error);
    }
    return faces;
}

/// A stray vertex that no face uses must not decide the model's size.
void remove_unused(Faces& faces) {
    constexpr std::uint32_t unused = ~std::uint32_t{0};
    std::vector<std::uint32_t> renamed(faces.positions.size(), unused);
    std::vector<glm::dvec3> used;
    for (std::uint32_t& corner : faces.corners) {
        if (renamed[corner] == unused) {
            renamed[corner] = static_cast<std::uint32_t>(used.size());
            used.push_back(faces.positions[corner]);
        }
        corner = renamed[corner];
    }
    faces.positions = std::move(used);
}

std::vector<glm::vec3> fit_unit_cube(const std::vector<glm::dvec3>& positions) {
    glm::dvec3 lo = positions.front();
    glm::dvec3 hi = lo;
    for (const glm::dvec3& p : positions) {
        if (!std::isfinite(p.x) || !std::isfinite(p.y) || !std::isfinite(p.z)) {
            throw std::runtime_error("a coordinate has too many digits or too large an exponent");
        }
        lo = glm::min(lo, p);
        hi = glm::max(hi, p);
    }
    // Halving first cannot overflow.
    const glm::dvec3 centre = lo / 2.0 + hi / 2.0;
    const glm::dvec3 half = hi / 2.0 - lo / 2.0;
    const double radius = std::max({half.x, half.y, half.z, std::numeric_limits<double>::min()});
    std::vector<glm::vec3> fitted;
    fitted.reserve(positions.size());
    for (const glm::dvec3& p : positions) {
        fitted.emplace_back((p - centre) / radius);
    }
    return fitted;
}

/// Whether any triangle is wider than the rounding of its corners to float could make a line.
bool has_area(const hs::Mesh<glm::vec3>& mesh) {
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const glm::dvec3 a(mesh.vertices[mesh.indices[i]]);
        const glm::dvec3 ab = glm::dvec3(mesh.vertices[mesh.indices[i + 1]]) - a;
        const glm::dvec3 ac = glm::dvec3(mesh.vertices[mesh.indices[i + 2]]) - a;
        if (glm::length(glm::cross(ab, ac)) > 0x1p-22 * (glm::length(ab) + glm::length(ac))) {
            return true;
        }
    }
    return false;
}

} // namespace

ObjFile load_obj(const std::filesystem::path& file) {
    try {
        const ObjText text = read_obj_text(file);
        Faces faces = parse_faces(text.statements);
        remove_unused(faces);

        hs::Mesh<glm::vec3> mesh{fit_unit_cube(faces.positions), {}};
        std::span<const std::uint32_t> rest = faces.corners;
        for (const std::size_t size : faces.sizes) {
            add_face(mesh, rest.first(size));
            rest = rest.subspan(size);
        }
        if (!has_area(mesh)) {
            throw std::runtime_error("every face is degenerate: none has any area");
        }
        return {std::move(mesh), text.other_elements};
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(file.string() + ": " + error.what());
    }
}

} // namespace demo
