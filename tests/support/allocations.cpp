#include "allocations.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

thread_local support::Allocations totals;

void* counted(std::size_t size, std::size_t alignment) noexcept {
    ++totals.count;
    totals.bytes += size;
    // Not aligned_alloc: rounding the size up would hide small overruns from ASan.
    void* block = nullptr;
    return posix_memalign(&block, std::max(alignment, alignof(std::max_align_t)),
                          std::max<std::size_t>(size, 1)) == 0
               ? block
               : nullptr;
}

void* or_throw(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

} // namespace

support::Allocations support::allocations() { return totals; }

void* operator new(std::size_t size) { return or_throw(counted(size, 1)); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return counted(size, 1); }
void* operator new(std::size_t size, std::align_val_t alignment) {
    return or_throw(counted(size, static_cast<std::size_t>(alignment)));
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    std::free(block);
}
