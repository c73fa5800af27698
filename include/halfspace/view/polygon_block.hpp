// Sutherland-Hodgman for a block of small polygons, with no branch that depends on their shapes.
//
// A polygon is up to eight vertex handles and their outcodes. At each boundary the pattern of its
// outside corners picks a table entry, which says which two edges to cut and how the ring is rebuilt.
// The cuts of all polygons are then made together, one in each lane.
#pragma once

#include "../simd/bit_table.hpp"
#include "../simd/cut_pool.hpp"
#include "../simd/octet.hpp"
#include "queue.hpp"

namespace halfspace::detail {

/// Corner counts that no polygon has. A special polygon must be clipped by the scalar routine.
inline constexpr std::uint8_t polygon_gone = 0;
inline constexpr std::uint8_t polygon_special = 1;

/// One step of Sutherland-Hodgman for one pattern of outside corners.
struct RingStep {
    /// Values of `source` for the two cuts: the offsets of their outcodes in a byte shuffle.
    static constexpr std::int8_t first_cut = 8;
    static constexpr std::int8_t second_cut = 12;
    static constexpr std::int8_t unused = -128;

    /// For each new corner, the old corner or the cut that it is.
    std::int8_t source[8];
    /// The inner and outer corner of each cut.
    std::int8_t ends[4];
    std::uint8_t count;
    std::uint8_t padding[3];
};

constexpr RingStep make_ring_step(int corners, unsigned outside) {
    constexpr std::int8_t x = RingStep::unused;
    const RingStep nothing{{x, x, x, x, x, x, x, x}, {0, 1, 1, 2}, polygon_gone, {}};
    RingStep special = nothing;
    special.count = polygon_special;

    RingStep step = nothing;
    int cuts = 0;
    for (int a = 0; a < corners; ++a) {
        const int b = (a + 1) % corners;
        const bool keeps = (outside >> a & 1) == 0;
        const bool crosses = keeps != ((outside >> b & 1) == 0);
        // More than two crossings: rounding has dented the polygon.
        if (step.count + (keeps ? 1 : 0) + (crosses ? 1 : 0) > 8 || (crosses && cuts == 2)) {
            return special;
        }
        if (keeps) {
            step.source[step.count++] = static_cast<std::int8_t>(a);
        }
        if (crosses) {
            step.source[step.count++] = cuts == 0 ? RingStep::first_cut : RingStep::second_cut;
            step.ends[2 * cuts] = static_cast<std::int8_t>(keeps ? a : b);
            step.ends[2 * cuts + 1] = static_cast<std::int8_t>(keeps ? b : a);
            ++cuts;
        }
    }
    return step;
}

/// Indexed by the outside corners' bits, with one more bit set just above the last corner's.
struct RingSteps {
    RingStep step[512];
};

constexpr RingSteps make_ring_steps() {
    RingSteps table{};
    for (unsigned i = 1; i < 512; ++i) {
        const int corners = 31 - std::countl_zero(i);
        table.step[i] = make_ring_step(corners, i ^ (1U << corners));
    }
    return table;
}

alignas(64) inline constexpr RingSteps ring_steps = make_ring_steps();

struct PolygonBlock {
    static constexpr std::size_t capacity = Queue::most_cut;
    /// Corner k of input triangle i is vertex k * capacity + i, so a handle shifted by this is k.
    static constexpr int corner_shift = std::countr_zero(4 * capacity);
    static constexpr std::size_t inputs = 3 * capacity;

    alignas(32) std::uint32_t handles[capacity][8];
    /// One byte of each corner's outcode: that of the eight boundaries now being cut at.
    alignas(32) std::uint64_t codes[capacity];
    std::uint8_t counts[capacity];
    std::size_t size;

    /// The polygons that the current boundary cuts, and their entries in ring_steps.
    std::uint8_t jobs[capacity + 8];
    std::uint16_t steps[capacity];
};

/// Where fan_kernel() reads and writes. It advances the last three.
struct KernelFans {
    /// Each triangle's indices, starting from its provoking vertex.
    const std::uint32_t* corners;
    /// For the 18 indices of the largest fan, which corner each is.
    const std::int8_t* pattern;
    std::uint32_t next_index;
    std::uint32_t* indices;
    /// The handles of the added vertices.
    std::uint32_t* added;
};

} // namespace halfspace::detail

// AVX-512 has nothing to add to eight words at a time, and uses the AVX2 kernels.
#if HALFSPACE_X86
HALFSPACE_BEGIN_SSE2
#include "polygon_kernels.inl"
HALFSPACE_END_TARGET
HALFSPACE_BEGIN_AVX2
#include "polygon_kernels.inl"
HALFSPACE_END_TARGET
#endif
