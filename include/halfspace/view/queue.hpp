// Trivial accept and reject, with what needs cutting set aside in order.
#pragma once

#include "../core/outcode.hpp"
#include "assembly.hpp"

namespace halfspace::detail {

/// Holds a stretch of a draw until enough of it needs cutting to fill the SIMD lanes. It fits in the
/// first-level cache.
struct Queue {
    static constexpr std::size_t most_whole = 1024;
    static constexpr std::size_t most_cut = 128;

    /// The indices of the primitives that pass untouched, with slack for whole-register copies.
    std::uint32_t whole[3 * most_whole + 3 * most_lanes];
    std::uint32_t whole_source[most_whole + most_lanes];
    std::size_t whole_count = 0;

    /// The indices of those that need cutting, and how many whole ones come before each.
    std::uint32_t cut[3 * most_cut + most_lanes];
    std::uint32_t cut_source[most_cut];
    std::uint32_t cut_place[most_cut];
    std::size_t cut_count = 0;

    [[nodiscard]] bool full() const { return whole_count == most_whole || cut_count == most_cut; }

    /// Takes primitives of N vertices from the front of `run` until it is used up or the queue is full.
    template <std::size_t N>
    void sort(PrimitiveRun& run, const Outcode* codes, Outcode cutting, DrawCounts& counts) {
        const std::uint32_t* index = run.indices;
        const std::size_t limit = lesser(run.count, most_whole - whole_count);
        const auto source = static_cast<std::uint32_t>(run.first);
        std::size_t wholes = whole_count;
        std::size_t cuts = cut_count;
        std::size_t i = 0;
        for (; i < limit && cuts < most_cut; ++i, index += N) {
            const Outcode a = codes[index[0]];
            const Outcode b = codes[index[1]];
            const Outcode c = codes[index[N - 1]];
            const OutcodeSummary summary{a | b | c, a & b & c};
            // Copied either way and then kept or not: in and out are too mixed to predict.
            std::memcpy(&whole[N * wholes], index, N * sizeof *index);
            whole_source[wholes] = source + static_cast<std::uint32_t>(i);
            const Outcode trouble =
                summary.any & (summary.outside() ? beyond::non_finite : cutting | beyond::non_finite);
            if (trouble == 0) [[likely]] {
                wholes += summary.outside() ? 0U : 1U;
            } else if (summary.non_finite()) {
                ++counts.non_finite;
                --counts.outside;
            } else {
                std::memcpy(&cut[N * cuts], index, N * sizeof *index);
                cut_source[cuts] = source + static_cast<std::uint32_t>(i);
                cut_place[cuts++] = static_cast<std::uint32_t>(wholes);
            }
        }
        // Everything else counts as outside until cutting leaves some of it.
        counts.whole += wholes - whole_count;
        counts.outside += i - (wholes - whole_count);
        whole_count = wholes;
        cut_count = cuts;
        run = {index, run.count - i, run.first + i};
    }
};

} // namespace halfspace::detail
