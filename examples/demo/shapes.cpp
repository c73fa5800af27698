#include "shapes.hpp"

#include <glm/geometric.hpp>

#include <cmath>
#include <functional>
#include <numbers>

namespace demo {
namespace {

constexpr float full_turn = 2 * std::numbers::pi_v<float>;

/// Adds a sheet of quads, with the vertices that `at` gives for u and v from 0 to 1.
void add_sheet(Model& model, std::uint32_t columns, std::uint32_t rows,
               const std::function<ModelVertex(float, float)>& at) {
    for (std::uint32_t row = 0; row <= rows; ++row) {
        for (std::uint32_t column = 0; column <= columns; ++column) {
            const auto here = static_cast<std::uint32_t>(model.vertices.size());
            model.vertices.push_back(at(static_cast<float>(column) / static_cast<float>(columns),
                                        static_cast<float>(row) / static_cast<float>(rows)));
            if (row < rows && column < columns) {
                const std::uint32_t above = here + columns + 1;
                model.indices.insert(model.indices.end(),
                                     {here, here + 1, above + 1, here, above + 1, above});
            }
        }
    }
}

/// Exactly 0 at both ends of a sheet, so that its seam closes.
float angle_of(float turns) { return full_turn * (turns - std::floor(turns)); }

/// Turns a (radius, height) pair about the y axis.
glm::vec3 revolve(glm::vec2 p, float turns) {
    return {p.x * std::sin(angle_of(turns)), p.y, p.x * std::cos(angle_of(turns))};
}

glm::vec3 trefoil(float t) {
    return 0.3F * glm::vec3(std::sin(t) + 2 * std::sin(2 * t), 2 * std::cos(2 * t) - std::cos(t),
                            1.1F * std::sin(3 * t));
}

} // namespace

Model make_floor(float width, std::uint32_t columns, const std::vector<float>& row_edges) {
    Model model;
    for (std::size_t i = 0; i + 1 < row_edges.size(); ++i) {
        add_sheet(model, columns, 1, [&](float u, float v) {
            const glm::vec3 p((u - 0.5F) * width, 0, v == 0 ? row_edges[i] : row_edges[i + 1]);
            return ModelVertex{p, {0, 1, 0}, {p.x, p.z}};
        });
    }
    return model;
}

Model make_sphere() {
    Model model;
    add_sheet(model, 40, 20, [](float u, float v) {
        const glm::vec3 p = revolve({std::sin(v * full_turn / 2), -std::cos(v * full_turn / 2)}, u);
        return ModelVertex{p, p, {u, v}};
    });
    return model;
}

Model make_column() {
    const std::vector<glm::vec2> outline{{0.15F, 0},     {0.15F, 0.04F}, {0.125F, 0.04F},
                                         {0.1F, 0.08F},  {0.08F, 0.92F}, {0.115F, 0.96F},
                                         {0.13F, 0.96F}, {0.13F, 1},     {0, 1}};
    Model model;
    for (std::size_t i = 0; i + 1 < outline.size(); ++i) {
        const glm::vec2 step = outline[i + 1] - outline[i];
        const glm::vec2 normal = glm::normalize(glm::vec2(step.y, -step.x));
        add_sheet(model, 24, step.y > 0.5F ? 12 : 1, [&](float u, float v) {
            return ModelVertex{
                revolve(glm::mix(outline[i], outline[i + 1], v), u), revolve(normal, u), {u, v}};
        });
    }
    return model;
}

Model make_knot() {
    Model model;
    add_sheet(model, 24, 180, [](float u, float v) {
        const float t = angle_of(v);
        const glm::vec3 along = glm::normalize(trefoil(t + 0.01F) - trefoil(t - 0.01F));
        const glm::vec3 side = glm::normalize(glm::cross(along, glm::vec3(0, 0, 1)));
        const glm::vec3 normal =
            std::cos(angle_of(u)) * side + std::sin(angle_of(u)) * glm::cross(along, side);
        return ModelVertex{trefoil(t) + 0.18F * normal, normal, {u, v}};
    });
    return model;
}

} // namespace demo
