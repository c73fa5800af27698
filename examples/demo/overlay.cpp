#include "overlay.hpp"

#include <stb_easy_font.h>

namespace demo {

void draw_line(Canvas& canvas, const glm::vec4& from, const glm::vec4& to, float width, glm::vec3 colour) {
    const glm::vec2 size(canvas.depth.size());
    const glm::vec4 a = from / from.w;
    const glm::vec4 b = to / to.w;
    const glm::vec2 along = glm::vec2(b - a) * size;
    if (glm::length(along) == 0) {
        return;
    }
    const glm::vec4 side(glm::normalize(glm::vec2(-along.y, along.x)) * width / size, 0, 0);
    const auto plot = [&](const Fragment& f) {
        glm::vec3& sample = canvas.colour(f.x, f.y);
        sample = glm::mix(sample, colour, f.depth <= canvas.depth(f.x, f.y) ? 1.0F : 0.3F);
    };
    rasterize({a - side, b - side, b + side}, canvas.depth.size(), plot);
    rasterize({a - side, b + side, a + side}, canvas.depth.size(), plot);
}

void draw_box(example::Image& image, glm::vec2 lo, glm::vec2 hi, glm::vec3 colour) {
    const glm::ivec2 first = glm::max(glm::ivec2(lo), 0);
    const glm::ivec2 end = glm::min(glm::ivec2(hi), image.size());
    for (int y = first.y; y < end.y; ++y) {
        for (int x = first.x; x < end.x; ++x) {
            image(x, y) = colour;
        }
    }
}

void draw_text(example::Image& image, glm::vec2 top_left, float scale, std::string text, glm::vec3 colour) {
    // stb gives each stroke as four corners of four floats, starting with x and y.
    using Stroke = std::array<std::array<float, 4>, 4>;
    constexpr std::size_t most_strokes_a_letter = 16;
    std::vector<Stroke> strokes(most_strokes_a_letter * text.size());
    const int bytes = static_cast<int>(strokes.size() * sizeof(Stroke));
    strokes.resize(
        static_cast<std::size_t>(stb_easy_font_print(0, 0, text.data(), nullptr, strokes.data(), bytes)));
    for (const Stroke& stroke : strokes) {
        draw_box(image, top_left + scale * glm::vec2(stroke[0][0], stroke[0][1]),
                 top_left + scale * glm::vec2(stroke[2][0], stroke[2][1]), colour);
    }
}

} // namespace demo
