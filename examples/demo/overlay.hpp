// Lines, boxes and text on top of a picture. Lengths are in samples.
#pragma once

#include "render.hpp"

#include <string>

namespace demo {

/// The ends are in clip space and already clipped. Where something hides the line it is faint.
void draw_line(Canvas& canvas, const glm::vec4& from, const glm::vec4& to, float width, glm::vec3 colour);

/// Whatever falls outside the picture is left out.
void draw_box(example::Image& image, glm::vec2 lo, glm::vec2 hi, glm::vec3 colour);

/// Printable ASCII. Capitals are 7 times `scale` high.
void draw_text(example::Image& image, glm::vec2 top_left, float scale, std::string text, glm::vec3 colour);

} // namespace demo
