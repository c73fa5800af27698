// Voronoi fracture: the part of a model in each cell, pulled apart.
#include "examples.hpp"

#include <halfspace/solid/polyhedron.hpp>
#include <halfspace/solid/slice.hpp>

#include <cstdio>

namespace solids {

Canvas fracture(const demo::Model& model, int size) {
    // An additive sequence spreads the sites evenly but irregularly.
    std::array<glm::vec3, 24> sites{};
    for (std::size_t i = 0; i < sites.size(); ++i) {
        sites[i] = 1.8F * glm::fract(static_cast<float>(i + 1) * glm::vec3(0.8192F, 0.671F, 0.5497F)) - 0.9F;
    }

    Canvas canvas(size, {-3, 3, 10}, 1.95F);
    constexpr std::array colours{0xE2563BU, 0xF2C230U, 0x2FA85AU, 0x3F7FD9U, 0xA866D1U};
    hs::ConvexPolyhedron<float> cell;
    hs::Slicer<Vertex> slicer;
    hs::Piece<Vertex> shard;
    std::size_t shards = 0;
    std::size_t open_loops = 0;
    for (const glm::vec3& site : sites) {
        checked(cell.assign({glm::vec3(-1.1F), glm::vec3(1.1F)}));
        for (const glm::vec3& other : sites) {
            if (&other != &site) {
                cell.clip(hs::Plane<3, float>::through((site + other) / 2.0F, site - other));
            }
        }
        checked(slicer.clip(model, cell.region(), shard));
        open_loops += shard.open_loops;
        if (!shard.indices.empty()) {
            draw_piece(canvas, shard, 0.55F * *cell.centroid(), plain(0xD8D2C4),
                       plain(colours.at(shards++ % colours.size())));
        }
    }
    std::printf("fracture: %zu shards, %zu open loops\n", shards, open_loops);
    return canvas;
}

} // namespace solids
