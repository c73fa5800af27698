// The segments that the benchmarks clip, and the loop that clips them one at a time.
#pragma once

#include "support/ratios.hpp"

#include <halfspace/line/segment_clipper.hpp>

#include <memory>
#include <random>

namespace bench {

/// Far more coin tosses than a branch predictor can learn, yet input and output fit a 1 MB cache.
inline constexpr std::size_t segments_in_cache = 12000;

enum class Mix { inside, outside, crossing };

inline std::string name_of(Mix mix) {
    return std::array{"inside", "outside", "crossing"}.at(static_cast<std::size_t>(mix));
}

/// Nine in ten segments are of the kind that `mix` names, and the rest of the other two, shuffled. The
/// ends are uniform over three times the width of a region that spans [-1, 1]; w is near 1.
template <halfspace::Position P, class R>
std::vector<halfspace::Segment<P>> make_segments(Mix mix, const R& region, std::size_t count) {
    using T = typename P::value_type;
    std::mt19937_64 engine(static_cast<std::uint64_t>(mix) + 1);
    const auto point = [&](T reach) {
        P p(0);
        for (glm::length_t k = 0; k < P::length(); ++k) {
            const auto unit = static_cast<T>(static_cast<double>(engine() >> 11) * 0x1p-52 - 1);
            p[k] = k < 3 ? unit * reach : 1 + unit / 4;
        }
        return p;
    };
    std::vector<halfspace::Segment<P>> segments(count);
    for (halfspace::Segment<P>& segment : segments) {
        const std::uint64_t shift = engine() % 10 == 0 ? 1 + engine() % 2 : 0;
        const auto wanted = static_cast<Mix>((static_cast<std::uint64_t>(mix) + shift) % 3);
        for (bool found = false; !found;) {
            const T reach = wanted == Mix::inside ? 1 : 3;
            segment = {point(reach), point(reach)};
            const auto kept = halfspace::clip(segment, region);
            found = wanted == (!kept ? Mix::outside : kept == segment ? Mix::inside : Mix::crossing);
        }
    }
    return segments;
}

/// Ends the run unless `out` is what clip() gives, to within rounding. One segment in a thousand may be
/// kept or dropped otherwise, since a peer's rounding decides its grazing cases.
template <halfspace::Position P, class R>
void check_output(std::span<const halfspace::Segment<P>> in, const R& region,
                  std::span<const halfspace::Segment<P>> out, std::span<const std::uint32_t> sources) {
    std::size_t next = 0;
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < in.size(); ++i) {
        const auto expected = halfspace::clip(in[i], region);
        const bool kept = next < out.size() && sources[next] == i;
        bool right = kept == expected.has_value();
        for (glm::length_t k = 0; k < P::length() && kept && right; ++k) {
            right = 1000 * (std::abs(out[next].a[k] - expected->a[k]) +
                            std::abs(out[next].b[k] - expected->b[k])) <
                    1;
        }
        wrong += right ? 0 : 1;
        next += kept ? 1 : 0;
    }
    require(wrong <= in.size() / 1000 && next == out.size(), "clipped segments differ from clip()");
}

/// Calls `clip`, which changes a segment in place and says whether anything is left, for each segment.
/// It writes what a batch writes: the kept segments and their indices. The first pass is checked.
template <halfspace::Position P, class R, class F>
Work one_at_a_time(std::vector<halfspace::Segment<P>> input, const R& region, F clip) {
    struct State {
        std::vector<halfspace::Segment<P>> in, out;
        std::vector<std::uint32_t> sources;
        R region;
        std::size_t kept = 0;
    };
    const std::size_t count = input.size();
    const auto state =
        std::make_shared<State>(State{std::move(input), std::vector<halfspace::Segment<P>>(count),
                                      std::vector<std::uint32_t>(count), region});
    const auto pass = [state, count, clip] {
        const R local = state->region;
        const halfspace::Segment<P>* in = state->in.data();
        halfspace::Segment<P>* out = state->out.data();
        std::uint32_t* sources = state->sources.data();
        std::size_t kept = 0;
        for (std::size_t i = 0, n = count; i < n; ++i) {
            if (halfspace::Segment<P> segment = in[i]; clip(segment, local)) {
                out[kept] = segment;
                sources[kept++] = static_cast<std::uint32_t>(i);
            }
        }
        state->kept = kept;
    };
    pass();
    check_output<P>(state->in, region, std::span(state->out).first(state->kept), state->sources);
    return {pass, count};
}

/// One call of SegmentClipper on a range of segments.
template <halfspace::Position P, class R>
Work interleaved_batch(std::vector<halfspace::Segment<P>> input, const R& region, halfspace::Isa isa) {
    const auto clipper = std::make_shared<halfspace::SegmentClipper<P>>(isa);
    const auto first = *clipper->clip(input, region);
    check_output<P>(input, region, first.segments, first.sources);
    return {[=] { require(clipper->clip(input, region).has_value(), "a batch failed"); }, input.size()};
}

/// One call of SegmentClipper on a std::vector for each coordinate.
template <halfspace::Position P, class R>
Work separate_batch(const std::vector<halfspace::Segment<P>>& input, const R& region, halfspace::Isa isa) {
    using T = typename P::value_type;
    constexpr auto n = static_cast<std::size_t>(P::length());
    const auto columns = std::make_shared<std::array<std::vector<T>, 2 * n>>();
    halfspace::Separate<halfspace::dimension_of<P>, T> a;
    auto b = a;
    for (std::size_t k = 0; k < n; ++k) {
        for (const halfspace::Segment<P>& segment : input) {
            (*columns)[k].push_back(segment.a[static_cast<glm::length_t>(k)]);
            (*columns)[n + k].push_back(segment.b[static_cast<glm::length_t>(k)]);
        }
        a.axes[k] = (*columns)[k];
        b.axes[k] = (*columns)[n + k];
    }
    const auto clipper = std::make_shared<halfspace::SegmentClipper<P>>(isa);
    const auto first = *clipper->clip(a, b, region);
    std::vector<halfspace::Segment<P>> out(first.sources.size());
    for (std::size_t i = 0; i < out.size(); ++i) {
        out[i] = {first.a[i], first.b[i]};
    }
    check_output<P>(input, region, out, first.sources);
    return {[clipper, columns, a, b, region] {
                require(clipper->clip(a, b, region).has_value(), "a batch failed");
            },
            input.size()};
}

/// Adapts one of the library's calls to one_at_a_time().
template <class S>
HALFSPACE_INLINE bool take(S& segment, const std::optional<S>& kept) {
    if (kept) {
        segment = *kept;
    }
    return kept.has_value();
}

} // namespace bench
