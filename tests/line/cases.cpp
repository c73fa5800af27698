#include "cases.hpp"

#include "support/bits.hpp"

#include <algorithm>

namespace lines {

double Format::round(double x) const {
    x = std::clamp(x, -largest(), largest());
    // Volatile, because GCC 12 can vectorise a narrowing and a widening into nothing.
    const volatile auto narrow = static_cast<float>(single ? x : 0);
    return single ? static_cast<double>(narrow) : x;
}

double Format::nudge(double x, int places) const {
    const float towards = places > 0 ? HUGE_VALF : -HUGE_VALF;
    for (int i = 0; i < std::abs(places); ++i) {
        x = single ? static_cast<double>(std::nextafter(static_cast<float>(x), towards))
                   : std::nextafter(x, static_cast<double>(towards));
    }
    return round(x);
}

std::string BoxCase::show() const { return lines::show(ends) + " in " + lines::show(Ends{lo, hi}); }

namespace generator {

/// One axis of a box. Segments are made in units in which the box is [0, 1].
struct Slab {
    double lo, hi;
    double half_size;

    [[nodiscard]] double at(double unit) const { return 2 * (lo / 2 + unit * half_size); }
};

Slab make_slab(support::Random& random, Format format, Kind kind) {
    double lo = random.uniform(-2, 1);
    double hi = lo + random.uniform(0.1, 2);
    if (kind == Kind::contact) {
        lo = random.integer(-2, 1);
        hi = lo + (random.one_in(8) ? 0 : random.integer(1, 3));
    } else if (kind == Kind::fractional) {
        lo = random.one_in(3) ? 1e-9 : random.integer(-9, 9) / 10.0;
        hi = random.integer(10, 30) / 10.0;
    } else if (kind == Kind::extreme) {
        const double scale = random.one_in(2) ? std::ldexp(format.largest(), -random.integer(0, 8))
                                              : std::ldexp(format.smallest(), random.integer(0, 60));
        lo *= scale;
        hi *= scale;
    } else if (kind == Kind::offset) {
        const double offset = std::ldexp(random.uniform(-1, 1), -random.integer(0, 14)) / format.epsilon();
        lo += offset;
        hi += offset;
    }
    lo = format.round(lo);
    hi = format.round(hi);
    return {lo, hi, hi / 2 - lo / 2};
}

/// The two ends on one axis. `far` and `past` are shared by all the axes.
std::array<double, 2> make_ends(support::Random& random, Format format, Kind kind, Slab slab, double far,
                                double past) {
    const auto anywhere = [&] { return slab.at(random.uniform(-1, 2)); };
    const auto bound = [&] { return random.one_in(2) ? slab.lo : slab.hi; };
    const auto whole = [&] { return random.integer(0, 4) * (random.one_in(2) ? 1.0 : -1.0); };
    const double step = random.uniform(-1, 1);
    switch (kind) {
    case Kind::contact:
    case Kind::fractional: return {whole(), whole()};
    case Kind::grazing: {
        const double side = bound();
        const auto near_side = [&] { return format.nudge(side, random.integer(-2, 2)); };
        return {random.one_in(3) ? anywhere() : near_side(), random.one_in(2) ? anywhere() : near_side()};
    }
    case Kind::corner: {
        const double corner = bound();
        return {corner - step, format.nudge(format.round(corner + past * step), random.integer(-1, 1))};
    }
    case Kind::one_far_end: return {anywhere(), step * far};
    case Kind::two_far_ends: {
        // Once the offset is lost to rounding, the line passes exactly through the origin.
        const double end = format.round(step * far);
        return {end + anywhere(), anywhere() - (past < 1 ? end : end / 2)};
    }
    default: return {anywhere(), anywhere()};
    }
}

/// What is wrong with the end that should be at parameter t. `input` is that end if it is uncut.
const char* fault_of_end(const BoxCase& c, Format format, const Point& want, const Point& got,
                         const Point* input) {
    if (input != nullptr) {
        return support::same_bits(got, *input) ? nullptr : "an end that is inside has changed";
    }
    bool on_side = false;
    for (int k = 0; k < format.n; ++k) {
        if (!(c.lo[k] <= got[k] && got[k] <= c.hi[k]) || !std::isfinite(got[k])) {
            return "an end is outside";
        }
        on_side |= got[k] == c.lo[k] || got[k] == c.hi[k] || std::abs(got[k]) == format.largest();
        const double share = format.single ? 1e-4 : 1e-12;
        const double size = c.hi[k] * share - c.lo[k] * share;
        const double places = 4 * std::max(format.epsilon() * std::abs(want[k]), format.smallest());
        if (std::abs(got[k] - want[k]) > std::max(size, places)) {
            return "an end is inaccurate";
        }
    }
    return on_side ? nullptr : "a cut is on no side";
}

} // namespace generator

std::vector<BoxCase> make_cases(support::Random& random, Format format, Kind kind, std::size_t count) {
    std::vector<generator::Slab> slabs;
    BoxCase c;
    for (int k = 0; k < format.n; ++k) {
        slabs.push_back(generator::make_slab(random, format, kind));
        c.lo[k] = kind == Kind::unbounded && random.one_in(2) ? -HUGE_VAL : slabs.back().lo;
        c.hi[k] = kind == Kind::unbounded && random.one_in(2) ? HUGE_VAL : slabs.back().hi;
    }
    std::vector<BoxCase> cases;
    while (cases.size() < count) {
        const int top = format.single ? 127 : 1023;
        const double far = random.one_in(8) ? format.largest()
                                            : std::ldexp(1, random.integer(3, random.one_in(4) ? top
                                                                              : format.single  ? 24
                                                                                               : 53));
        const double past = random.one_in(4) ? 1 : random.uniform(0, 2);
        for (int k = 0; k < format.n; ++k) {
            const auto [a, b] =
                generator::make_ends(random, format, kind, slabs[static_cast<std::size_t>(k)], far, past);
            c.ends.a[k] = format.round(a);
            c.ends.b[k] = format.round(random.one_in(12) ? a : b);
        }
        if (random.one_in(2)) {
            std::swap(c.ends.a, c.ends.b);
        }
        cases.push_back(c);
    }
    return cases;
}

std::string fault_of(const BoxCase& c, Format format, const std::optional<Exact>& exact,
                     const std::optional<Ends>& got, Extent extent) {
    const char* fault = exact.has_value() == got.has_value() ? nullptr : "the verdict is wrong";
    std::optional<Ends> want;
    if (exact) {
        want = {exact->rounded(*exact->t_in), exact->rounded(*exact->t_out)};
    }
    if (exact && got) {
        const bool keeps_a = extent != Extent::line && *exact->t_in == 0;
        const bool keeps_b = extent == Extent::segment && *exact->t_out == 1;
        fault = generator::fault_of_end(c, format, want->a, got->a, keeps_a ? &c.ends.a : nullptr);
        if (fault == nullptr) {
            fault = generator::fault_of_end(c, format, want->b, got->b, keeps_b ? &c.ends.b : nullptr);
        }
        if (*exact->t_in == *exact->t_out && got->a != got->b) {
            fault = "a touch is not one point twice";
        }
    }
    return fault == nullptr ? "" : fault + (": " + c.show() + " gave " + show(got) + ", not " + show(want));
}

} // namespace lines
