// An exploded cut-away: a model in slabs, with textured caps.
#include "examples.hpp"

#include <halfspace/solid/caps.hpp>
#include <halfspace/solid/slice.hpp>

#include <cstdio>

namespace solids {

void draw_piece(Canvas& canvas, hs::Piece<Vertex> piece, glm::vec3 shift, const Paint& surface,
                const Paint& caps) {
    checked(hs::separate_caps(piece, [](Vertex& vertex, const hs::CapPoint<float>& point) {
        vertex.normal = point.normal;
        vertex.uv = point.uv;
    }));
    const std::span<const std::uint32_t> indices = piece.indices;
    const std::size_t first_cap = piece.caps.empty() ? indices.size() : piece.caps.front().first;
    canvas.draw(piece.vertices, indices.first(first_cap), surface, shift);
    canvas.draw(piece.vertices, indices.subspan(first_cap), caps, shift);
}

Canvas cutaway(const demo::Model& model, int size) {
    Canvas canvas(size, {-3, 6, 9}, 2.05F);
    const glm::vec3 up(0, 1, 0);
    hs::Piece<Vertex> rest{model};
    std::size_t open_loops = 0;
    float lift = -0.9F;
    const auto show = [&](const hs::Piece<Vertex>& slab) {
        draw_piece(canvas, slab, lift * up, plain(0xD8D2C4), chequered(0xE2563B, 0xF29B6B));
        lift += 0.6F;
    };
    for (const float height : {-0.55F, 0.05F, 0.65F}) {
        auto [above, below] = checked(hs::slice(rest, hs::Plane<3, float>::through(height * up, up)));
        open_loops += below.open_loops;
        show(below);
        rest = std::move(above);
    }
    show(rest);
    std::printf("cutaway: %zu triangles, %zu open loops\n", model.indices.size() / 3, open_loops);
    return canvas;
}

} // namespace solids
