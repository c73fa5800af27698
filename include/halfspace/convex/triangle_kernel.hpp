// One float triangle against the six sides of clip space, with the whole polygon in four AVX2 registers.
// It has few branches to mispredict, and so is twice as quick as the general routine, whose bits it gives.
#pragma once

#include "../core/view_volume.hpp"
#include "../simd/isa.hpp"
#include "../simd/octet.hpp"
#include "ring_steps.hpp"

namespace halfspace::detail {

/// How the kernel moved corners about, so that the other members of a vertex can follow.
struct TriangleLog {
    /// New corner k is a fraction t[k] of the way from old corner from[k] % 8 to old corner to[k] % 8.
    struct Step {
        std::uint32_t from[8];
        std::uint32_t to[8];
        float t[8];
        unsigned count;
    };
    Step steps[6];
    std::size_t size;
};

struct TriangleJob {
    /// The positions, starting from the provoking vertex.
    const float* corners[3];
    const float* lo;
    const float* hi;
    float min_w;
    /// The sides that are switched on, and those that the input is known to cross.
    Outcode faces;
    Outcode crossed;
    /// Whether the ring's first corner is to be written last.
    bool turn;
};

} // namespace halfspace::detail

#if HALFSPACE_X86
HALFSPACE_BEGIN_AVX2

struct RegisterPolygon {
    Points<float> p;
    /// Set in any lane once the general routine is needed.
    FloatMask special;
    unsigned count;
};

HALFSPACE_INLINE Floats permute(Floats a, Octet index) {
    return from_chunks(permute(to_chunks(a), index), 0.0F);
}

HALFSPACE_INLINE Floats lerp_lanes(Floats values, Octet from, Octet to, Floats t) {
    const Floats a = permute(values, from);
    return a - (t * a - t * permute(values, to));
}

/// Returns false if nothing is left to clip.
template <int Side, bool Logged>
HALFSPACE_INLINE bool clip_registers(RegisterPolygon& polygon, const TriangleJob& job, TriangleLog& log) {
    constexpr int I = Side / 2;
    Points<float>& p = polygon.p;
    const Floats slope = splat((Side % 2 == 0 ? job.lo : job.hi)[I]);
    const Floats bound = slope * p.w;
    const unsigned outside = bits(Side % 2 == 0 ? axis<I>(p) < bound : bound < axis<I>(p));
    // The first test is known early, so a wrong guess costs little. The second finds what rounding pushed
    // out.
    if ((job.crossed >> Side & 1) == 0) {
        if (outside == 0 || (job.faces >> Side & 1) == 0) [[likely]] {
            return true;
        }
    }
    const unsigned top = 1U << polygon.count;
    const unsigned step = (outside & (top - 1)) | top;
    polygon.count = ring_steps.step[step].count;
    if (polygon.count < 3) {
        return false;
    }
    const Octet inner = widen(ring_edges.between[step]) & splat_octet(7);
    const Octet outer = widen(ring_edges.between[step]) >> 4;
    const FloatMask kept = same_words(inner, outer);

    const Floats distances = abs(axis<I>(p) - bound);
    const Floats e_inner = permute(distances, inner);
    const Floats e_outer = permute(distances, outer);
    const Floats sum = e_inner + e_outer;
    const Floats t = unless(kept, lesser(e_inner, e_outer) / sum);
    const Octet swap = where(e_outer < e_inner, inner ^ outer);
    const Octet from = inner ^ swap;
    const Octet to = outer ^ swap;
    polygon.special = polygon.special | unless(kept, equal(e_inner, e_outer) | equal(e_inner, splat(0.0F)) |
                                                         not_less(sum, splat(largest<float>)));

    p.w = lerp_lanes(p.w, from, to, t);
    axis<I>(p) = select(kept, permute(axis<I>(p), inner), slope * p.w);
    axis<(I + 1) % 3>(p) = lerp_lanes(axis<(I + 1) % 3>(p), from, to, t);
    axis<(I + 2) % 3>(p) = lerp_lanes(axis<(I + 2) % 3>(p), from, to, t);
    if constexpr (I > 0) {
        p.x = lesser(splat(job.hi[0]) * p.w, greater(splat(job.lo[0]) * p.w, p.x));
    }
    if constexpr (I > 1) {
        p.y = lesser(splat(job.hi[1]) * p.w, greater(splat(job.lo[1]) * p.w, p.y));
    }
    if constexpr (Logged) {
        TriangleLog::Step& entry = log.steps[log.size++];
        store(entry.from, from);
        store(entry.to, to);
        store(entry.t, t);
        entry.count = polygon.count;
    }
    return true;
}

/// Writes eight rows of four floats, and returns how many of them are corners, or polygon_special.
template <bool Logged>
unsigned triangle_kernel(const TriangleJob& job, float* rows, TriangleLog& log) {
    const Floats a = load_twice(job.corners[0]);
    RegisterPolygon polygon{
        transpose(Points<float>{a, load_twice(job.corners[1]), load_twice(job.corners[2]), a}), {}, 3};
    if (!(clip_registers<0, Logged>(polygon, job, log) && clip_registers<1, Logged>(polygon, job, log) &&
          clip_registers<2, Logged>(polygon, job, log) && clip_registers<3, Logged>(polygon, job, log) &&
          clip_registers<4, Logged>(polygon, job, log) && clip_registers<5, Logged>(polygon, job, log))) {
        return bits(polygon.special) == 0 ? polygon.count : polygon_special;
    }
    static constexpr std::int8_t following[8] = {1, 2, 3, 4, 5, 6, 7, 0};
    const Points<float>& p = polygon.p;
    const Octet next = widen(following);
    const Points<float> turned{permute(p.x, next), permute(p.y, next), permute(p.z, next),
                               permute(p.w, next)};
    const FloatMask repeated =
        (equal(p.x, turned.x) & equal(p.y, turned.y)) & (equal(p.z, turned.z) & equal(p.w, turned.w));
    if (((bits(repeated | (p.w < splat(job.min_w))) & ((1U << polygon.count) - 1)) | bits(polygon.special)) !=
        0) {
        return polygon_special;
    }
    if (job.turn) {
        store_rows(rows, turned);
    } else {
        store_rows(rows, p);
    }
    return polygon.count;
}

HALFSPACE_END_TARGET
#endif
