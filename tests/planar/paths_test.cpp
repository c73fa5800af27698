#include "path_check.hpp"
#include "support/catch.hpp"

namespace planar::open_paths {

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

TEST_CASE("each point of a random path is kept on its own side only", "[planar]") {
    support::Random random(19);
    int wrong = 0;
    for (int i = 0; i < 1000; ++i) {
        const int size = random.integer(2, 6);
        const Shape shape = converted(must(hs::resolve(converted<glm::ivec2>(grid_shape(random, size)))));
        wrong += count_misplaced(grid_shape(random, size, 1).rings[0], shape, random);
    }
    CHECK(wrong == 0);
}

} // namespace planar::open_paths
