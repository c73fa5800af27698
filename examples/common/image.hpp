// Pictures in memory, and how they get to disk.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstddef>
#include <filesystem>
#include <vector>

namespace example {

/// A rectangle of values with (0, 0) at the top left.
template <std::copyable T>
class Grid {
public:
    Grid(glm::ivec2 size, const T& value)
        : size_(size), cells_(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y), value) {}

    [[nodiscard]] glm::ivec2 size() const { return size_; }
    T& operator()(int x, int y) { return cells_[offset(x, y)]; }
    const T& operator()(int x, int y) const { return cells_[offset(x, y)]; }

private:
    [[nodiscard]] std::size_t offset(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size_.x) + static_cast<std::size_t>(x);
    }

    glm::ivec2 size_;
    std::vector<T> cells_;
};

/// Linear RGB, with white at 1.
using Image = Grid<glm::vec3>;

/// The linear colour of an sRGB one written as 0xRRGGBB.
[[nodiscard]] glm::vec3 rgb(unsigned hex);

/// Averages each square of `factor` by `factor` pixels into one.
[[nodiscard]] Image downsample(const Image& image, int factor);

/// Creates `folder` and its parents where missing. Throws std::runtime_error with the cause.
void make_folder(const std::filesystem::path& folder);

/// Writes 8-bit sRGB, clamped to black and white. Throws std::runtime_error with the cause.
void write_png(const Image& image, const std::filesystem::path& file);

} // namespace example
