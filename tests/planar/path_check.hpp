// Judges clip_paths() by sampling.
#pragma once

#include "shapes.hpp"

#include <halfspace/planar/measures.hpp>
#include <halfspace/planar/paths.hpp>

namespace planar {

using Paths = std::vector<std::vector<glm::dvec2>>;

/// Whether p is within rounding of a segment of these lines.
inline bool is_on(const Paths& lines, const glm::dvec2& p) {
    return std::any_of(lines.begin(), lines.end(), [&](const std::vector<glm::dvec2>& line) {
        return std::adjacent_find(line.begin(), line.end(), [&](glm::dvec2 a, glm::dvec2 b) {
                   a -= p;
                   b -= p;
                   return std::abs(a.x * b.y - a.y * b.x) <
                              1e-11 * (std::abs(a.x - b.x) + std::abs(a.y - b.y)) &&
                          a.x * b.x + a.y * b.y <= 0;
               }) != line.end();
    });
}

/// How many random points of a path are not kept on their own side of a shape, and on that side alone. The
/// shape's coordinates are small whole numbers.
inline int count_misplaced(const Ring& path, const Shape& shape, hs::FillRule rule, support::Random& random) {
    const Paths paths{{path.begin(), path.end()}};
    const Paths inside = must(hs::clip_paths(paths, shape, hs::Keep::inside, rule));
    const Paths outside = must(hs::clip_paths(paths, shape, hs::Keep::outside, rule));
    int wrong = 0;
    for (std::size_t j = 4; j < 4 * path.size(); ++j) {
        const glm::dvec2 a = path[j / 4 - 1];
        const glm::dvec2 p = a + (path[j / 4] - a) * random.uniform(0, 1);
        const glm::dvec2 aside = 1e-9 * glm::dvec2(a.y - path[j / 4].y, path[j / 4].x - a.x);
        const bool expected = fills(rule, hs::winding_number(p + aside, shape)) ||
                              fills(rule, hs::winding_number(p - aside, shape));
        wrong += p != a && (is_on(inside, p) != expected || is_on(outside, p) == expected) ? 1 : 0;
    }
    return wrong;
}

} // namespace planar
