// The command line.
#pragma once

#include <halfspace/simd/isa.hpp>

#include <glm/vec2.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace demo {

struct Options {
    std::optional<std::filesystem::path> mesh;
    std::filesystem::path out = ".";
    glm::ivec2 size{1280, 720};
    halfspace::Isa isa = halfspace::best_isa();
    bool help = false;
};

[[nodiscard]] std::string usage();

/// Takes the arguments after the program's name. Throws std::invalid_argument with the cause.
[[nodiscard]] Options parse_options(const std::vector<std::string>& arguments);

} // namespace demo
