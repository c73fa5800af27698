// A BSP tree of glass panes that pass through each other, drawn back to front with no depth buffer.
#include "examples.hpp"

#include <halfspace/convex/split.hpp>

#include <glm/geometric.hpp>

#include <cstdio>
#include <memory>

namespace solids {
namespace {

struct Pane {
    hs::Polygon<Vertex> corners;
    hs::Plane<3, float> plane;
    unsigned colour;
};

struct Node {
    Pane pane;
    std::unique_ptr<Node> inside, outside;
};

/// The first pane divides the others.
std::unique_ptr<Node> build(const std::vector<Pane>& panes) {
    if (panes.empty()) {
        return nullptr;
    }
    std::vector<Pane> inside;
    std::vector<Pane> outside;
    for (const Pane& pane : std::span(panes).subspan(1)) {
        const auto halves = hs::split(pane.corners, panes[0].plane, 1e-5F);
        if (!halves.inside.empty()) {
            inside.push_back({halves.inside, pane.plane, pane.colour});
        }
        if (!halves.outside.empty()) {
            outside.push_back({halves.outside, pane.plane, pane.colour});
        }
    }
    return std::make_unique<Node>(Node{panes[0], build(inside), build(outside)});
}

/// Draws the side away from the eye, the node's own pane, then the near side. Returns how many it drew.
std::size_t paint_tree(Canvas& canvas, const Node* node) {
    if (node == nullptr) {
        return 0;
    }
    const Pane& pane = node->pane;
    const bool eye_inside = hs::signed_distance(canvas.eye(), pane.plane) > 0;
    const std::size_t behind = paint_tree(canvas, (eye_inside ? node->outside : node->inside).get());
    const Paint glass = [colour = example::rgb(pane.colour)](const Vertex& point) {
        const bool frame = std::max(std::abs(point.uv.x), std::abs(point.uv.y)) > 0.95F;
        return frame ? glm::vec4(1) : glm::vec4(colour, 0.7F);
    };
    for (std::uint32_t i = 2; i < pane.corners.size(); ++i) {
        canvas.draw(pane.corners, std::array{0U, i - 1, i}, glass, glm::vec3(0), Depth::ignore);
    }
    return behind + 1 + paint_tree(canvas, (eye_inside ? node->inside : node->outside).get());
}

Pane rectangle(glm::vec3 center, glm::vec3 u, glm::vec3 v, unsigned colour) {
    const glm::vec3 normal = glm::normalize(glm::cross(u, v));
    Pane pane{{}, hs::Plane<3, float>::through(center, normal), colour};
    for (const glm::vec2 uv : {glm::vec2(-1, -1), glm::vec2(1, -1), glm::vec2(1, 1), glm::vec2(-1, 1)}) {
        pane.corners.push_back({center + uv.x * u + uv.y * v, normal, uv});
    }
    return pane;
}

} // namespace

Canvas bsp(int size) {
    const std::vector panes{rectangle({0, 0, 0}, {1.2F, 0, 0}, {0, 0.7F, 0}, 0xE2563B),
                            rectangle({0, 0, 0}, {0, 1.2F, 0}, {0, 0, 0.7F}, 0x2FA85A),
                            rectangle({0, 0, 0}, {0, 0, 1.2F}, {0.7F, 0, 0}, 0x3F7FD9),
                            rectangle({0.75F, 0.35F, 0}, {0.2F, -0.25F, 0}, {0, 0, 0.6F}, 0xF2C230)};
    Canvas canvas(size, {4, 3.5F, 7}, 1.55F);
    const std::size_t parts = paint_tree(canvas, build(panes).get());
    std::printf("bsp: %zu panes in %zu parts\n", panes.size(), parts);
    return canvas;
}

} // namespace solids
