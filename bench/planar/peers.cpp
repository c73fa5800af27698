#include "peers.hpp"

#include "geos.hpp"

#include <polyclipping/clipper.hpp>

#include <cmath>

namespace bench::planar {
namespace {

/// Keeps every coordinate within the range where Clipper needs no 128-bit products, which is its fastest.
constexpr double clipper_scale = 1e5;

ClipperLib::Paths to_clipper(const Shape& shape) {
    ClipperLib::Paths paths;
    for (const Ring& ring : shape.rings) {
        ClipperLib::Path& path = paths.emplace_back();
        for (const glm::dvec2& p : ring) {
            path.emplace_back(std::llround(p.x * clipper_scale), std::llround(p.y * clipper_scale));
        }
    }
    return paths;
}

void require_area(double found, double expected) {
    require(std::abs(found - expected) <= 1e-5 * expected, "a peer's area differs from ours");
}

} // namespace

Work clipper_overlay(const Problem& problem, double area) {
    using namespace ClipperLib;
    const ClipType op =
        std::array{ctIntersection, ctUnion, ctDifference, ctXor}.at(static_cast<std::size_t>(problem.op));
    const PolyFillType rule = problem.rule == hs::FillRule::even_odd ? pftEvenOdd : pftNonZero;
    const auto run = [=, subject = to_clipper(problem.subject), clip = to_clipper(problem.clip)] {
        Clipper clipper;
        clipper.AddPaths(subject, ptSubject, true);
        clipper.AddPaths(clip, ptClip, true);
        Paths result;
        clipper.Execute(op, result, rule, rule);
        return result;
    };
    double sum = 0;
    for (const Path& path : run()) {
        sum += Area(path);
    }
    require_area(sum / (clipper_scale * clipper_scale), area);
    return {run};
}

Work geos_overlay(const Problem& problem, double area) {
    const auto run = [op = problem.op, a = geos::from(problem.subject), b = geos::from(problem.clip)] {
        return op == hs::Op::unite ? geos::own(GEOSUnaryUnion(a.get())) : geos::overlay(op, a, b);
    };
    require_area(geos::area(run()), area);
    return {run};
}

Work geos_tiles(const std::vector<Shape>& shapes, const std::vector<std::array<double, 4>>& boxes,
                double area) {
    std::vector<std::pair<geos::Geometry, std::array<double, 4>>> jobs;
    for (const Shape& shape : shapes) {
        const geos::Geometry geometry = geos::from(shape);
        std::array<double, 4> e{};
        GEOSGeom_getXMin(geometry.get(), e.data());
        GEOSGeom_getYMin(geometry.get(), &e[1]);
        GEOSGeom_getXMax(geometry.get(), &e[2]);
        GEOSGeom_getYMax(geometry.get(), &e[3]);
        for (const std::array<double, 4>& box : boxes) {
            if (box[0] < e[2] && e[0] < box[2] && box[1] < e[3] && e[1] < box[3]) {
                jobs.emplace_back(geometry, box);
            }
        }
    }
    const auto cut = [](const auto& job) {
        const auto& [geometry, box] = job;
        return geos::own(GEOSClipByRect(geometry.get(), box[0], box[1], box[2], box[3]));
    };
    double sum = 0;
    for (const auto& job : jobs) {
        sum += geos::area(cut(job));
    }
    require_area(sum, area);
    return {[jobs, cut] {
        for (const auto& job : jobs) {
            cut(job);
        }
    }};
}

} // namespace bench::planar
