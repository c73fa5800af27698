// Comparing results bit for bit, on every instruction set that can run here.
#pragma once

#include <halfspace/simd/isa.hpp>

#include <cstring>
#include <type_traits>
#include <vector>

namespace support {

/// T must have no padding.
template <class T>
requires std::is_trivially_copyable_v<T>
bool same_bits(const T& a, const T& b) {
    return std::memcmp(static_cast<const void*>(&a), static_cast<const void*>(&b), sizeof(T)) == 0;
}

inline std::vector<halfspace::Isa> supported_isas() {
    std::vector<halfspace::Isa> isas;
    for (const halfspace::Isa isa : halfspace::all_isas) {
        if (halfspace::is_supported(isa)) {
            isas.push_back(isa);
        }
    }
    return isas;
}

} // namespace support
