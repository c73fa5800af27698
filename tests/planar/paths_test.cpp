#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/measures.hpp>
#include <halfspace/planar/paths.hpp>

namespace planar::open_paths {

using Paths = std::vector<std::vector<glm::dvec2>>;

TEST_CASE("paths are cut at holes, and the border is inside", "[planar]") {
    const Shape frame{{rectangle(0, 0, 9, 9), rectangle(3, 3, 6, 6)}};
    const Paths across{{{10, 4}, {1, 4}, {1, 4}, {1, -2}}, {}, {{1, 1}}};
    CHECK(must(hs::clip_paths(across, frame)) == Paths{{{9, 4}, {6, 4}}, {{3, 4}, {1, 4}, {1, 0}}});
    CHECK(must(hs::clip_paths(across, frame, hs::Keep::outside)) ==
          Paths{{{10, 4}, {9, 4}}, {{6, 4}, {3, 4}}, {{1, 0}, {1, -2}}});
    CHECK(must(hs::clip_paths(across, frame, hs::Keep::inside, hs::FillRule::non_zero)) ==
          Paths{{{9, 4}, {1, 4}, {1, 0}}});
    CHECK(must(hs::clip_paths(Paths{{{-1, 0}, {5, 0}, {5, -1}}}, frame)) == Paths{{{0, 0}, {5, 0}}});
    const Paths touching{{{-1, 1}, {1, -1}, {2, 0}, {3, -1}}};
    CHECK(must(hs::clip_paths(touching, frame)).empty());
    CHECK(must(hs::clip_paths(touching, frame, hs::Keep::outside)) == touching);

    const std::vector<std::vector<Painted>> road{{{{-1, 1}, {0, 0}, 7}, {{3, 1}, {8, 4}, 7}}};
    CHECK(must(hs::clip_paths(road, frame)).at(0).at(0) == Painted{{0, 1}, {2, 1}, 7});

    CHECK(hs::clip_paths(Paths{{{HUGE_VAL, 0}}}, frame) == hs::Error::non_finite);
    CHECK(hs::clip_paths(across, frame, {}, {}, {.edges = 12}) == hs::Error::too_many_edges);
    CHECK(hs::clip_paths(across, frame, {}, {}, {.crossings = 3}) == hs::Error::too_many_crossings);
}

/// Whether p is within rounding of a segment of these lines.
bool is_on(const Paths& lines, const glm::dvec2& p) {
    return std::any_of(lines.begin(), lines.end(), [&](const std::vector<glm::dvec2>& line) {
        return std::adjacent_find(line.begin(), line.end(), [&](glm::dvec2 a, glm::dvec2 b) {
                   a -= p;
                   b -= p;
                   return std::abs(a.x * b.y - a.y * b.x) < 1e-12 && a.x * b.x + a.y * b.y <= 0;
               }) != line.end();
    });
}

TEST_CASE("each point of a random path is kept on its own side only", "[planar]") {
    support::Random random(19);
    int wrong = 0;
    for (int i = 0; i < 1000; ++i) {
        const int size = random.integer(2, 6);
        const Shape shape = converted(must(hs::resolve(converted<glm::ivec2>(grid_shape(random, size)))));
        Paths border(shape.rings.begin(), shape.rings.end());
        for (std::vector<glm::dvec2>& ring : border) {
            ring.push_back(glm::dvec2(ring[0]));
        }
        const Paths path{grid_shape(random, size, 1).rings[0]};
        const Paths inside = must(hs::clip_paths(path, shape));
        const Paths outside = must(hs::clip_paths(path, shape, hs::Keep::outside));
        for (std::size_t j = 4; j < 4 * path[0].size(); ++j) {
            const glm::dvec2 a = path[0][j / 4 - 1];
            const glm::dvec2 p = a + (path[0][j / 4] - a) * random.uniform(0, 1);
            const bool expected = is_on(border, p) || hs::winding_number(shape, p) != 0;
            wrong += p != a && (is_on(inside, p) != expected || is_on(outside, p) == expected) ? 1 : 0;
        }
    }
    CHECK(wrong == 0);
}

} // namespace planar::open_paths
