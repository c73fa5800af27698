#include "svg.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>

namespace map {
namespace {

std::string number(double value) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.6g", value);
    return text.data();
}

void set(pugi::xml_node node, std::initializer_list<std::pair<const char*, std::string>> attributes) {
    for (const auto& [name, value] : attributes) {
        node.append_attribute(name) = value.c_str();
    }
}

} // namespace

std::string printable(std::string utf8) {
    std::replace_if(
        utf8.begin(), utf8.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
    for (const char* forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
        for (std::size_t at = 0; (at = utf8.find(forbidden, at)) != std::string::npos;) {
            utf8.replace(at, 3, "   ");
        }
    }
    return utf8;
}

Svg::Svg(const glm::dvec2& size) : root_(document_.append_child("svg")) {
    set(root_, {{"xmlns", "http://www.w3.org/2000/svg"},
                {"width", number(size.x)},
                {"height", number(size.y)},
                {"viewBox", "0 0 " + number(size.x) + " " + number(size.y)},
                {"font-family", "sans-serif"},
                {"font-size", "16"},
                {"stroke-width", "0.7"},
                {"stroke-linejoin", "round"}});
    set(root_.append_child("rect"), {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
}

void Svg::shape(const Shape& shape, const View& view, const char* fill, const char* stroke,
                const std::string& title) {
    std::string data;
    for (const Ring& ring : shape.rings) {
        const char* command = "M";
        for (const glm::dvec2& p : ring) {
            const glm::dvec2 pixel = view.pixel + (p - view.origin) * glm::dvec2(view.scale, -view.scale);
            data += std::exchange(command, " ") + number(pixel.x) + "," + number(pixel.y);
        }
        data += "Z";
    }
    pugi::xml_node path = root_.append_child("path");
    set(path, {{"fill", fill}, {"stroke", stroke}, {"d", data}});
    if (!title.empty()) {
        path.append_child("title").text() = printable(title).c_str();
    }
}

void Svg::text(const glm::dvec2& pixel, const std::string& words) {
    const pugi::xml_node node = root_.append_child("text");
    set(node, {{"x", number(pixel.x)}, {"y", number(pixel.y)}});
    node.text() = printable(words).c_str();
}

void Svg::save(const std::filesystem::path& path) const {
    std::ofstream file(path, std::ios::binary);
    document_.save(file, " ");
    if (!file.flush()) {
        throw std::runtime_error(path.string() + ": cannot be written");
    }
}

} // namespace map
