// One captioned drawing in an SVG picture.
#pragma once

#include <glm/vec2.hpp>
#include <pugixml.hpp>

#include <span>
#include <string>

namespace lines {

using Point = glm::dvec2;

/// Shows the square from (-2, -2) to (2, 2), with y up. Styles are class names from add_picture().
class Panel {
public:
    Panel(pugi::xml_node picture, int number, const std::string& title, const std::string& note);

    /// `phase` is how far into its dash pattern the line starts.
    void line(std::span<const Point> points, const char* style, double phase = 0);
    void polygon(std::span<const Point> corners, const char* style);
    void dot(Point centre, const char* style);
    void label(Point centre, const std::string& text);

private:
    pugi::xml_node drawing_;
};

/// Adds the root element, with room for eight panels.
pugi::xml_node add_picture(pugi::xml_document& document);

} // namespace lines
