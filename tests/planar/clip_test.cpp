#include "shapes.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/clip.hpp>
#include <halfspace/planar/measures.hpp>
#include <halfspace/planar/triangulate.hpp>

#include <functional>
#include <set>

namespace planar::clipping {

using Box = hs::Box<2, double>;
/// One type for all callbacks, so that the cutter is compiled once.
using Visit = std::function<void(std::uint32_t, std::uint32_t, const Shape&)>;

Shape outline(const Box& box) { return {{rectangle(box.lo.x, box.lo.y, box.hi.x, box.hi.y)}}; }

/// Valid, with holes and many contacts, on the whole numbers.
Shape valid_shape(support::Random& random, int size) {
    return converted(must(hs::resolve(converted<glm::ivec2>(grid_shape(random, size, 3)))));
}

/// The vertices that have `value` on an axis.
std::set<double> on_line(const Shape& shape, int axis, double value) {
    std::set<double> found;
    for (const Ring& ring : shape.rings) {
        for (const glm::dvec2& p : ring) {
            if (p[axis] == value) {
                found.insert(p[1 - axis]);
            }
        }
    }
    return found;
}

TEST_CASE("a shape in a box has the pieces, holes and area of their intersection", "[planar]") {
    support::Random random(11);
    for (int i = 0; i < 1500; ++i) {
        const int size = random.integer(3, 12);
        const Shape shape = valid_shape(random, size);
        const glm::dvec2 lo{random.integer(-1, size / 2), random.integer(-1, size / 2)};
        const Box box{lo, lo + glm::dvec2{random.integer(1, size), random.integer(1, size)}};
        const Shape result = must(hs::clip(untidy(random, shape), box));
        const Shape expected = must(hs::boolean(hs::Op::intersect, shape, outline(box)));
        INFO(text_of(shape) << "\n" << text_of(outline(box)) << "\n" << text_of(result));
        REQUIRE(std::abs(hs::signed_area(result) - hs::signed_area(expected)) < 1e-12);
        for (const Ring& ring : result.rings) {
            REQUIRE(std::all_of(ring.begin(), ring.end(), [&](auto p) { return hs::outcode(p, box) == 0; }));
        }
        // Rounding may leave a speck at a corner that an edge passes through.
        const auto count = [](const Shape& s, double sign) {
            return std::count_if(s.rings.begin(), s.rings.end(),
                                 [&](const Ring& ring) { return sign * hs::signed_area(ring) > 1e-12; });
        };
        REQUIRE(fault_of(result).empty());
        REQUIRE(count(result, 1) == count(expected, 1));
        REQUIRE(count(result, -1) == count(expected, -1));
    }
}

TEST_CASE("what is wholly in a box comes back, even on its border", "[planar]") {
    const Shape inner{{{{1, 1}, {3, 1.5}, {2, 3}}}};
    CHECK(must(hs::clip(inner, Box{{-HUGE_VAL, 0}, {HUGE_VAL, 4}})).rings == inner.rings);
    const hs::Shape<Painted> flush = painted({{{{0, 0}, {2, 0}, {4, 0}, {4, 1}, {4, 4}, {0, 4}, {0, 3}}}}, 0);
    const hs::Shape<Painted> result = must(hs::clip(flush, Box{{0, 0}, {4, 4}}));
    REQUIRE(result.rings.size() == 1);
    CHECK(std::is_permutation(result.rings[0].begin(), result.rings[0].end(), flush.rings[0].begin(),
                              flush.rings[0].end()));
}

TEST_CASE("tiles equal single clips, add up, and meet at the same bits", "[planar]") {
    support::Random random(12);
    for (int i = 0; i < 60; ++i) {
        const Shape shape = must(hs::resolve(scaled(grid_shape(random, 1'000'000, 3), 1e-6)));
        const hs::TileGrid<double> grid{{{0, 0}, {1, 1}}, 5, 3, i % 2 == 0 ? 0 : random.uniform(0, 0.5)};
        std::array<std::array<Shape, 3>, 5> cells;
        for (const hs::Tile<glm::dvec2>& tile : must(hs::tiles(shape, grid))) {
            REQUIRE_FALSE(tile.shape.rings.empty());
            cells.at(tile.column).at(tile.row) = tile.shape;
        }
        double area = 0;
        for (std::uint32_t cell = 0; cell < 15; ++cell) {
            const std::uint32_t x = cell / 3;
            const std::uint32_t y = cell % 3;
            const Box box = grid.box(x, y);
            REQUIRE(cells[x][y] == must(hs::clip(shape, box)));
            REQUIRE(fault_of(cells[x][y]).empty());
            area += hs::signed_area(cells[x][y]);
            if (grid.margin == 0 && x > 0) {
                REQUIRE(on_line(cells[x][y], 0, box.lo.x) == on_line(cells[x - 1][y], 0, box.lo.x));
            }
            if (grid.margin == 0 && y > 0) {
                REQUIRE(on_line(cells[x][y], 1, box.lo.y) == on_line(cells[x][y - 1], 1, box.lo.y));
            }
        }
        REQUIRE((grid.margin > 0 || std::abs(area - hs::signed_area(shape)) < 1e-14));
    }
    const hs::TileGrid<double> grid{{{0, 0}, {8, 4}}, 4, 4, 0.5};
    CHECK(grid.box(1, 3) == Box{{1.5, 2.5}, {4.5, 4.5}});
    CHECK(hs::TileGrid<double>{{{-0x1p1023, 0}, {0x1p1023, 1}}, 4, 1}.box(2, 0) ==
          Box{{0, 0}, {0x1p1022, 1}});
}

/// The tiles of the unit square must be valid and add up.
template <hs::Position P>
void check_tiles(const hs::Shape<P>& shape, double tolerance) {
    INFO(text_of(converted(shape)));
    double area = 0;
    for (const hs::Tile<P>& tile : must(hs::tiles(shape, {{{0, 0}, {1, 1}}, 4, 4}))) {
        const Shape wide = converted(tile.shape);
        REQUIRE(fault_of(wide).empty());
        REQUIRE(fault_of(wide, must(hs::triangulate(wide)).indices).empty());
        area += hs::signed_area(wide);
    }
    REQUIRE(std::abs(area - hs::signed_area(shape)) < tolerance);
}

TEST_CASE("tiles stay valid where a cut edge grazes a vertex", "[planar]") {
    const auto check = [](const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
        const Shape whole{{{a, b, c}}};
        const Shape notch{{{a + (b - a) * 0.3, a + (b - a) * 0.8, c}}};
        check_tiles(must(hs::boolean(hs::Op::subtract, whole, notch)), 1e-15);
        check_tiles(
            must(hs::boolean(hs::Op::subtract, converted<glm::vec2>(whole), converted<glm::vec2>(notch))),
            1e-6);
    };
    check({0.78, 0.14}, {0.92, 0.27}, {0.37, 0.4});
    support::Random random(25);
    for (int i = 0; i < 300; ++i) {
        const Ring corners = grid_shape(random, 99, 1, 3).rings[0];
        check(corners[0] / 100.0, corners[1] / 100.0, corners[2] / 100.0);
    }
}

/// The vertices near a plane, in order.
std::set<std::array<double, 4>> on_plane(const hs::Shape<Painted>& shape, const hs::Plane<2, double>& plane) {
    std::set<std::array<double, 4>> found;
    for (const hs::Polygon<Painted>& ring : shape.rings) {
        for (const Painted& v : ring) {
            if (std::abs(hs::signed_distance(v, plane)) < 1e-12) {
                found.insert({v.position.x, v.position.y, v.uv.x, v.uv.y});
            }
        }
    }
    return found;
}

TEST_CASE("tiles and halves interpolate attributes, at the same bits on both sides", "[planar]") {
    support::Random random(26);
    std::size_t cuts = 0;
    for (int i = 0; i < 60; ++i) {
        const auto shape = painted(must(hs::resolve(scaled(grid_shape(random, 1'000'000, 3), 1e-6))), 0);
        const auto plane = hs::Plane<2, double>::through({0.5, 0.5}, random.point<glm::dvec2>(-1, 1));
        const auto [inside, outside] = must(hs::split(shape, plane));
        REQUIRE(inside == must(hs::clip(shape, plane)));
        REQUIRE(outside == must(hs::clip(shape, -plane)));
        REQUIRE(on_plane(inside, plane) == on_plane(outside, plane));
        cuts += on_plane(inside, plane).size();

        std::array<std::array<hs::Shape<Painted>, 2>, 2> cells;
        for (const auto& [column, row, tile] : must(hs::tiles(shape, {{{0, 0}, {1, 1}}, 2, 2}))) {
            REQUIRE(paint_error(tile) < 1e-15);
            cells.at(column).at(row) = tile;
        }
        for (const std::size_t k : {0U, 1U}) {
            REQUIRE(on_plane(cells[0][k], {{1, 0}, -0.5}) == on_plane(cells[1][k], {{1, 0}, -0.5}));
            REQUIRE(on_plane(cells[k][0], {{0, 1}, -0.5}) == on_plane(cells[k][1], {{0, 1}, -0.5}));
        }
    }
    CHECK(cuts > 100);
    CHECK(hs::split(painted({{rectangle(0, 0, 1, 1)}}, 0), hs::Plane<2, double>{{0, 0}, 1}).error() ==
          hs::Error::zero_normal);
}

TEST_CASE("rings that touch themselves keep their area in a box, and resolve mends them", "[planar]") {
    const Shape pinched{{{{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}}}};
    const Shape keyhole{{{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}, {1, 1}, {1, 3}, {3, 3}, {1, 1}}}};
    const Shape pair{{rectangle(0, 0, 2, 4), rectangle(2, 0, 4, 4)}};
    for (const Shape& shape : {pinched, keyhole, pair}) {
        for (const Box& box : {Box{{-1, -1}, {5, 5}}, Box{{0.5, 0.5}, {3.5, 5}}}) {
            const Shape expected = must(hs::boolean(hs::Op::intersect, shape, outline(box)));
            const Shape mended = must(hs::resolve(must(hs::clip(shape, box))));
            CHECK(must(hs::boolean(hs::Op::exclusive_or, mended, expected)).rings.empty());
        }
    }
}

TEST_CASE("a ShapeClipper may be used in its own callback", "[planar]") {
    support::Random random(27);
    const Shape shape = valid_shape(random, 1000);
    const hs::TileGrid<double> grid{{{0, 0}, {1000, 1000}}, 3, 3};
    hs::ShapeClipper<glm::dvec2> clipper;
    std::vector<hs::Tile<glm::dvec2>> seen;
    double area = 0;
    const Visit add = [&](std::uint32_t, std::uint32_t, const Shape& part) { area += hs::signed_area(part); };
    const Visit divide = [&](std::uint32_t column, std::uint32_t row, const Shape& tile) {
        Shape out;
        REQUIRE(clipper.clip(tile, Box{{200, 200}, {800, 800}}, out));
        REQUIRE(out == must(hs::clip(tile, Box{{200, 200}, {800, 800}})));
        REQUIRE(clipper.tiles(tile, {grid.box(column, row), 16, 16}, add));
        seen.push_back({column, row, tile});
    };
    REQUIRE(clipper.tiles(shape, grid, divide));
    CHECK(seen.size() > 1);
    CHECK(seen == must(hs::tiles(shape, grid)));
    CHECK(std::abs(area - hs::signed_area(shape)) < 1e-8);
}

TEST_CASE("integer tiles are valid", "[planar]") {
    support::Random random(13);
    for (int i = 0; i < 100; ++i) {
        const Shape shape = valid_shape(random, 40);
        double area = 0;
        for (const auto& tile : must(hs::tiles(converted<glm::ivec2>(shape), {{{0, 0}, {40, 40}}, 3, 7}))) {
            REQUIRE(fault_of(converted(tile.shape)).empty());
            area += hs::signed_area(tile.shape);
        }
        REQUIRE(std::abs(area - hs::signed_area(shape)) <= perimeter(shape) / 4);
    }
}

TEST_CASE("a shape against a plane or a convex region is valid and has the exact area", "[planar]") {
    support::Random random(14);
    const Ring corners{{1, 0}, {7, 2}, {6, 7}, {0, 5}};
    const auto region = must(hs::ConvexRegion<2, double>::from_polygon(corners));
    for (int i = 0; i < 100; ++i) {
        const Shape shape = valid_shape(random, 8);
        INFO(text_of(shape));
        const hs::Shape<Painted> result = must(hs::clip(painted(untidy(random, shape), 0), region));
        REQUIRE(fault_of(converted(result)).empty());
        REQUIRE(std::abs(hs::signed_area(result) - ExactAreas(shape, {{corners}}).of(hs::Op::intersect)) <
                1e-12);
        REQUIRE(paint_error(result) < 1e-13);

        const auto plane = hs::Plane<2, double>::through({4.1, 3.9}, random.point<glm::dvec2>(-1, 1));
        const Shape inside = must(hs::clip(shape, plane));
        const Shape outside = must(hs::clip(shape, -plane));
        REQUIRE(std::abs(hs::signed_area(inside) + hs::signed_area(outside) - hs::signed_area(shape)) <
                1e-12);
        REQUIRE(must(hs::boolean(hs::Op::intersect, inside, outside)).rings.empty());
    }
    const Shape comb{{{{0, 0}, {5, 0}, {5, 9}, {3, 2}, {0, 9}}, rectangle(0.2, 6, 0.5, 7)}};
    CHECK(must(hs::clip(comb, hs::Plane<2, double>{{0.1, 1}, -4})).outer ==
          std::vector<std::uint32_t>{0, 0, 2});
}

TEST_CASE("clipping a shape ends on rings that cross, and refuses bad input", "[planar]") {
    support::Random random(15);
    const Box box{{1, 1}, {4, 4}};
    for (int i = 0; i < 300; ++i) {
        const Shape shape = grid_shape(random, 5, 3);
        const Shape result = must(hs::resolve(must(hs::clip(shape, box))));
        REQUIRE(std::abs(hs::signed_area(result) -
                         hs::signed_area(must(hs::boolean(hs::Op::intersect, shape, outline(box))))) < 1e-12);
    }
    const Shape square{{rectangle(0, 0, 5, 5), {}, {{2, 2}}}};
    for (const Box& empty : {Box{{1, 1}, {1, 4}}, Box{{4, 1}, {1, 4}}, Box{{std::nan(""), 1}, {4, 4}}}) {
        CHECK(must(hs::clip(square, empty)).rings.empty());
    }
    CHECK(hs::clip(Shape{{rectangle(9, 9, HUGE_VAL, 10)}}, box) == hs::Error::non_finite);
    CHECK(hs::clip(square, hs::Plane<2, double>{{0, 0}, 1}) == hs::Error::zero_normal);
    CHECK(hs::clip(square, box, {.edges = 4}) == hs::Error::too_many_edges);
    using Grid = hs::TileGrid<double>;
    for (const Grid& bad :
         {Grid{box, 0, 1}, Grid{box, 1, 1U << 25U}, Grid{box, 1, 1, -1}, Grid{{{0, 0}, {HUGE_VAL, 1}}}}) {
        CHECK(hs::tiles(square, bad).error() == hs::Error::invalid_grid);
    }
    CHECK(hs::tiles(square, {box, 1U << 24U, 1U << 24U}).error() == hs::Error::too_many_crossings);
    Shape zigzag{{{{9, 0}, {0, 0}}}};
    for (int i = 0; i < 998; ++i) {
        zigzag.rings[0].emplace_back(i * 0.009, 1 + i % 2);
    }
    CHECK(hs::tiles(zigzag, {box, 20, 1, 100}, {.edges = 1000, .crossings = 100}).error() ==
          hs::Error::too_many_edges);
}

TEST_CASE("a ShapeClipper stops allocating once warm", "[planar]") {
    support::Random random(16);
    const Shape shape = valid_shape(random, 1000);
    hs::ShapeClipper<glm::dvec2> clipper;
    Shape out;
    int visited = 0;
    const Visit count = [&](std::uint32_t, std::uint32_t, const Shape&) { ++visited; };
    const auto work = [&] {
        (void)clipper.tiles(shape, {{{0, 0}, {1000, 1000}}, 4, 4}, count);
        (void)clipper.clip(shape, hs::Plane<2, double>{{1, 2}, -1500}, out);
        (void)clipper.clip(shape, Box{{200, 200}, {800, 800}}, out);
    };
    for (int i = 0; i < 4; ++i) {
        work();
    }
    CHECK(support::allocations_of(work).count == 0);
    CHECK(visited > 0);

    const Shape before = out;
    CHECK(hs::ShapeClipper<glm::dvec2>({.crossings = 1}).clip(shape, Box{{200, 200}, {800, 800}}, out) ==
          hs::Error::too_many_crossings);
    CHECK(out == before);
}

} // namespace planar::clipping
