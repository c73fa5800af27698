#include "exact_view.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace exact_view {
namespace {

Q dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Point plus(const Point& a, const Q& t, const Point& b) {
    return {a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]};
}

Q distance(const Point& p, const Plane& plane) { return dot(plane.normal, p) + plane.offset; }

/// Whether `gap` is more than the shape reaches along the normal.
bool clears(const Shape& shape, const Point& normal, const Q& gap) {
    Q reach = 0;
    for (const Point& edge : shape.half_edges) {
        reach += abs(dot(normal, edge));
    }
    return gap > reach && gap * gap > shape.radius * shape.radius * dot(normal, normal);
}

/// The point nearest to `p` on all the planes of a subset, if their normals are independent.
std::optional<Point> project(Point p, const Planes& planes, unsigned subset) {
    std::vector<Point> basis;
    for (std::size_t i = 0; i < planes.size(); ++i) {
        if ((subset >> i & 1) != 0) {
            Point way = planes[i].normal;
            for (const Point& earlier : basis) {
                way = plus(way, -dot(way, earlier) / dot(earlier, earlier), earlier);
            }
            if (dot(way, way) == 0) {
                return std::nullopt;
            }
            p = plus(p, -distance(p, planes[i]) / dot(way, way), way);
            basis.push_back(way);
        }
    }
    return p;
}

/// Fourier-Motzkin elimination, within the cube [-1, 1].
bool feasible(Planes planes) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Planes lower{{{}, 1}};
        Planes upper{{{}, 1}};
        lower[0].normal[axis] = 1;
        upper[0].normal[axis] = -1;
        Planes next;
        for (const Plane& plane : planes) {
            const Q size = abs(plane.normal[axis]);
            if (size == 0) {
                next.push_back(plane);
            } else if (plane.offset <
                       size + abs(plane.normal[(axis + 1) % 3]) + abs(plane.normal[(axis + 2) % 3])) {
                (plane.normal[axis] > 0 ? lower : upper)
                    .push_back({plus({}, 1 / size, plane.normal), plane.offset / size});
            }
        }
        for (const Plane& a : lower) {
            for (const Plane& b : upper) {
                next.push_back({plus(a.normal, 1, b.normal), a.offset + b.offset});
            }
        }
        planes = std::move(next);
    }
    return std::all_of(planes.begin(), planes.end(), [](const Plane& plane) { return plane.offset >= 0; });
}

} // namespace

Point point_of(const glm::dvec3& p) { return {p.x, p.y, p.z}; }

Point image_of(const glm::dmat4& matrix, const Point& p) {
    Point image = point_of(matrix[3]);
    for (std::size_t j = 0; j < 3; ++j) {
        image = plus(image, p[j], point_of(matrix[static_cast<glm::length_t>(j)]));
    }
    return image;
}

Q squared_distance(const Point& a, const Point& b) {
    const Point way = plus(a, -1, b);
    return dot(way, way);
}

Shape box_of(const glm::dvec3& lo, const glm::dvec3& hi, const glm::dmat4& matrix) {
    const Point half = plus({}, 0.5, plus(point_of(hi), -1, point_of(lo)));
    Shape shape{image_of(matrix, plus(point_of(lo), 1, half)), 0, {}};
    for (std::size_t j = 0; j < 3; ++j) {
        shape.half_edges.push_back(plus({}, half[j], point_of(matrix[static_cast<glm::length_t>(j)])));
    }
    return shape;
}

Planes planes_of(const glm::dmat4& matrix, halfspace::DepthRange depth) {
    Planes planes;
    for (glm::length_t i = 0; i < 6; ++i) {
        const bool zero = (i == 4 && depth == halfspace::DepthRange::zero_to_one) ||
                          (i == 5 && depth == halfspace::DepthRange::minus_one_to_zero);
        const auto term = [&](glm::length_t j) -> Q {
            return Q(i % 2 == 0 ? matrix[j][i / 2] : -matrix[j][i / 2]) + (zero ? 0 : matrix[j][3]);
        };
        if (const Point normal{term(0), term(1), term(2)}; dot(normal, normal) != 0) {
            planes.push_back({normal, term(3)});
        }
    }
    return planes;
}

Planes widened(Planes planes, double distance) {
    for (Plane& plane : planes) {
        plane.offset += distance * (abs(plane.normal[0]) + abs(plane.normal[1]) + abs(plane.normal[2]));
    }
    return planes;
}

bool beyond(const Shape& shape, const Plane& plane) {
    return clears(shape, plane.normal, -distance(shape.center, plane));
}

bool within(const Shape& shape, const Plane& plane) {
    return clears(shape, plane.normal, distance(shape.center, plane));
}

bool touches(const Shape& shape, const Planes& planes) {
    if (!shape.half_edges.empty()) {
        Planes local;
        for (const Plane& plane : planes) {
            local.push_back({{dot(plane.normal, shape.half_edges[0]), dot(plane.normal, shape.half_edges[1]),
                              dot(plane.normal, shape.half_edges[2])},
                             distance(shape.center, plane)});
        }
        return feasible(local);
    }
    for (unsigned subset = 0; subset < 1U << planes.size(); ++subset) {
        const auto p = std::popcount(subset) <= 3 ? project(shape.center, planes, subset) : std::nullopt;
        if (p && squared_distance(*p, shape.center) <= shape.radius * shape.radius &&
            std::all_of(planes.begin(), planes.end(),
                        [&](const Plane& plane) { return distance(*p, plane) >= 0; })) {
            return true;
        }
    }
    return false;
}

Q smallest_squared_radius(const std::vector<Point>& points) {
    Q best = -1;
    for (std::size_t first = 0; first < points.size(); ++first) {
        const Point& a = points[first];
        Planes bisectors;
        for (std::size_t i = 0; i < first; ++i) {
            bisectors.push_back({plus(points[i], -1, a), (dot(a, a) - dot(points[i], points[i])) / 2});
        }
        for (unsigned subset = 0; subset < 1U << first; ++subset) {
            if (const auto center =
                    std::popcount(subset) <= 3 ? project(a, bisectors, subset) : std::nullopt) {
                Q most = 0;
                for (const Point& p : points) {
                    most = std::max(most, squared_distance(p, *center));
                }
                best = best < 0 ? most : std::min(best, most);
            }
        }
    }
    return best;
}

} // namespace exact_view
