// Seeded segments and boxes of the kinds that break clippers.
#pragma once

#include "oracle.hpp"
#include "support/random.hpp"

namespace lines {

/// A scalar type and a dimension, as a value, so that generators and checkers are compiled once.
struct Format {
    int n;
    bool single;

    template <halfspace::Position P>
    static Format of() {
        return {static_cast<int>(P::length()), sizeof(typename P::value_type) == 4};
    }

    [[nodiscard]] double epsilon() const { return single ? 0x1p-23 : 0x1p-52; }
    [[nodiscard]] double smallest() const { return single ? 0x1p-149 : 0x1p-1074; }
    [[nodiscard]] double largest() const { return single ? 0x1.fffffep127 : 0x1.fffffffffffffp1023; }

    /// The nearest finite value of the type.
    [[nodiscard]] double round(double x) const;
    /// x moved by so many last places.
    [[nodiscard]] double nudge(double x, int places) const;
};

enum class Kind {
    plain,
    /// Small integers and both zeros: touches, segments along a side, points and flat boxes.
    contact,
    /// Ends within a few last places of a side, where outcodes and cuts can disagree.
    grazing,
    /// A box with fractional bounds, which a rounded cut can fall out of.
    fractional,
    /// Through a corner, or as nearly as the type allows.
    corner,
    one_far_end,
    two_far_ends,
    /// Everything scaled towards overflow or underflow, each axis by itself.
    extreme,
    /// A small box a long way from the origin.
    offset,
    /// Some bounds are infinite.
    unbounded,
};

inline constexpr std::array all_kinds{Kind::plain,  Kind::contact,     Kind::grazing,      Kind::fractional,
                                      Kind::corner, Kind::one_far_end, Kind::two_far_ends, Kind::extreme,
                                      Kind::offset, Kind::unbounded};

struct BoxCase {
    Point lo{0}, hi{0};
    Ends ends{Point(0), Point(0)};

    template <class P>
    [[nodiscard]] halfspace::Segment<P> segment() const {
        return {P(ends.a), P(ends.b)};
    }

    template <class P>
    [[nodiscard]] auto box() const {
        return halfspace::Box{P(lo), P(hi)};
    }

    [[nodiscard]] std::string show() const;
};

/// `count` segments against one box.
std::vector<BoxCase> make_cases(support::Random& random, Format format, Kind kind, std::size_t count);

/// Says what is wrong with `got` as the part of a line in the case's box, or returns nothing. The verdict
/// must be exact, and the ends inside and accurate. Those of the input must be untouched, and cut ones
/// on a side.
std::string fault_of(const BoxCase& c, Format format, const std::optional<Exact>& exact,
                     const std::optional<Ends>& got, Extent extent = Extent::segment);

} // namespace lines
