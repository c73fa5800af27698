// Sutherland-Hodgman with one triangle in each of AVX-512's sixteen lanes, for the six sides of a volume.
//
// A triangle has nine slots for vertices: three to begin with, and one more for each side. Its ring is a
// word of 4-bit slot numbers. Masked moves pick out the two edges that cross a side; one cut then
// replaces an outside corner and the other fills the side's slot. Narrower instruction sets lack the
// masks and the registers for this, and are quicker with polygon_block.hpp.
#pragma once

#include "../simd/avx512_words.hpp"
#include "../simd/lookahead.hpp"
#include "polygon_block.hpp"

namespace halfspace::detail {

/// Slot k of triangle i is pool vertex (first_slot + k) * capacity + i. The vertices before the slots
/// hold nothing: their handles name the input's corners, as in a PolygonBlock.
struct LaneSlots {
    static constexpr std::size_t first_slot = 3;
    static constexpr std::size_t count = 9;
    static constexpr std::size_t vertices = (first_slot + count) * PolygonBlock::capacity;
};

/// The cuts in an order that can be replayed in place.
struct LaneLog {
    static constexpr std::size_t capacity = 12 * PolygonBlock::capacity + most_lanes;

    std::uint16_t ends[capacity][2];
    std::uint32_t results[capacity];
    float fractions[capacity];
    std::size_t size;

    /// The interface of CutLog.
    struct View {
        const LaneLog* log;
        std::size_t first, end;

        [[nodiscard]] HALFSPACE_INLINE std::size_t handle(std::size_t i, std::size_t k) const {
            return log->ends[i][k];
        }
        [[nodiscard]] HALFSPACE_INLINE std::size_t result(std::size_t i) const { return log->results[i]; }
        [[nodiscard]] HALFSPACE_INLINE float fraction(std::size_t i) const { return log->fractions[i]; }
    };
};

} // namespace halfspace::detail

#if HALFSPACE_X86
HALFSPACE_BEGIN_AVX512

inline constexpr std::uint32_t triangle_in_lane[16] = {0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15};
/// For two polygons in one register: whose lane it is, and where in the ring its nibble is.
inline constexpr std::uint32_t polygon_lanes[16] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
inline constexpr std::uint32_t nibble_places[16] = {0, 4, 8, 12, 16, 20, 24, 28, 0, 4, 8, 12, 16, 20, 24, 28};

/// What the loops read from memory, to leave the registers for vertices.
struct LaneContext {
    Sides<float> sides;
    Words number[10];
    /// Bit k of every byte.
    Words slot_bit[8];
    LaneLog* log;
    Lookahead ahead;
};

/// Sixteen triangles. Lane 4 * a + b has triangle 4 * b + a, which is what transposing in place gives.
struct LaneGroup {
    Words ring;
    /// Four times the number of corners; 0 once the triangle is gone.
    Words size;
    /// Bit k of every byte is set while slot k holds the input's corner.
    Words inputs;
    /// The handle of each triangle's slot 0.
    Words handles;
    /// The slots at the ends of the two edges that cross the current side, and the outside one of the first.
    Words ends[4];
    Words replaced;
    FloatMask crossing;
    FloatMask special;
    float* slots;

    [[nodiscard]] HALFSPACE_INLINE float* slot(std::size_t k) const {
        return slots + 4 * PolygonBlock::capacity * k;
    }
};

HALFSPACE_INLINE Points<float> load_slot(const float* p) {
    return {load(p), load(p + 16), load(p + 32), load(p + 48)};
}

HALFSPACE_INLINE void store_slot(float* p, const Points<float>& points, FloatMask where = {0xFFFF}) {
    store_where(where, p, points.x);
    store_where(where, p + 16, points.y);
    store_where(where, p + 32, points.z);
    store_where(where, p + 48, points.w);
}

/// A 1 in each nibble of `ring` that names one of `slots`, a mask of slots 0 to 7 in every byte.
HALFSPACE_INLINE Words corners_in(Words ring, Words slots) {
    const Words low = splat(0x0F0F0F0FU);
    return bytes_where_bit(slots, ring & low, 0x01) | bytes_where_bit(slots, ring >> 4 & low, 0x10);
}

HALFSPACE_INLINE Words all_corners(const LaneGroup& group) {
    return but_not(splat(0x11111111U), splat(~0U) << group.size);
}

/// Finds the edges that lead to and from the `outside` corners, and rebuilds the rings round their cuts.
HALFSPACE_INLINE void rebuild(LaneGroup& group, Words outside, Words all, Words new_slot) {
    const Words zero = splat(0U);
    const Words four = splat(4U);
    const Words nibble = splat(15U);
    const Words ring = group.ring;
    const Words size = group.size;
    // The run of corners on the other side from corner 0, from bit `first` up to bit `end`.
    const FloatMask starts_outside = share_bits(outside, splat(1U));
    const Words run = select(starts_outside, outside ^ all, outside);
    const Words lowest = run & (zero - run);
    const Words first = top_bit(lowest);
    const Words last = top_bit(run);
    const Words end = last + four;
    const FloatMask crossing = share_bits(run, run);

    const Words from_before = ring >> (first - four);
    const Words after = ring >> end;
    const Words a = from_before & nibble;
    const Words b = from_before >> 4 & nibble;
    const Words replaced = select(crossing, select(starts_outside, a, b), splat(~0U));
    group.ends[0] = a;
    group.ends[1] = b;
    group.ends[2] = ring >> last & nibble;
    group.ends[3] = select(equal(end, size), ring, after) & nibble;
    group.replaced = replaced;
    group.crossing = crossing;

    // The head ends with the first cut, and the tail starts with the second.
    const Words head_size = select(starts_outside, end - first, first) + four;
    const Words head = but_not(select(starts_outside, from_before, ring), splat(~0U) << head_size);
    const Words tail = select(starts_outside, zero, after << 4) | new_slot;
    const Words new_size = head_size + four + select(starts_outside, zero, size - end);
    group.ring = select(crossing, head | tail << head_size, ring);
    group.inputs = but_not(group.inputs, splat(0x01010101U) << replaced);

    // Two runs mean that rounding has dented the polygon; and a ring has no room for a ninth corner.
    const Words filled = (run << 4) - run;
    group.special =
        group.special | share_bits(filled + lowest, filled) | (crossing & equal(new_size, splat(36U)));
    group.size = select(crossing, new_size, select(starts_outside, zero, size));
}

/// Boundary `side`, from 0 to 5, is the one that finds 3 + side slots in use.
HALFSPACE_NOINLINE inline void plan_side(LaneGroup* groups, const LaneGroup* end, const LaneContext& context,
                                         std::size_t side) {
    // Negating both sides of the test turns an upper bound into a lower one, exactly.
    const Words sign = splat(side % 2 == 0 ? 0U : 1U << 31);
    const Floats slope =
        from_chunks(to_chunks((side % 2 == 0 ? context.sides.lo : context.sides.hi)[side / 2]) ^ sign, 0.0F);
    const FloatMask on = share_bits(context.sides.bit[side], context.sides.bit[side]);
    for (LaneGroup* group = groups; group != end; ++group) {
        Words slots = splat(0U);
        for (std::size_t k = 0; k < 3 + side; ++k) {
            const float* p = group->slot(k);
            const Floats x = from_chunks(to_chunks(load(p + 16 * (side / 2))) ^ sign, 0.0F);
            slots = mark(slots, x < slope * load(p + 48), context.slot_bit[k]);
        }
        if (bits(on & share_bits(slots, slots)) == 0) {
            group->crossing = {0};
            continue;
        }
        const Words all = all_corners(*group);
        rebuild(*group, corners_in(group->ring, slots) & all, all, context.number[3 + side]);
    }
}

/// Cuts edge 0 or 1 of the group, and logs that the results go to slot `result`.
template <int I>
HALFSPACE_INLINE Points<float>
cut_edge(const LaneGroup& group, const LaneContext& context, const KernelFace<float>& face, const Words* ends,
         const Points<float>& a, const Points<float>& b, Words result, FloatMask& special) {
    const Located<float> cut = locate<I>(face, a, b);
    special = special | cut.special;
    if (LaneLog* log = context.log; log != nullptr) {
        constexpr int shift = PolygonBlock::corner_shift;
        const Words pair = select(cut.from_outer, ends[1] | ends[0] << 16, ends[0] | ends[1] << 16) << shift;
        const FloatMask crossing = group.crossing;
        const Words handles = group.handles;
        const std::size_t size = log->size;
        store(reinterpret_cast<std::uint32_t*>(log->ends + size),
              squeeze(crossing, pair + (handles | handles << 16)));
        store(log->results + size, squeeze(crossing, (result << shift) + handles));
        store(log->fractions + size, from_chunks(squeeze(crossing, to_chunks(cut.t)), 0.0F));
        log->size = size + count_bits(crossing);
    }
    return cut_point<I>(context.sides, face, cut);
}

template <int I>
HALFSPACE_NOINLINE void cut_side(LaneGroup* groups, const LaneGroup* end, LaneContext& context,
                                 const KernelFace<float> face, std::size_t side) {
    const std::size_t slots = 3 + side;
    for (LaneGroup* group = groups; group != end; ++group) {
        context.ahead.step();
        float* const slot_zero = group->slots;
        constexpr std::size_t pitch = 4 * PolygonBlock::capacity;
        Points<float> a = load_slot(slot_zero);
        if (bits(group->crossing) == 0) {
            // Whatever was in the slot might be a slow denormal.
            store_slot(slot_zero + slots * pitch, a);
            continue;
        }
        Points<float> b = a;
        Points<float> c = a;
        Points<float> d = a;
        for (std::size_t k = 1; k < slots; ++k) {
            const Points<float> p = load_slot(slot_zero + k * pitch);
            a = select<float>(equal(group->ends[0], context.number[k]), p, a);
            b = select<float>(equal(group->ends[1], context.number[k]), p, b);
            c = select<float>(equal(group->ends[2], context.number[k]), p, c);
            d = select<float>(equal(group->ends[3], context.number[k]), p, d);
        }
        // The second cut is logged first, because the first overwrites a slot that it may read.
        FloatMask special{0};
        const Words replaced = group->replaced;
        const Points<float> second =
            cut_edge<I>(*group, context, face, group->ends + 2, c, d, context.number[slots], special);
        const Points<float> first = cut_edge<I>(*group, context, face, group->ends, a, b, replaced, special);
        group->special = group->special | (group->crossing & (special | same_on_side<I>(first, second)));
        for (std::size_t k = 0; k < slots; ++k) {
            store_slot(slot_zero + k * pitch, first, equal(replaced, context.number[k]));
        }
        store_slot(slot_zero + slots * pitch, second);
    }
}

/// Turns the group's slots back into rows, and its rings into polygons `first` on of the block.
HALFSPACE_INLINE void finish_group(const LaneGroup& group, const LaneContext& context, PolygonBlock& block,
                                   std::size_t first) {
    Words behind = splat(0U);
    FloatMask last_behind{0};
    float* const slot_zero = group.slots;
    for (std::size_t k = 0; k < LaneSlots::count; ++k) {
        float* slot = slot_zero + 4 * PolygonBlock::capacity * k;
        const Points<float> p = load_slot(slot);
        behind = mark(behind, last_behind, context.slot_bit[(k - 1) % 8]);
        last_behind = p.w < context.sides.min_w;
        store_slot(slot, transpose(p));
    }
    // Hardly anything is left for w = min_w to cut, so the scalar routine does that.
    const FloatMask special = group.special | share_bits(corners_in(group.ring, behind), all_corners(group)) |
                              (last_behind & group.crossing);
    store_bytes(block.counts + first,
                transpose_lanes(select(special, splat(std::uint32_t{polygon_special}), group.size >> 2)));

    const Words made = corners_in(group.ring, group.inputs) ^ splat(0x11111111U);
    const Words rings = group.ring + made + (made << 1);
    const Words shifts = splat(std::uint32_t{PolygonBlock::corner_shift}) - load(nibble_places);
    const Words number = splat(15U << PolygonBlock::corner_shift);
    Words lanes = load(polygon_lanes);
    Words handles = (splat(static_cast<std::uint32_t>(first)) + lanes) << 2;
    const Words ordered = transpose_lanes(rings);
    for (std::size_t i = 0; i < 16; i += 2) {
        store(block.handles[first + i], (rotate_left(permute(ordered, lanes), shifts) & number) | handles);
        lanes = lanes + context.number[2];
        handles = handles + context.number[8];
    }
}

/// Clips the block's triangles, whose corners are in the first three slots of `rows`, at the sides of
/// `volume`. Their rings start at corner `lead`, 0 or 2. Logs the cuts unless `log` is null.
inline void lanes_kernel(const KernelVolume<float>& volume, float* rows, std::size_t lead,
                         PolygonBlock& block, LaneLog* log, const Lookahead& ahead) {
    LaneContext context;
    context.sides = sides_of(volume);
    context.log = log;
    context.ahead = ahead;
    for (std::uint32_t k = 0; k < 10; ++k) {
        context.number[k] = splat(k);
        context.slot_bit[k % 8] = splat(0x01010101U << k % 8);
    }
    constexpr std::size_t slot_zero = 4 * LaneSlots::first_slot * PolygonBlock::capacity;
    LaneGroup groups[PolygonBlock::capacity / 16];
    LaneGroup* end = groups;
    for (std::size_t i = 0; i < block.size; i += 16, ++end) {
        const Words triangle = load(triangle_in_lane) + splat(static_cast<std::uint32_t>(i));
        const FloatMask used =
            share_bits(triangle - splat(static_cast<std::uint32_t>(block.size)), splat(1U << 31));
        end->ring = splat(lead == 0 ? 0x210U : 0x102U);
        end->size = select(used, splat(12U), splat(0U));
        end->inputs = splat(0x07070707U);
        end->handles = (triangle << 2) + splat(std::uint32_t{slot_zero});
        end->special = {0};
        end->slots = rows + slot_zero + 4 * i;
        for (std::size_t k = 0; k < 3; ++k) {
            store_slot(end->slot(k),
                       select<float>(used, transpose(load_slot(end->slot(k))), Points<float>{}));
        }
    }
    for (std::size_t side = 0; side < 6; ++side) {
        const KernelFace<float> face{(side % 2 == 0 ? volume.lo : volume.hi)[side / 2], {}};
        plan_side(groups, end, context, side);
        (side < 2 ? cut_side<0> : side < 4 ? cut_side<1> : cut_side<2>)(groups, end, context, face, side);
    }
    for (std::size_t i = 0; i < block.size; i += 16) {
        finish_group(groups[i / 16], context, block, i);
    }
}

HALFSPACE_END_TARGET
#endif
