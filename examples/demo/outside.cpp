#include "outside.hpp"

#include "overlay.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace demo {
namespace {

/// The groups of triangles that get a colour each.
enum Layer : std::size_t { kept_whole, cut_inside, cut_outside, dropped_whole, layer_count };

// Blue and orange stay apart for most colour-blind eyes.
constexpr std::array<unsigned, layer_count> layer_colours{0x3D9BE9, 0xFF8A1E, 0xFFD9A8, 0xC4C7CC};
constexpr unsigned paper = 0xFAFAF8;
constexpr unsigned ink = 0x1C2230;

/// Moves things a little toward the eye, so that they win the depth test and keep their pixels.
glm::mat4 toward(glm::vec3 eye) {
    return glm::translate(glm::scale(glm::translate(glm::mat4(1), eye), glm::vec3(0.9995F)), -eye);
}

void add_corner(Model& model, glm::vec3 position, glm::vec3 normal) {
    model.indices.push_back(static_cast<std::uint32_t>(model.vertices.size()));
    model.vertices.push_back({position, normal, glm::vec2(0)});
}

/// A scene with one model for each layer. What is inside the frustum is the clipper's own output, put
/// back into the world; the pieces of a cut triangle lie on top of the whole of it.
Scene sort_by_fate(const Scene& scene, const ClippedScene& clipped, const Camera& observer) {
    Scene sorted{std::vector<Model>(layer_count), {}, observer};
    for (std::size_t n = 0; n < scene.instances.size(); ++n) {
        const ClippedInstance& visible = clipped.instances[n];
        for (std::size_t i = 0; i < visible.mesh.indices.size(); ++i) {
            const Vertex& vertex = visible.mesh.vertices[visible.mesh.indices[i]];
            const Layer layer = visible.fates[visible.sources[i / 3]] == Fate::cut ? cut_inside : kept_whole;
            add_corner(sorted.models[layer], vertex.world, vertex.normal);
        }
        const Model& model = scene.models[scene.instances[n].model];
        const glm::mat4& to_world = scene.instances[n].transform;
        for (std::size_t i = 0; i < model.indices.size(); ++i) {
            if (const Fate fate = visible.fates[i / 3]; fate != Fate::kept) {
                const ModelVertex& vertex = model.vertices[model.indices[i]];
                add_corner(sorted.models[fate == Fate::cut ? cut_outside : dropped_whole],
                           to_world * glm::vec4(vertex.position, 1), to_world * glm::vec4(vertex.normal, 0));
            }
        }
    }
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        sorted.instances.push_back({layer,
                                    layer == cut_inside ? toward(observer.eye) : glm::mat4(1),
                                    {example::rgb(layer_colours[layer])}});
    }
    return sorted;
}

/// A line list: the twelve edges of the frustum, and four lines from the eye to the near plane.
std::vector<glm::vec3> frustum_lines(const Camera& camera) {
    const std::array<glm::vec3, 8> corners = frustum_corners(camera);
    std::vector<glm::vec3> ends;
    for (unsigned bits = 0; bits < 8; ++bits) {
        for (const unsigned axis : {1U, 2U, 4U}) {
            if ((bits & axis) == 0) {
                ends.insert(ends.end(), {corners[bits], corners[bits | axis]});
            }
        }
        if (bits < 4) {
            ends.insert(ends.end(), {camera.eye, corners[bits]});
        }
    }
    return ends;
}

void draw_legend(example::Image& image, const hs::DrawCounts& counts, float pixel) {
    const std::array<std::string, layer_count> labels{
        "kept: " + std::to_string(counts.whole), "cut: " + std::to_string(counts.cut), "cut away",
        "dropped: " + std::to_string(counts.outside + counts.non_finite)};
    glm::vec2 at(24 * pixel);
    for (std::size_t layer = 0; layer < layer_count; ++layer, at.y += 28 * pixel) {
        draw_box(image, at, at + 20 * pixel, example::rgb(layer_colours[layer]));
        draw_text(image, at + glm::vec2(30, 3) * pixel, 2 * pixel, labels[layer], example::rgb(ink));
    }
}

} // namespace

example::Image render_outside(const Scene& scene, const ClippedScene& clipped, glm::ivec2 size, hs::Isa isa) {
    const Camera observer{{6.6F, 6, 8.5F}, {1.1F, 1.1F, -2}, 0.6F, scene.camera.aspect, 1, 50};
    const Scene sorted = sort_by_fate(scene, clipped, observer);
    const glm::vec3 to_light = glm::normalize(glm::vec3(0.1F, 0.8F, 0.6F));

    Canvas canvas(size * supersampling, example::rgb(paper));
    // Lines and lettering keep their share of the picture at any size.
    const float pixel = static_cast<float>(canvas.depth.size().x) / 1280;
    draw(canvas, sorted, clip_scene(PreparedScene(sorted), observer.view_projection(), isa),
         [&](const Surface& s) {
             const float light = 0.5F + 0.5F * glm::dot(s.normal, to_light);
             const float wire = s.edge_distance < 0.4F * pixel ? 0.6F : 1;
             return s.material.colour * (0.16F + light * light) * wire;
         });

    const std::vector<glm::vec4> ends =
        clip_lines(frustum_lines(scene.camera), observer.view_projection(), isa);
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        draw_line(canvas, ends[i], ends[i + 1], 2 * pixel, example::rgb(ink));
    }
    draw_legend(canvas.colour, clipped.counts.total(), pixel);
    return example::downsample(canvas.colour, supersampling);
}

} // namespace demo
