// Shapes for the tests.
#pragma once

#include "oracle.hpp"
#include "support/random.hpp"

#include <halfspace/core/result.hpp>

#include <cmath>
#include <stdexcept>

namespace planar {

struct Painted {
    glm::dvec2 position;
    glm::dvec2 uv;
    std::int64_t label;

    bool operator==(const Painted&) const = default;
};

} // namespace planar

template <>
struct halfspace::VertexTraits<planar::Painted>
    : Layout<&planar::Painted::position, Smooth<&planar::Painted::uv>> {};

namespace planar {

/// Fails the test with the error's words, where Result would abort.
template <class T>
T must(hs::Result<T> result) {
    if (!result) {
        throw std::runtime_error(hs::describe(result.error()));
    }
    return *std::move(result);
}

inline Ring rectangle(double x0, double y0, double x1, double y1) {
    return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}

/// Rings of any kind on the whole numbers from 0 to `size`.
inline Shape grid_shape(support::Random& random, int size, int most_rings = 2, int most_corners = 7) {
    Shape shape;
    for (int rings = random.integer(1, most_rings); rings > 0; --rings) {
        Ring& ring = shape.rings.emplace_back();
        for (int corners = random.integer(3, most_corners); corners > 0; --corners) {
            const int x = random.integer(0, size);
            ring.emplace_back(x, random.integer(0, size));
        }
    }
    return shape;
}

/// Scaled by a tenth, off the origin or not, and then moved by up to two places of T.
template <hs::Real T>
Shape jittered(support::Random& random, Shape shape, int offset) {
    for (Ring& ring : shape.rings) {
        for (glm::dvec2& p : ring) {
            for (double* coordinate : {&p.x, &p.y}) {
                auto value = static_cast<T>((*coordinate + offset) / 10);
                const auto towards = static_cast<T>(random.one_in(2) ? 1000 : -1000);
                for (int steps = random.integer(0, 2); steps > 0; --steps) {
                    value = std::nextafter(value, towards);
                }
                *coordinate = static_cast<double>(value);
            }
        }
    }
    return shape;
}

inline Shape scaled(Shape shape, double factor) {
    for (Ring& ring : shape.rings) {
        for (glm::dvec2& p : ring) {
            p *= factor;
        }
    }
    return shape;
}

/// Reverses some rings, and repeats some vertices and closing points.
inline Shape untidy(support::Random& random, Shape shape) {
    shape.outer.clear();
    for (Ring& ring : shape.rings) {
        if (random.one_in(2)) {
            ring = Ring(ring.rbegin(), ring.rend());
        }
        if (random.one_in(3)) {
            ring.push_back(glm::dvec2(ring.front()));
        }
        if (random.one_in(3)) {
            ring.insert(ring.begin() + 1, glm::dvec2(ring[1]));
        }
    }
    return shape;
}

/// uv is the position with its axes exchanged, and labels count up from `label`.
inline hs::Shape<Painted> painted(const Shape& shape, std::int64_t label) {
    hs::Shape<Painted> result;
    for (const Ring& ring : shape.rings) {
        result.rings.emplace_back();
        for (const glm::dvec2& p : ring) {
            result.rings.back().push_back({p, {p.y, p.x}, label++});
        }
    }
    return result;
}

/// How far the worst uv is from what painted() would give.
inline double paint_error(const hs::Shape<Painted>& shape) {
    double worst = 0;
    for (const hs::Polygon<Painted>& ring : shape.rings) {
        for (const Painted& v : ring) {
            worst = std::max(worst, std::abs(v.uv.x - v.position.y) + std::abs(v.uv.y - v.position.x));
        }
    }
    return worst;
}

} // namespace planar
