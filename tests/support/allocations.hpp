// Counts what the test program asks of operator new.
#pragma once

#include <concepts>
#include <cstddef>

namespace support {

struct Allocations {
    std::size_t count = 0;
    std::size_t bytes = 0;
};

/// The totals of the calling thread so far.
Allocations allocations();

/// What `work` allocates. It must not use Catch2's macros, which allocate.
template <std::invocable F>
Allocations allocations_of(F&& work) {
    const Allocations before = allocations();
    work();
    const Allocations after = allocations();
    return {after.count - before.count, after.bytes - before.bytes};
}

} // namespace support
