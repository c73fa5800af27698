// Shapes and text as an SVG file.
#pragma once

#include "world.hpp"

#include <pugixml.hpp>

namespace map {

/// From map coordinates, with y up, to pixels.
struct View {
    /// The map point that is drawn at `pixel`.
    glm::dvec2 origin;
    glm::dvec2 pixel;
    double scale;
};

class Svg {
public:
    explicit Svg(const glm::dvec2& size);

    /// Filled by the non-zero rule, so a hole that wound the wrong way would show. `title` is its tooltip.
    void shape(const Shape& shape, const View& view, const char* fill, const char* stroke,
               const std::string& title = "");
    void text(const glm::dvec2& pixel, const std::string& words);

    /// Throws std::runtime_error.
    void save(const std::filesystem::path& path) const;

private:
    pugi::xml_document document_;
    pugi::xml_node root_;
};

/// With a space for each character that XML cannot hold even escaped, or that would steer a terminal.
std::string printable(std::string utf8);

} // namespace map
