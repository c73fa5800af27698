#include "panel.hpp"

namespace lines {
namespace {

constexpr int columns = 4;
constexpr int side = 300;
constexpr int gutter = 20;
constexpr int heading = 48;
constexpr double pixels_a_unit = side / 4.0;

constexpr const char* styles = R"(
text { font-family: sans-serif; font-size: 12px; fill: #555 }
.title { font-size: 16px; font-weight: bold; fill: #111 }
.label { font-family: monospace; text-anchor: middle; fill: #777 }
polyline { fill: none; stroke-linejoin: round }
.paper { fill: #f6f6f4 }
.region { fill: #fff; stroke: #333 }
.guide { stroke: #d8d8d8 }
.input { stroke: #aaa }
.kept, .dashed_in { stroke: #0b62c4; stroke-width: 2.5 }
.other, .dashed_out { stroke: #d9660b; stroke-width: 2.5 }
.dashed_in, .dashed_out { stroke-dasharray: 14 7 }
.cut { fill: #fff; stroke: #111; stroke-width: 1.3 }
)";

Point to_pixels(Point p) { return {(p.x + 2) * pixels_a_unit, (2 - p.y) * pixels_a_unit}; }

pugi::xml_node add(pugi::xml_node parent, const char* element, const char* style,
                   std::initializer_list<std::pair<const char*, double>> numbers = {}) {
    pugi::xml_node node = parent.append_child(element);
    node.append_attribute("class") = style;
    for (const auto& [name, value] : numbers) {
        node.append_attribute(name).set_value(value, 6);
    }
    return node;
}

void set_points(pugi::xml_node node, std::span<const Point> points) {
    std::string list;
    for (const Point& p : points) {
        list +=
            (list.empty() ? "" : " ") + std::to_string(to_pixels(p).x) + ',' + std::to_string(to_pixels(p).y);
    }
    node.append_attribute("points") = list.c_str();
}

} // namespace

pugi::xml_node add_picture(pugi::xml_document& document) {
    constexpr double width = gutter + columns * (side + gutter);
    constexpr double height = gutter / 2.0 + 2 * (heading + side + gutter / 2.0) + gutter / 2.0;
    pugi::xml_node picture = add(document, "svg", "picture", {{"width", width}, {"height", height}});
    picture.append_attribute("xmlns") = "http://www.w3.org/2000/svg";
    picture.append_child("style").text() = styles;
    add(picture, "rect", "background", {{"width", width}, {"height", height}}).append_attribute("fill") =
        "#fff";
    return picture;
}

Panel::Panel(pugi::xml_node picture, int number, const std::string& title, const std::string& note) {
    const int row = number / columns;
    const double x = gutter + number % columns * (side + gutter);
    const double y = gutter / 2.0 + heading + row * (heading + side + gutter / 2.0);
    // pugixml escapes the text.
    add(picture, "text", "title", {{"x", x}, {"y", y - 25}}).text() = title.c_str();
    add(picture, "text", "note", {{"x", x}, {"y", y - 8}}).text() = note.c_str();
    drawing_ = add(picture, "svg", "panel", {{"x", x}, {"y", y}, {"width", side}, {"height", side}});
    add(drawing_, "rect", "paper", {{"width", side}, {"height", side}});
}

void Panel::line(std::span<const Point> points, const char* style, double phase) {
    const pugi::xml_node node =
        phase == 0 ? add(drawing_, "polyline", style)
                   : add(drawing_, "polyline", style, {{"stroke-dashoffset", phase * pixels_a_unit}});
    set_points(node, points);
}

void Panel::polygon(std::span<const Point> corners, const char* style) {
    set_points(add(drawing_, "polygon", style), corners);
}

void Panel::dot(Point centre, const char* style) {
    add(drawing_, "circle", style, {{"cx", to_pixels(centre).x}, {"cy", to_pixels(centre).y}, {"r", 3}});
}

void Panel::label(Point centre, const std::string& text) {
    add(drawing_, "text", "label", {{"x", to_pixels(centre).x}, {"y", to_pixels(centre).y + 4}}).text() =
        text.c_str();
}

} // namespace lines
