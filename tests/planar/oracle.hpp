// Judges of shapes in rational arithmetic. They share no code with the library, and the fuzzer uses them too.
#pragma once

#include <halfspace/planar/shape.hpp>

#include <array>
#include <map>
#include <string>

namespace planar {

namespace hs = halfspace;
using Ring = hs::Polygon<glm::dvec2>;
using Shape = hs::Shape<glm::dvec2>;

inline constexpr std::array all_ops{hs::Op::intersect, hs::Op::unite, hs::Op::subtract, hs::Op::exclusive_or};
inline constexpr std::array all_rules{hs::FillRule::even_odd, hs::FillRule::non_zero, hs::FillRule::positive,
                                      hs::FillRule::negative};

inline bool fills(hs::FillRule rule, int winding) {
    return std::array{winding % 2 != 0, winding != 0, 0 < winding, 0 > winding}.at(
        static_cast<std::size_t>(rule));
}

/// The same positions in another type, which must hold them.
template <hs::Position To = glm::dvec2, hs::PlanarVertex V>
hs::Shape<To> converted(const hs::Shape<V>& shape) {
    hs::Shape<To> result{{}, shape.outer};
    for (const hs::Polygon<V>& ring : shape.rings) {
        result.rings.emplace_back();
        for (const V& vertex : ring) {
            result.rings.back().emplace_back(hs::position(vertex));
        }
    }
    return result;
}

/// The sign of the turn from a through b to c.
int orientation(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c);

/// Empty for a valid result, else the first fault found: rings that are not simple, meet other than at a
/// shared vertex, wind the wrong way, are nested wrongly, or cut their interior in two.
std::string fault_of(const Shape& shape);

/// Empty if the triangles all have area and their edges add up to those of a valid shape.
std::string fault_of(const Shape& shape, const std::vector<std::uint32_t>& triangles);

/// Whether two edges cross at a point that is inside both.
bool has_crossing(const Shape& shape);

/// The exact area of each pair of winding numbers of two shapes, rounded at the end.
class ExactAreas {
public:
    ExactAreas(const Shape& subject, const Shape& clip);
    [[nodiscard]] double of(hs::Op op, hs::FillRule rule = hs::FillRule::even_odd) const;

private:
    std::map<std::array<int, 2>, double> areas_;
};

/// The sum of the lengths of all edges along the two axes.
double perimeter(const Shape& shape);

std::size_t count_pieces(const Shape& shape);

/// Every digit, for a failure's message.
std::string text_of(const Shape& shape);

} // namespace planar
