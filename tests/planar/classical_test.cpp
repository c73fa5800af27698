#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/greiner_hormann.hpp>
#include <halfspace/planar/measures.hpp>
#include <halfspace/planar/weiler_atherton.hpp>

namespace planar::classical {

void check_same(hs::Op op, const Shape& a, const Shape& b, const Shape& result) {
    const Shape expected = must(hs::boolean(op, a, b));
    INFO(static_cast<int>(op) << "\n" << text_of(a) << "\n" << text_of(b) << "\n" << text_of(result));
    REQUIRE(fault_of(result).empty());
    REQUIRE(hs::signed_area(must(hs::boolean(hs::Op::exclusive_or, result, expected))) < 1e-12);
}

/// Returns how many of the two algorithms took the input.
int check_both(const Shape& a, const Shape& b) {
    int taken = 0;
    if (const auto halves = hs::weiler_atherton(a, b)) {
        check_same(hs::Op::intersect, a, b, halves->inside);
        check_same(hs::Op::subtract, a, b, halves->outside);
        ++taken;
    } else {
        REQUIRE(std::string(hs::describe(halves.error())).find("boolean") != std::string::npos);
    }
    for (const hs::Op op : all_ops) {
        const hs::Result<Shape> result = hs::greiner_hormann(op, a, b);
        if (!result) {
            REQUIRE(result.error() == hs::Error::ambiguous_contact);
            return taken;
        }
        check_same(op, a, b, *result);
    }
    return taken + 1;
}

Shape simple_polygon(support::Random& random, int size) {
    for (;;) {
        const hs::Result<Shape> shape = hs::resolve(grid_shape(random, size, 1), {}, {.crossings = 0});
        if (shape && shape->rings.size() == 1) {
            return untidy(random, *shape);
        }
    }
}

TEST_CASE("the three algorithms agree on simple polygons in any contact", "[planar]") {
    support::Random random(17);
    for (int i = 0; i < 600; ++i) {
        const int size = random.integer(2, 4);
        const Shape a = simple_polygon(random, size);
        REQUIRE(check_both(a, i % 10 == 0 ? untidy(random, a) : simple_polygon(random, size)) == 2);
    }
}

TEST_CASE("the classical algorithms answer rightly or point to boolean", "[planar]") {
    support::Random random(18);
    int taken = 0;
    for (int i = 0; i < 600; ++i) {
        const int size = random.integer(2, 9);
        Shape a = grid_shape(random, size, 2, 5);
        Shape b = grid_shape(random, size, 2, 5);
        if (i % 3 == 0) {
            a = jittered<double>(random, a, 0);
            b = jittered<double>(random, b, 0);
        }
        taken += i % 2 == 0 ? check_both(a, b) : check_both(must(hs::resolve(a)), must(hs::resolve(b)));
    }
    CHECK(taken > 600);
}

TEST_CASE("the classical algorithms take holes, equal rings and attributes", "[planar]") {
    const Shape frame{{rectangle(0, 0, 9, 9), rectangle(3, 3, 6, 6)}};
    for (const Shape& other :
         {frame, Shape{{frame.rings[0]}}, Shape{{frame.rings[1]}}, Shape{}, Shape{{rectangle(4, -1, 5, 10)}},
          Shape{{rectangle(1, 1, 8, 8), rectangle(2, 2, 7, 7)}}}) {
        CHECK(check_both(frame, other) == 2);
        CHECK(check_both(other, frame) == 2);
    }
    const hs::Shape<Painted> a = painted(frame, 0);
    const hs::Shape<Painted> b = painted({{{{4, -1}, {11, 4}, {4, 5}}}}, 100);
    CHECK(must(hs::weiler_atherton(a, b)).inside == must(hs::boolean(hs::Op::intersect, a, b)));
    CHECK(must(hs::greiner_hormann(hs::Op::unite, a, b)) == must(hs::boolean(hs::Op::unite, a, b)));
}

TEST_CASE("the classical algorithms name what they cannot take", "[planar]") {
    const Shape bow{{{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}};
    const Shape strip{{rectangle(1, -1, 3, 5)}};
    CHECK(hs::weiler_atherton(strip, bow).error() == hs::Error::crossing_rings);
    CHECK(hs::signed_area(must(hs::greiner_hormann(hs::Op::intersect, bow, strip))) == 2);
    CHECK(hs::greiner_hormann(hs::Op::unite, bow, Shape{{{{2, 2}, {3, 9}, {1, 9}}}}) ==
          hs::Error::ambiguous_contact);
    const Shape bad{{rectangle(0, 0, std::nan(""), 1)}};
    CHECK(hs::weiler_atherton(strip, bad).error() == hs::Error::non_finite);
    CHECK(hs::greiner_hormann(hs::Op::unite, strip, bad) == hs::Error::non_finite);
    CHECK(hs::greiner_hormann(hs::Op::unite, bow, strip, {.edges = 7}) == hs::Error::too_many_edges);
    CHECK(hs::greiner_hormann(hs::Op::unite, bow, strip, {.crossings = 3}) == hs::Error::too_many_crossings);
}

} // namespace planar::classical
