// Sutherland-Hodgman for a block of small polygons, with no branch that depends on their shapes.
//
// A polygon is up to eight vertex handles and their outcodes. At each boundary the pattern of its
// outside corners picks a table entry, which says which two edges to cut and how the ring is rebuilt.
// The cuts of all polygons are then made together, one in each lane.
#pragma once

#include "../convex/ring_steps.hpp"
#include "../simd/bit_table.hpp"
#include "../simd/cut_pool.hpp"
#include "../simd/octet.hpp"
#include "queue.hpp"

namespace halfspace::detail {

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

/// The handles of each input triangle: from its first corner, and from its last.
struct FirstRings {
    std::uint32_t handles[2][PolygonBlock::capacity][4];
};

constexpr FirstRings make_first_rings() {
    FirstRings table{};
    for (std::size_t i = 0; i < PolygonBlock::capacity; ++i) {
        for (std::size_t k = 0; k < 3; ++k) {
            table.handles[0][i][k] = table.handles[1][i][(k + 1) % 3] =
                static_cast<std::uint32_t>(4 * (k * PolygonBlock::capacity + i));
        }
    }
    return table;
}

alignas(64) inline constexpr FirstRings first_rings = make_first_rings();

/// Where fan_kernel() reads and writes. It advances all but the pattern.
struct KernelFans {
    /// For the 18 indices of the largest fan, which corner each is.
    const std::int8_t* pattern;
    std::uint32_t next_index;
    std::uint32_t* indices;
    /// The handles of the added vertices.
    std::uint32_t* added;
    /// How many polygons had nothing left.
    std::size_t gone = 0;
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
