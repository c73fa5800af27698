// Memory that ends at an unreadable page, so that even a masked or vector read past it is caught.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>

namespace support {

class Fence {
public:
    explicit Fence(std::size_t capacity);
    ~Fence();
    Fence(const Fence&) = delete;
    Fence& operator=(const Fence&) = delete;

    /// The last `size` bytes before the fence, filled with a pattern that reads as NaN.
    std::byte* last(std::size_t size);

    /// A copy of `values` that ends at the fence.
    template <class T>
    std::span<T> place(std::span<const T> values) {
        std::byte* bytes = last(values.size_bytes());
        if (!values.empty()) {
            std::memcpy(bytes, values.data(), values.size_bytes());
        }
        return {reinterpret_cast<T*>(bytes), values.size()};
    }

    /// A copy with `gap` bytes between the values, and none after the last.
    template <class T>
    const std::byte* scatter(std::span<const T> values, std::size_t gap) {
        std::byte* bytes = last(values.empty() ? 0 : values.size() * (sizeof(T) + gap) - gap);
        for (std::size_t i = 0; i < values.size(); ++i) {
            std::memcpy(bytes + i * (sizeof(T) + gap), &values[i], sizeof(T));
        }
        return bytes;
    }

private:
    std::size_t page_;
    std::size_t capacity_;
    std::byte* start_;
};

} // namespace support
