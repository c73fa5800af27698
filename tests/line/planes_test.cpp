// The named algorithms against convex regions and clip space, and the projective rule.
#include "regions.hpp"
#include "support/allocations.hpp"
#include "support/bits.hpp"
#include "support/catch.hpp"

#include <halfspace/line/cohen_sutherland.hpp>
#include <halfspace/line/cyrus_beck.hpp>
#include <halfspace/line/projective.hpp>
#include <halfspace/line/segment.hpp>

namespace lines::planes_test {

/// One algorithm's results for a segment and for its reverse.
struct Both {
    std::optional<Ends> forwards, backwards;
};

/// Checks Accurate, Total, Untouched and Watertight.
void check(const Planes& planes, Format format, Spread spread, const Ends& input, bool inside,
           const Both& got) {
    std::string fault;
    if (spread != Spread::extreme) {
        const double size = std::max({gap(input.a, Point(0)), gap(input.b, Point(0)), 1.0});
        fault = fault_among(planes, input, got.forwards, 8 * format.epsilon() * size);
    } else if (got.forwards && !std::isfinite(gap(got.forwards->a / 2.0, got.forwards->b / 2.0))) {
        fault = "not finite";
    }
    if (inside && !(got.forwards && support::same_bits(*got.forwards, input))) {
        fault = "changed though inside";
    }
    if (got.forwards.has_value() != got.backwards.has_value() ||
        (got.forwards && !support::same_bits(*got.forwards, reversed(*got.backwards)))) {
        fault = "the reverse differs";
    }
    if (!fault.empty()) {
        FAIL(fault << ": " << show(input));
    }
}

/// The interval must name the ends that clip() gives.
void check_interval(Format format, const Ends& input, const std::optional<Ends>& got, double t_in,
                    double t_out) {
    const auto at = [&](double t) { return input.a + t * (input.b - input.a); };
    if (!got || t_in > t_out ||
        std::max(gap(at(t_in), got->a), gap(at(t_out), got->b)) > 32 * format.epsilon()) {
        FAIL("wrong interval: " << show(input));
    }
}

TEMPLATE_TEST_CASE("Cyrus-Beck and clip() match the oracle in convex regions", "[line]", glm::vec2,
                   glm::dvec3) {
    support::Random random(321);
    const Format format = Format::of<TestType>();
    int cut = 0;
    for (std::size_t i = 0; i < 900; ++i) {
        const auto region = make_region<TestType::length(), typename TestType::value_type>(
            random, i % 50 == 0 ? 40 : random.below(8));
        const auto spread = static_cast<Spread>(i % 3);
        const auto s = make_segment<TestType>(random, spread);
        const bool inside = hs::clip(s.a, region) && hs::clip(s.b, region);
        const auto got = widen(hs::clip(s, region));
        check(planes_of(region), format, spread, widen(s), inside,
              {got, widen(hs::clip(reversed(s), region))});
        check(planes_of(region), format, spread, widen(s), inside,
              {widen(hs::cyrus_beck(s, region)), widen(hs::cyrus_beck(reversed(s), region))});
        const auto t = hs::clip_interval(s, region);
        REQUIRE(t.has_value() == got.has_value());
        if (t && spread != Spread::extreme) {
            check_interval(format, widen(s), got, static_cast<double>(t->t_in),
                           static_cast<double>(t->t_out));
        }
        cut += got && !inside ? 1 : 0;
    }
    CHECK(cut > 300);
}

TEST_CASE("Cyrus-Beck finds every touch on a grid", "[line]") {
    const auto window = *hs::ConvexRegion<2, float>::from_polygon({{0, -2}, {3, 0}, {1, 3}, {-2, 1}});
    support::Random random(322);
    int touches = 0;
    for (int i = 0; i < 3000; ++i) {
        const auto point = [&] { return glm::vec2{random.integer(-5, 5), random.integer(-5, 5)}; };
        const hs::Segment s{point(), point()};
        const auto exact = clip_exact(widen(s.a), widen(s.b), planes_of(window));
        REQUIRE(hs::cyrus_beck(s, window).has_value() == exact.has_value());
        touches += exact && exact->t_in == exact->t_out ? 1 : 0;
    }
    CHECK(touches > 50);
}

TEST_CASE("Cyrus-Beck takes attributes and one plane, and drops bad input", "[line]") {
    const hs::Plane<2, float> plane{{1, 0}, 0};
    const hs::Segment s{glm::vec2(3, 4), glm::vec2(-1, 0)};
    const auto got = hs::cyrus_beck(marked(s), plane);
    REQUIRE(got);
    CHECK(got->b.position == glm::vec2(0, 1));
    CHECK(got->b.along == 0.75F);
    CHECK(got->b.flat == 7);
    CHECK_FALSE(hs::cyrus_beck(hs::Segment{s.a, glm::vec2(HUGE_VALF, 0)}, plane));
    CHECK_FALSE(hs::cyrus_beck(hs::Segment{glm::vec2(0, NAN), s.a}, hs::ConvexRegion<2, float>()));
    CHECK_FALSE(hs::cyrus_beck(s, hs::Plane<2, float>{{NAN, 0}, 0}));
}

/// Inside exactly, and if cut then exactly on a face, unless a user plane did the cutting.
template <class T, class P>
bool is_settled(const P& p, const P& input, const hs::ClipSpace<T>& space) {
    bool on_face = p == input || p.w == space.min_w() || !space.user_planes().empty();
    for (int k = 0; k < 3; ++k) {
        on_face |= p[k] == space.bounds().lo[k] * p.w || p[k] == space.bounds().hi[k] * p.w;
    }
    return on_face && (hs::outcode(p, space) & ~(hs::beyond::user_planes | hs::beyond::viewport)) == 0;
}

TEMPLATE_TEST_CASE("the clip-space algorithms match the oracle and stay inside", "[line]", glm::vec4,
                   glm::dvec4) {
    support::Random random(323);
    int cut = 0;
    for (std::size_t i = 0; i < 6000; ++i) {
        const auto space = make_space<typename TestType::value_type>(random, false);
        const auto spread = static_cast<Spread>(i % 3);
        const auto s = make_segment<TestType>(random, spread);
        const bool inside = hs::clip(s.a, space) && hs::clip(s.b, space);
        const std::array got{hs::cohen_sutherland(s, space), hs::liang_barsky(s, space)};
        if (i < 900) {
            check(planes_of(space), Format::of<TestType>(), spread, widen(s), inside,
                  {widen(got[0]), widen(hs::cohen_sutherland(reversed(s), space))});
            check(planes_of(space), Format::of<TestType>(), spread, widen(s), inside,
                  {widen(got[1]), widen(hs::liang_barsky(reversed(s), space))});
        }
        for (const auto& kept : got) {
            if (kept && !(is_settled(kept->a, s.a, space) && is_settled(kept->b, s.b, space))) {
                FAIL(show(widen(s)) << " gave " << show(widen(kept)));
            }
        }
        cut += got[1] && !inside ? 1 : 0;
    }
    CHECK(cut > 1000);
}

TEST_CASE("Liang-Barsky agrees with clip() on distances, guard bands and attributes", "[line]") {
    support::Random random(324);
    int kept = 0;
    for (int i = 0; i < 3000; ++i) {
        const auto space = *make_space<float>(random, true).with_min_w(0.125F);
        const auto s = shaded(random, make_segment<glm::vec4>(random, Spread::uniform));
        const auto want = hs::clip(s, space);
        const auto got = hs::liang_barsky(s, space);
        REQUIRE(got.has_value() == want.has_value());
        const auto agree = [](const Shaded& p, const Shaded& q) {
            return gap(widen(p.position), widen(q.position)) < 1e-4 && p.flat == q.flat &&
                   gap({p.along, p.screen, p.clip, p.cull}, {q.along, q.screen, q.clip, q.cull}) < 1e-3;
        };
        if (got) {
            ++kept;
            REQUIRE((agree(got->a, want->a) && agree(got->b, want->b)));
        }
    }
    CHECK(kept > 500);
    // The distance reaches zero where x reaches w, and rounding decides which of the two cuts.
    const auto opengl = hs::ClipSpace<float>::opengl();
    const auto end = [](int tenths) {
        return Shaded{{static_cast<float>(tenths) / 10, 0, 0, 1}, 0, 0,
                      static_cast<float>(10 - tenths) / 40,       1, 0};
    };
    hs::Outcode beyond = 0;
    for (int i = 0; i < 1900; ++i) {
        beyond |= hs::outcode(
            hs::liang_barsky(hs::Segment{end(11 + i / 38), end(i % 38 - 30)}, opengl).value().a, opengl);
    }
    CHECK(beyond == 0);
    const hs::Segment bad{glm::vec4(0, 0, 0, 1), glm::vec4(0, 0, 0, HUGE_VALF)};
    CHECK_FALSE(hs::liang_barsky(bad, hs::ClipSpace<float>::opengl()));
    CHECK_FALSE(hs::cohen_sutherland(bad, hs::ClipSpace<float>::opengl()));
}

TEST_CASE("the projective rule negates and keeps negative w", "[line]") {
    const auto space = hs::ClipSpace<float>::opengl();
    CHECK(hs::clip_projective(glm::vec4(1, 0, -1, -2), space) == glm::vec4(-1, 0, 1, 2));
    CHECK(hs::clip_projective(glm::vec4(1, 0, -1, 2), space) == glm::vec4(1, 0, -1, 2));
    CHECK_FALSE(hs::clip_projective(glm::vec4(3, 0, 0, -2), space));
    CHECK_FALSE(hs::clip_projective(glm::vec4(0), space));

    // From x = 0.5 out to the right, through infinity, and back in from the left to x = -0.5.
    const hs::Segment<Shaded> through{{{0.5F, 0, 0, 1}, 0, 0, 1, 1, 7}, {{0.5F, 0, 0, -1}, 1, 1, -1, -1, 9}};
    hs::SegmentPieces<Shaded> pieces;
    CHECK(support::allocations_of([&] { pieces = hs::clip_projective(through, space); }).count == 0);
    REQUIRE(pieces.size() == 2);
    CHECK(widen(pieces[0]) == Ends{{0.5, 0, 0, 1}, {0.5, 0, 0, 0.5}});
    CHECK(widen(pieces[1]) == Ends{{-0.5, 0, 0, 0.5}, {-0.5, 0, 0, 1}});
    CHECK(pieces[0].b.along == 0.25F);
    CHECK(pieces[1].a.along == 0.75F);
    CHECK(pieces[1].b.clip == 1);
    CHECK(hs::clip_projective(hs::Segment{glm::vec4(0, 0, 0, -1), glm::vec4(NAN)}, space).empty());
}

TEST_CASE("projective pieces are the exact parts of either sign, in order", "[line]") {
    support::Random random(325);
    const auto space = hs::ClipSpace<float>::vulkan();
    std::array<int, 3> counts{};
    for (int i = 0; i < 600; ++i) {
        const auto point = [&] { return random.point<glm::vec4>(-1, 1) * glm::vec4(1, 1, 1, 4); };
        const hs::Segment s{point(), point()};
        const auto pieces = hs::clip_projective(s, space);
        std::size_t next = 0;
        for (const double sign : {std::copysign(1.0, widen(s.a).w), -std::copysign(1.0, widen(s.a).w)}) {
            const Ends signed_input{widen(s.a) * sign, widen(s.b) * sign};
            if (clip_exact(signed_input.a, signed_input.b, planes_of(space))) {
                REQUIRE(next < pieces.size());
                REQUIRE(fault_among(planes_of(space), signed_input, widen(pieces[next++]), 4e-6).empty());
            }
        }
        REQUIRE(next == pieces.size());
        ++counts.at(next);
    }
    CHECK(*std::min_element(counts.begin(), counts.end()) > 20);
}

} // namespace lines::planes_test
