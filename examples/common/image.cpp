#include "image.hpp"

#include <stb_image_write.h>

#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <stdexcept>

namespace example {
namespace {

float from_srgb(unsigned byte) {
    const float value = static_cast<float>(byte & 0xFFU) / 255;
    return value <= 0.04045F ? value / 12.92F : std::pow((value + 0.055F) / 1.055F, 2.4F);
}

unsigned char to_srgb(float linear) {
    const float value = std::fmin(std::fmax(linear, 0.0F), 1.0F); // NaN becomes black
    const float encoded = value <= 0.0031308F ? value * 12.92F : 1.055F * std::pow(value, 1 / 2.4F) - 0.055F;
    return static_cast<unsigned char>(std::lround(encoded * 255));
}

} // namespace

glm::vec3 rgb(unsigned hex) { return {from_srgb(hex >> 16), from_srgb(hex >> 8), from_srgb(hex)}; }

Image downsample(const Image& image, int factor) {
    Image result(image.size() / factor, glm::vec3(0));
    const float weight = 1 / static_cast<float>(factor * factor);
    for (int y = 0; y < result.size().y * factor; ++y) {
        for (int x = 0; x < result.size().x * factor; ++x) {
            result(x / factor, y / factor) += image(x, y) * weight;
        }
    }
    return result;
}

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw std::runtime_error("cannot create the folder " + folder.string() + ": " + error.message());
    }
}

void write_png(const Image& image, const std::filesystem::path& file) {
    const glm::ivec2 size = image.size();
    std::vector<unsigned char> bytes;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            for (int channel = 0; channel < 3; ++channel) {
                bytes.push_back(to_srgb(image(x, y)[channel]));
            }
        }
    }

    // stb's own file output does not notice a full disk.
    const auto append = [](void* stream, void* data, int length) {
        static_cast<std::ofstream*>(stream)->write(static_cast<const char*>(data), length);
    };
    std::ofstream out(file, std::ios::binary);
    const bool encoded = out && stbi_write_png_to_func(append, &out, size.x, size.y, 3, bytes.data(), 0) != 0;
    out.close();
    if (!encoded || !out) {
        throw std::runtime_error("cannot write " + file.string() + ": " + std::strerror(errno));
    }
}

} // namespace example
