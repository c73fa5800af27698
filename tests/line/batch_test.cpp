// SegmentClipper beside clip(), bit for bit, on every instruction set.
#include "regions.hpp"
#include "support/allocations.hpp"
#include "support/bits.hpp"
#include "support/catch.hpp"
#include "support/fence.hpp"

#include <halfspace/line/segment_clipper.hpp>

namespace lines::batch_test {

template <class V>
using Segments = std::vector<hs::Segment<V>>;

/// A batch's result, without its types.
struct Output {
    std::vector<std::byte> bytes;
    std::vector<std::uint32_t> sources;
    std::size_t non_finite = 0;

    [[gnu::noinline]] void add(const void* segment, std::size_t size, std::size_t source) {
        bytes.resize(bytes.size() + size);
        std::memcpy(&bytes[bytes.size() - size], segment, size);
        sources.push_back(static_cast<std::uint32_t>(source));
    }
};

void require_same(const Output& got, const Output& want, hs::Isa isa, const char* layout) {
    CAPTURE(hs::describe(isa), layout);
    REQUIRE(got.sources == want.sources);
    REQUIRE((got.bytes == want.bytes));
    REQUIRE(got.non_finite == want.non_finite);
}

/// Memory that ends at an unreadable page: one for each column, and one for interleaved segments.
support::Fence& fence(std::size_t number) {
    static std::array<std::optional<support::Fence>, 9> fences;
    return fences.at(number) ? *fences[number] : fences[number].emplace(1 << 15);
}

template <class P, class R>
Output clip_columns(hs::SegmentClipper<P>& clipper, const Segments<P>& input, const R& region) {
    using T = typename P::value_type;
    std::array<hs::Separate<P::length(), T>, 2> ends;
    std::vector<T> column(input.size());
    for (std::size_t c = 0; c < 2 * ends[0].axes.size(); ++c) {
        for (std::size_t i = 0; i < input.size(); ++i) {
            column[i] = (c % 2 == 0 ? input[i].a : input[i].b)[static_cast<int>(c / 2)];
        }
        ends[c % 2].axes[c / 2] = fence(c).place<T>(column);
    }
    const auto result = *clipper.clip(ends[0], ends[1], region);
    Output output{{}, {}, result.non_finite};
    for (std::size_t i = 0; i < result.a.size(); ++i) {
        const hs::Segment segment{result.a[i], result.b[i]};
        output.add(&segment, sizeof segment, result.sources[i]);
    }
    return output;
}

/// Spoils a few ends first. Returns how many segments are left.
template <class V, class R>
std::size_t check_batch(support::Random& random, Segments<V> input, const R& region) {
    Output want;
    for (std::size_t i = 0; i < input.size(); ++i) {
        if (random.one_in(60)) {
            auto& p = hs::position(random.one_in(2) ? input[i].a : input[i].b);
            p[random.integer(0, p.length() - 1)] =
                static_cast<hs::ScalarOf<V>>(std::array{NAN, HUGE_VALF, -HUGE_VALF}[i % 3]);
            ++want.non_finite;
        }
        if (const auto kept = hs::clip(input[i], region)) {
            want.add(&*kept, sizeof *kept, i);
        }
    }
    for (const hs::Isa isa : support::supported_isas()) {
        hs::SegmentClipper<V> clipper(isa);
        const auto result = *clipper.clip(fence(8).place<hs::Segment<V>>(input), region);
        Output got{{}, {}, result.non_finite};
        for (std::size_t i = 0; i < result.segments.size(); ++i) {
            got.add(&result.segments[i], sizeof(hs::Segment<V>), result.sources[i]);
        }
        require_same(got, want, isa, "interleaved");
        if constexpr (hs::Position<V>) {
            require_same(clip_columns(clipper, input, region), want, isa, "separate");
        }
    }
    return want.sources.size();
}

template <class P, class F>
void check_boxes(F dress) {
    support::Random random(351);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < 200; ++i) {
        const auto cases =
            make_cases(random, Format::of<P>(), all_kinds[i % all_kinds.size()], 1 + random.below(290));
        auto box = cases[0].template box<P>();
        if (i % 41 == 40) {
            std::swap(box.lo.y, box.hi.y);
        } else if (i % 41 == 39) {
            box.hi.x = std::numeric_limits<typename P::value_type>::quiet_NaN();
        }
        std::vector<std::remove_cvref_t<decltype(dress(hs::Segment<P>{}))>> input(cases.size());
        for (std::size_t j = 0; j < cases.size(); ++j) {
            input[j] = dress(cases[j].template segment<P>());
        }
        kept += check_batch(random, input, box);
    }
    CHECK(kept > 5000);
}

TEST_CASE("batches against a box give the bits of clip()", "[line][batch]") {
    check_boxes<glm::vec2>(std::identity());
    check_boxes<glm::dvec2>(std::identity());
    check_boxes<glm::vec3>(std::identity());
    check_boxes<glm::vec2>(marked<glm::vec2>);
}

template <class P, class MakeRegion, class F>
void check_regions(MakeRegion make, F dress) {
    support::Random random(352);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < 150; ++i) {
        std::vector<std::remove_cvref_t<decltype(dress(random, hs::Segment<P>{}))>> input(random.below(290));
        for (auto& segment : input) {
            segment = dress(random, make_segment<P>(random, static_cast<Spread>(i % 3)));
        }
        kept += check_batch(random, input, make(random));
    }
    CHECK(kept > 3000);
}

TEST_CASE("batches against planes and clip space give the bits of clip()", "[line][batch]") {
    const auto bare = [](support::Random&, const auto& segment) { return segment; };
    const auto count = [](support::Random& random) { return random.one_in(20) ? 40 : random.below(9); };
    const auto space = [](support::Random& random) { return make_space<float>(random, true); };
    check_regions<glm::vec2>([&](support::Random& r) { return make_region<2, float>(r, count(r)); }, bare);
    check_regions<glm::dvec3>([&](support::Random& r) { return make_region<3, double>(r, count(r)); }, bare);
    check_regions<glm::vec4>(space, bare);
    check_regions<glm::vec4>(space, shaded);
}

TEST_CASE("a warm batch allocates nothing, and can read its own output", "[line][batch]") {
    support::Random random(353);
    Segments<glm::vec2> input(500);
    std::array<std::vector<float>, 4> columns;
    const hs::Box outer{glm::vec2(-1), glm::vec2(1)};
    const hs::Box inner{glm::vec2(0), glm::vec2(2)};
    Segments<glm::vec2> want;
    for (auto& s : input) {
        s = make_segment<glm::vec2>(random, Spread::uniform);
        for (std::size_t c = 0; c < 4; ++c) {
            columns[c].push_back(std::array{s.a.x, s.a.y, s.b.x, s.b.y}[c]);
        }
        if (const auto once = hs::clip(s, outer); once && hs::clip(*once, inner)) {
            want.push_back(*hs::clip(*once, inner));
        }
    }
    hs::SegmentClipper<glm::vec2> clipper;
    bool right = true;
    const auto twice = [&] {
        const auto rows = clipper.clip(clipper.clip(input, outer)->segments, inner)->segments;
        right &= std::equal(rows.begin(), rows.end(), want.begin(), want.end());
        const auto once = *clipper.clip({columns[0], columns[1]}, {columns[2], columns[3]}, outer);
        const auto again = *clipper.clip(once.a, once.b, inner);
        for (std::size_t i = 0; i < want.size(); ++i) {
            right &= again.a.size() == want.size() && want[i] == hs::Segment{again.a[i], again.b[i]};
        }
    };
    twice();
    twice();
    CHECK(support::allocations_of(twice).count == 0);
    CHECK(right);
}

TEST_CASE("a batch says why it fails", "[line][batch]") {
    const hs::Box box{glm::vec2(0), glm::vec2(1)};
    const std::vector<float> three(3);
    const std::vector<float> four(4);
    hs::SegmentClipper<glm::vec2> clipper;
    CHECK(clipper.clip({three, four}, {three, three}, box) == hs::Error::size_mismatch);
    CHECK(clipper.clip({three, three}, {three, four}, box) == hs::Error::size_mismatch);
    CHECK(clipper.clip({three, three}, {four, four}, box) == hs::Error::size_mismatch);
    CHECK(clipper.clip(Segments<glm::vec2>(), box)->segments.empty());
    CHECK(clipper.clip(hs::Separate<2, float>(), {}, box)->sources.empty());

    const Segments<glm::vec2> one(1);
    if constexpr (sizeof(std::size_t) > 4) {
        CHECK(clipper.clip(std::span(one.data(), std::size_t{0xFFFFFFFF} + 1), box) ==
              hs::Error::too_many_primitives);
    }
    hs::SegmentClipper<glm::vec2> unknown(static_cast<hs::Isa>(200));
    CHECK(unknown.clip(one, box) == hs::Error::unsupported_isa);
}

} // namespace lines::batch_test
