#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/clip.hpp>
#include <halfspace/planar/measures.hpp>

namespace planar::same_bits {

/// Of Booleans, tiles, plane cuts and centroids of random shapes.
std::uint64_t hash_of_results() {
    std::uint64_t hash = 0;
    const auto add = [&](const glm::dvec2& p) {
        for (const double value : {p.x, p.y}) {
            hash = std::rotl(hash ^ std::bit_cast<std::uint64_t>(value), 23) * 0x100000001B3U;
        }
    };
    const auto add_all = [&](const Shape& shape) {
        for (const Ring& ring : shape.rings) {
            std::for_each(ring.begin(), ring.end(), add);
        }
        add(hs::centroid(shape).value_or(glm::dvec2(0)));
    };
    support::Random random(22);
    for (std::size_t i = 0; i < 100; ++i) {
        const Shape a = jittered<double>(random, grid_shape(random, 9), 0);
        const Shape b = jittered<double>(random, grid_shape(random, i % 3 == 0 ? 3 : 1000), 0);
        const Shape result = must(hs::boolean(all_ops[i % 4], a, b));
        add_all(result);
        add_all(must(hs::clip(result, hs::Plane<2, double>{{0.3, 0.7}, -0.4})));
        for (const hs::Tile<glm::dvec2>& tile :
             must(hs::tiles(result, {{{0, 0.1}, {0.9, 0.8}}, 3, 7, 0.01}))) {
            add_all(tile.shape);
        }
    }
    return hash;
}

TEST_CASE("shapes come out with the same bits from every compiler", "[planar]") {
    CHECK(hash_of_results() == 0U);
}

} // namespace planar::same_bits
