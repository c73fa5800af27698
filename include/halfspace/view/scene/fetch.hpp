// From a prepared mesh's arrays to a draw's: transformed positions, and indices into them.
#pragma once

#include "../../simd/one_lane.hpp"
#include "../../simd/records.hpp"

namespace halfspace::detail::one_lane {
HALFSPACE_INLINE Words load_lowered(const std::uint16_t* p, std::uint32_t drop) { return {*p - drop}; }
#include "fetch_kernels.inl"
} // namespace halfspace::detail::one_lane

#if HALFSPACE_X86
HALFSPACE_BEGIN_SSE2
HALFSPACE_INLINE Words load_lowered(const std::uint16_t* p, std::uint32_t drop) {
    return {_mm_sub_epi32(load(p).v, splat(drop).v)};
}
#include "fetch_kernels.inl"
HALFSPACE_END_TARGET

HALFSPACE_BEGIN_AVX2
HALFSPACE_INLINE Words load_lowered(const std::uint16_t* p, std::uint32_t drop) {
    return {_mm256_sub_epi32(load(p).v, splat(drop).v)};
}
#include "fetch_kernels.inl"
HALFSPACE_END_TARGET

HALFSPACE_BEGIN_AVX512
HALFSPACE_INLINE Words load_lowered(const std::uint16_t* p, std::uint32_t drop) {
    return {_mm512_sub_epi32(load(p).v, splat(drop).v)};
}
#include "fetch_kernels.inl"
HALFSPACE_END_TARGET
#endif
