#include "fence.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <stdexcept>

namespace support {

Fence::Fence(std::size_t capacity)
    : page_(static_cast<std::size_t>(sysconf(_SC_PAGESIZE))), capacity_((capacity / page_ + 1) * page_),
      start_(static_cast<std::byte*>(
          mmap(nullptr, capacity_ + page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    if (mprotect(start_, capacity_, PROT_READ | PROT_WRITE) != 0) {
        throw std::runtime_error("cannot map fenced memory");
    }
}

Fence::~Fence() { munmap(start_, capacity_ + page_); }

std::byte* Fence::last(std::size_t size) {
    if (size > capacity_) {
        throw std::length_error("the fenced memory is too small");
    }
    return static_cast<std::byte*>(std::memset(start_ + capacity_ - size, 0xFF, size));
}

} // namespace support
