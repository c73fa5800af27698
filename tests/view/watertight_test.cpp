// Neighbours cut their shared edge at the same bits, and so leave no pixel uncovered.
#include "support/bits.hpp"
#include "support/catch.hpp"
#include "support/subject.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/mat4x4.hpp>

#include <algorithm>

namespace watertight_test {
using namespace support;

Samples without_flat(Samples samples) {
    for (Sample& sample : samples) {
        sample[slot::flat] = 0;
    }
    return samples;
}

/// The edge of `polygon` must be `segment`. The mark is a smooth member that is zero on that edge alone.
std::string edge_fault(const Samples& polygon, const Samples& segment, bool marked, bool may_merge) {
    for (const Sample& end : segment) {
        const auto here = [&](const Sample& vertex) { return same_position(vertex, end); };
        const auto equal = [&](const Sample& vertex) { return same_bits(vertex, end); };
        if (!polygon.empty() && std::none_of(polygon.begin(), polygon.end(), here)) {
            return "an end of the edge is not a corner";
        }
        if (!may_merge && std::none_of(polygon.begin(), polygon.end(), equal)) {
            return "an end of the edge has other members";
        }
    }
    for (const Sample& vertex : polygon) {
        const auto here = [&](const Sample& end) { return same_position(vertex, end); };
        const auto equal = [&](const Sample& end) { return same_bits(vertex, end); };
        const bool merged = segment.size() == 2 && same_position(segment[0], segment[1]) && here(segment[0]);
        if (marked && vertex[slot::smooth] == 0 && !segment.empty() && !merged &&
            std::none_of(segment.begin(), segment.end(), equal)) {
            return "the edge has a corner that the segment lacks";
        }
    }
    return {};
}

/// Such a corner can be so near a boundary that t underflows, and a cut on another edge loses its mark.
bool spans_the_range(const Sample& vertex) {
    const auto p = std::span(vertex).first(slot::smooth);
    const double most = std::max({std::abs(p[0]), std::abs(p[1]), std::abs(p[2]), std::abs(p[3])});
    return std::any_of(p.begin(), p.end(), [&](double x) { return x != 0 && std::abs(x) < 0x1p-100 * most; });
}

void check_shared_edge(Subject& subject, Generator& generator, Style style) {
    Samples v = generator.vertices(8);
    const bool marked = subject.format.has(slot::smooth) && style != Style::wild && !spans_the_range(v[0]) &&
                        !spans_the_range(v[1]);
    for (std::size_t i = 0; i < v.size(); ++i) {
        v[i][slot::smooth] = marked ? static_cast<double>(i >= 2) : v[i][slot::smooth];
        v[i][slot::cull] = 0;
    }
    INFO("edge" << to_text({v[0], v[1]}));
    std::vector<Samples> segments = clip_everywhere(subject, {{v[0], v[1]}, {v[1], v[0]}});
    std::reverse(segments[1].begin(), segments[1].end());
    const Samples segment = without_flat(segments[0]);
    REQUIRE(same_bits(segment, without_flat(segments[1])));

    // The edge in each place of a triangle, either way round, with a third corner of its own.
    std::vector<Samples> triangles;
    for (std::size_t i = 0; i < 6; ++i) {
        Samples& triangle = triangles.emplace_back(Samples{v[i % 2], v[1 - i % 2], v[2 + i]});
        std::rotate(triangle.begin(), triangle.begin() + static_cast<int>(i / 2), triangle.end());
    }
    const std::vector<Samples> polygons = clip_everywhere(subject, triangles);
    const Region& region = generator.region();
    const bool may_merge = style != Style::ordinary || !region.clips_near || !region.clips_far || region.band;
    // A box has a routine of its own for segments, so there one polygon's edge stands in.
    const bool box = region.kind == Region::Kind::box;
    Samples edge = box ? without_flat(polygons[generator.random().below(6)]) : segment;
    std::erase_if(edge, [&](const Sample& vertex) { return box && (!marked || vertex[slot::smooth] != 0); });
    for (std::size_t i = 0; i < polygons.size(); ++i) {
        const std::string fault = edge_fault(without_flat(polygons[i]), edge, marked && !box, may_merge);
        if (!fault.empty()) {
            FAIL(fault << "\ninput" << to_text(triangles[i]) << "\noutput" << to_text(polygons[i]) << "\nedge"
                       << to_text(edge));
        }
    }
}

TEST_CASE("Watertight: every primitive that has an edge cuts it at the same bits", "[guarantee]") {
    for_each_case(31, 8, [](Subject& subject, Generator& generator, Style style) {
        for (int i = 0; i < 4; ++i) {
            check_shared_edge(subject, generator, style);
        }
    });
}

TEST_CASE("Watertight: a plane and its negation cut at the same bits", "[guarantee]") {
    std::size_t compared = 0;
    for_each_case(32, 20, [&](Subject& subject, Generator& generator, Style) {
        Region region = generator.region();
        if (region.kind != Region::Kind::planes) {
            return;
        }
        region.planes.resize(1);
        subject.use(region);
        std::vector<Samples> segments;
        for (int i = 0; i < 40; ++i) {
            const Samples ends = generator.vertices(2);
            if (subject.outcode(ends[0]) == 0 && subject.outcode(ends[1]) != 0) {
                segments.push_back(without_flat(ends));
            }
        }
        const std::vector<Samples> front = clip_everywhere(subject, segments);
        std::transform(region.planes[0].begin(), region.planes[0].end(), region.planes[0].begin(),
                       std::negate());
        subject.use(region);
        const std::vector<Samples> back = clip_everywhere(subject, segments);
        for (std::size_t i = 0; i < segments.size(); ++i, ++compared) {
            INFO(to_text(segments[i]));
            REQUIRE(same_bits(front[i].at(1), back[i].at(0)));
        }
    });
    CHECK(compared > 300);
}

/// A lumpy ball of triangles around the origin, closed because its poles and seam share indices.
Draw closed_mesh(Random& random) {
    constexpr std::uint32_t rings = 7;
    constexpr std::uint32_t sectors = 11;
    Draw mesh{{{0, 2, 0, 1}, {0, -2, 0, 1}}, Indexing::narrow};
    const auto index = [](std::uint32_t ring, std::uint32_t sector) {
        return ring % rings == 0 ? ring / rings : 2 + (ring - 1) * sectors + sector % sectors;
    };
    for (std::uint32_t r = 0; r < rings; ++r) {
        for (std::uint32_t s = 0; s < sectors; ++s) {
            const double down = 3.141592653589793 * r / rings;
            const double around = 6.283185307179586 * s / sectors;
            const double radius = random.uniform(1.5, 4);
            if (r > 0) {
                mesh.vertices.push_back({radius * std::sin(down) * std::cos(around), radius * std::cos(down),
                                         radius * std::sin(down) * std::sin(around), 1});
            }
            mesh.indices.insert(mesh.indices.end(), {index(r, s), index(r + 1, s), index(r + 1, s + 1),
                                                     index(r, s), index(r + 1, s + 1), index(r, s + 1)});
        }
    }
    return mesh;
}

constexpr std::int64_t pixels = 32;
/// Finer than a float, so that the rasterizer's rounding closes no crack.
constexpr std::int64_t steps = 1 << 22;

struct Point {
    std::int64_t x, y;
};

/// 1 if q is left of the way from a to b and -1 if right, with ties broken as by the top-left rule.
int side_of(const Point& a, const Point& b, const Point& q) {
    const std::int64_t area = (b.x - a.x) * (q.y - a.y) - (b.y - a.y) * (q.x - a.x);
    const std::int64_t tie = a.y != b.y ? a.y - b.y : b.x - a.x;
    const std::int64_t side = area != 0 ? area : tie;
    return (side > 0 ? 1 : 0) - (side < 0 ? 1 : 0);
}

/// For each pixel, the triangles that face one way less those that face the other. The outermost samples
/// are one step inside the viewport's border.
std::vector<int> coverage(const Samples& corners) {
    const auto snap = [](const Sample& v) {
        return Point{std::llround((v[0] / v[3] + 1) / 2 * pixels * steps),
                     std::llround((v[1] / v[3] + 1) / 2 * pixels * steps)};
    };
    const auto sample = [](std::int64_t at) {
        return std::clamp<std::int64_t>(at * steps, 1, pixels * steps - 1);
    };
    const auto pixel = [](std::int64_t at) { return std::clamp<std::int64_t>(at / steps, 0, pixels); };
    std::vector<int> image((pixels + 1) * (pixels + 1));
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        const Point a = snap(corners[i]);
        const Point b = snap(corners[i + 1]);
        const Point c = snap(corners[i + 2]);
        const auto [left, right] = std::minmax({pixel(a.x), pixel(b.x), pixel(c.x)});
        const auto [bottom, top] = std::minmax({pixel(a.y), pixel(b.y), pixel(c.y)});
        for (std::int64_t y = bottom; y <= top + 1 && y <= pixels; ++y) {
            for (std::int64_t x = left; x <= right + 1 && x <= pixels; ++x) {
                const Point q{sample(x), sample(y)};
                image[static_cast<std::size_t>(y * (pixels + 1) + x)] +=
                    (side_of(a, b, q) + side_of(b, c, q) + side_of(c, a, q)) / 3;
            }
        }
    }
    return image;
}

TEST_CASE("Watertight: a closed mesh seen from inside covers every pixel once", "[guarantee][view]") {
    Random random(33);
    const Draw mesh = closed_mesh(random);
    for (int frame = 0; frame < 96; ++frame) {
        Region region;
        region.clips_near = region.clips_far = frame % 3 != 1;
        region.band = frame % 3 == 2 ? std::optional(Rectangle{{-2.5, -1.25}, {1.75, 3}}) : std::nullopt;
        Subject& subject =
            subject_for({4, frame % 4 != 0, frame % 4 != 0 ? Members::position : Members::all}, region);

        const double time = 0.21 * frame;
        const glm::dvec3 eye(0.6 * std::sin(time), 0.5 * std::sin(1.7 * time), 0.6 * std::cos(0.6 * time));
        const glm::dvec3 ahead(std::cos(0.9 * time), 2 * std::sin(0.4 * time), std::sin(0.9 * time));
        const glm::dmat4 camera = glm::perspectiveRH_NO(random.uniform(0.3, 2.8), 1.0, 0.01, 100.0) *
                                  glm::lookAtRH(eye, eye + ahead, glm::dvec3(0, 1, 0));
        Draw draw = mesh;
        for (Sample& vertex : draw.vertices) {
            const glm::dvec4 p = camera * glm::dvec4(vertex[0], vertex[1], vertex[2], 1);
            vertex = {p.x, p.y, p.z, p.w};
        }
        const std::vector<hs::Isa> isas = supported_isas();
        const hs::Isa isa = isas[static_cast<std::size_t>(frame / 12) % isas.size()];
        const Drawn drawn = subject.draw(draw, isa);
        const std::vector<int> image = coverage(drawn.corners);
        INFO("frame " << frame << ", " << hs::describe(isa));
        REQUIRE(drawn.counts.cut > 0);
        REQUIRE(std::abs(image[0]) == 1);
        REQUIRE(std::count(image.begin(), image.end(), image[0]) == std::ssize(image));
    }
}

} // namespace watertight_test
