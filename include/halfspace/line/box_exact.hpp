// The careful path for boxes: every decision exact, every coordinate within a few last places.
#pragma once

#include "../core/box.hpp"
#include "../core/exact.hpp"
#include "../core/primitives.hpp"

#include <optional>

namespace halfspace::detail {

inline constexpr double endless = std::numeric_limits<double>::infinity();

inline double quotient(Wide above, Wide below) {
    return saturate(std::ldexp(above.fraction / below.fraction, above.exponent - below.exponent));
}

/// The points origin + t * (head - tail), with the difference never rounded. Each question is first
/// tried in plain doubles, and goes to an ExactSum only if their error could matter.
template <Position P>
class ExactLine {
    using T = typename P::value_type;

public:
    /// Where the line reaches the coordinate `bound` on an axis along which it moves.
    struct Crossing {
        glm::length_t axis;
        double bound;
        double t;
        /// No overflow or underflow has touched t, so it is within three roundings.
        bool sure;
    };

    ExactLine(const P& origin, const P& head, const P& tail) : origin_(origin), head_(head), tail_(tail) {}

    /// Finds the part of the line on which each coordinate is between those of `first` and `last`, in the
    /// order in which the line meets them. Returns false if there is none.
    bool narrow(const P& first, const P& last) {
        first_ = Point(first);
        last_ = Point(last);
        for (glm::length_t k = 0; k < P::length(); ++k) {
            if (moves(k) && is_finite(first_[k])) {
                const Crossing enter = crossing(k, first_[k]);
                in_ = !enters() || order(enter, in_) > 0 ? enter : in_;
            }
            if (moves(k) && is_finite(last_[k])) {
                const Crossing leave = crossing(k, last_[k]);
                out_ = !leaves() || order(leave, out_) < 0 ? leave : out_;
            }
        }
        const int sign = enters() && leaves() ? order(in_, out_) : -1;
        // A touch is one point, which is best measured just once.
        out_ = sign == 0 ? in_ : out_;
        return sign <= 0;
    }

    /// Whether the part that narrow() found has a start, and an end.
    [[nodiscard]] bool enters() const { return in_.axis != no_axis; }
    [[nodiscard]] bool leaves() const { return out_.axis != no_axis; }

    /// Its ends, for finite `first` and `last`.
    [[nodiscard]] P entry() const { return point_at(in_, first_); }
    [[nodiscard]] P exit() const { return point_at(out_, last_); }

    [[nodiscard]] double t_in() const { return enters() ? parameter(in_) : -endless; }
    [[nodiscard]] double t_out() const { return leaves() ? parameter(out_) : endless; }

private:
    using Point = Vec<length_of<P>, double>;
    static constexpr glm::length_t no_axis = P::length();

    [[nodiscard]] bool moves(glm::length_t k) const { return head_[k] != tail_[k]; }

    [[nodiscard]] Crossing crossing(glm::length_t k, double bound) const {
        const double t = (bound - origin_[k]) / (head_[k] - tail_[k]);
        return {k, bound, t, bound == origin_[k] || (is_finite(t) && std::abs(t) > 0x1p-1000)};
    }

    /// Adds (bound - origin) on the crossing's axis times the direction on axis j, times `sign`.
    void add_lever(ExactSum& sum, const Crossing& c, glm::length_t j, double sign) const {
        for (const double term : {sign * c.bound, -sign * origin_[c.axis]}) {
            sum.add(term, head_[j]).add(term, -tail_[j]);
        }
    }

    /// The sign of p.t - q.t.
    [[nodiscard]] int order(const Crossing& p, const Crossing& q) const {
        const double gap = p.t - q.t;
        if (p.sure && q.sure &&
            std::abs(gap) > 8 * roundoff<double> * greater(std::abs(p.t), std::abs(q.t))) {
            return gap > 0 ? 1 : -1;
        }
        const auto at_start = [&](const Crossing& c) { return c.bound == origin_[c.axis]; };
        const auto at_end = [&](const Crossing& c) {
            return c.bound == head_[c.axis] && origin_[c.axis] == tail_[c.axis];
        };
        if ((at_start(p) && at_start(q)) || (at_end(p) && at_end(q))) {
            return 0;
        }
        ExactSum sum;
        add_lever(sum, p, q.axis, 1);
        add_lever(sum, q, p.axis, -1);
        const int sign = sum.value().sign();
        return (head_[p.axis] > tail_[p.axis]) == (head_[q.axis] > tail_[q.axis]) ? sign : -sign;
    }

    [[nodiscard]] double parameter(const Crossing& c) const {
        return c.sure ? c.t
                      : quotient(wide_difference(c.bound, origin_[c.axis]),
                                 wide_difference(head_[c.axis], tail_[c.axis]));
    }

    [[nodiscard]] double coordinate(const Crossing& c, glm::length_t j) const {
        // How much of the step may cancel before its rounding errors reach the last places of a T.
        constexpr double cancellation = std::same_as<T, float> ? 0x1p24 : 1;
        const double step = product(c.t, head_[j] - tail_[j]);
        const double rough = origin_[j] + step;
        if (c.sure && is_finite(rough) && std::abs(step) <= cancellation * std::abs(rough)) {
            return rough;
        }
        ExactSum sum;
        sum.add(origin_[j], head_[c.axis]).add(origin_[j], -tail_[c.axis]);
        add_lever(sum, c, j, 1);
        return quotient(sum.value(), wide_difference(head_[c.axis], tail_[c.axis]));
    }

    [[nodiscard]] P point_at(const Crossing& c, Point p) const {
        for (glm::length_t j = 0; j < P::length(); ++j) {
            if (!moves(j)) {
                continue;
            }
            if (j == c.axis) {
                p[j] = c.bound;
            } else if (order(c, crossing(j, first_[j])) == 0) {
                p[j] = first_[j];
            } else if (order(c, crossing(j, last_[j])) == 0) {
                p[j] = last_[j];
            } else {
                p[j] = clamp(coordinate(c, j), lesser(first_[j], last_[j]), greater(first_[j], last_[j]));
            }
        }
        return P(p);
    }

    Point origin_, head_, tail_;
    Point first_{0}, last_{0};
    Crossing in_{no_axis, 0, 0, true};
    Crossing out_{no_axis, 0, 0, true};
};

/// The point of a box that is nearest to p: p itself, bit for bit, if it is inside.
template <Position P, int N, Coordinate T>
HALFSPACE_INLINE P nearest_in(P p, const Box<N, T>& box) {
    for_each_axis<N>([&](auto i) { at<i>(p) = clamp(at<i>(p), at<i>(box.lo), at<i>(box.hi)); });
    return p;
}

/// Whether both points are beyond one and the same side.
template <Position P, int N, Coordinate T>
HALFSPACE_INLINE bool is_apart(const P& a, const P& b, const Box<N, T>& box) {
    bool apart = false;
    for_each_axis<N>([&](auto i) {
        apart |= greater(at<i>(a), at<i>(b)) < at<i>(box.lo);
        apart |= lesser(at<i>(a), at<i>(b)) > at<i>(box.hi);
    });
    return apart;
}

/// Clips any segment to any box, at the same bits for either direction.
template <Position P, int N, Real T>
HALFSPACE_COLD std::optional<Segment<P>> clip_exactly(P a, P b, const Box<N, T>& box) {
    if (!is_finite(a) || !is_finite(b) || box.empty() || is_apart(a, b, box)) {
        return std::nullopt;
    }
    const bool backwards = precedes(b, a);
    if (backwards) {
        std::swap(a, b);
    }
    ExactLine<P> line(a, b, a);
    if (!line.narrow(nearest_in(a, box), nearest_in(b, box))) {
        return std::nullopt;
    }
    const P exit = line.exit();
    const P end = same_place(exit, b) ? b : exit;
    return backwards ? Segment<P>{end, line.entry()} : Segment<P>{line.entry(), end};
}

/// Twice what rounding can do to a parameter in [0, 1], and a little more. Two that are closer than
/// this may be in either order.
template <Real T>
inline constexpr T parameter_margin = 8 * roundoff<T>;

/// A quick cut is off by at most 15 roundings of the segment's extent. Up to this many box sizes, that
/// is within 1e-4 (float) or 1e-12 (double) of one.
template <Real T>
inline constexpr T longest_quick = std::same_as<T, float> ? 64 : 512;

template <Real T>
HALFSPACE_INLINE T quick_extent(T lo, T hi) {
    return lesser(largest<T>, (hi - lo) * longest_quick<T>);
}

/// The cheap test for what only clip_exactly() can take: far or non-finite ends, and flat or empty boxes.
template <Position P, int N, Real T>
HALFSPACE_INLINE bool needs_care(const P& a, const P& b, const Box<N, T>& box) {
    bool quick = true;
    for_each_axis<N>([&](auto i) {
        const T step = at<i>(b) - at<i>(a);
        quick &= is_finite(step) && std::abs(step) < quick_extent(at<i>(box.lo), at<i>(box.hi));
    });
    return !quick;
}

} // namespace halfspace::detail
