// Booleans and tiles beside Clipper 6 and GEOS, and their growth with size.
#include "mean_ratio.hpp"
#include "peers.hpp"

#include <halfspace/planar/clip.hpp>
#include <halfspace/planar/measures.hpp>
#include <halfspace/planar/triangulate.hpp>

#include <cstdio>

namespace bench::planar {
namespace {

Shape resolved(const Shape& shape, hs::FillRule rule) { return hs::resolve(shape, rule).value(); }

double area_of(const Problem& problem) {
    return hs::signed_area(hs::boolean(problem.op, problem.subject, problem.clip, problem.rule).value());
}

/// As the peers work: from nothing, to a result that is then freed.
Work overlay(const Problem& problem, std::size_t items = 1) {
    return {[problem] {
                require(hs::boolean(problem.op, problem.subject, problem.clip, problem.rule).has_value(),
                        "boolean failed");
            },
            items};
}

Work warm_overlay(const Problem& problem) {
    return {[problem, overlay = hs::Overlay<glm::dvec2>(), out = Shape()]() mutable {
        require(overlay.boolean(problem.op, problem.subject, problem.clip, problem.rule, out).has_value(),
                "boolean failed");
    }};
}

/// What GEOS can take: each operand resolved, or for a union each country.
Problem made_valid(Problem problem) {
    if (problem.op != hs::Op::unite) {
        return {problem.op, problem.rule, resolved(problem.subject, problem.rule),
                resolved(problem.clip, problem.rule)};
    }
    problem.subject = {};
    for (const Shape& country : countries()) {
        const Shape valid = resolved(country, problem.rule);
        const auto first = static_cast<std::uint32_t>(problem.subject.rings.size());
        for (std::size_t i = 0; i < valid.rings.size(); ++i) {
            problem.subject.rings.push_back(valid.rings[i]);
            problem.subject.outer.push_back(first + valid.outer[i]);
        }
    }
    return problem;
}

struct Contest {
    const char* title;
    /// How much faster Clipper2 2.0.1 is than Clipper 6 on the problem.
    double clipper2;
    Problem (*make)();
    /// Not where resolving the operands for it would do half of the work.
    bool with_geos;
};

/// The last two need no data.
constexpr std::array<Contest, MeanRatio::count> contests{{
    {"countries_union", 7.9,
     [] {
         return Problem{hs::Op::unite, hs::FillRule::non_zero, world(), {}};
     },
     true},
    {"countries_moved", 14.4,
     [] {
         return Problem{hs::Op::intersect, hs::FillRule::even_odd, world(), world({0.5, 0.3})};
     },
     true},
    {"random_1000_gons", 1.6,
     [] {
         return Problem{hs::Op::intersect, hs::FillRule::non_zero, random_polygon(1000, 1),
                        random_polygon(1000, 2)};
     },
     false},
    {"squares", 1.5,
     [] {
         return Problem{hs::Op::exclusive_or, hs::FillRule::even_odd, squares(128, 0), squares(127, 15)};
     },
     true},
}};

void add_overlay(std::size_t i) {
    static MeanRatio mean;
    const Contest& contest = contests.at(i);
    const auto make = contest.make;
    const std::string name = std::string("planar/") + contest.title;
    add_case(name, [make, i] { return mean.ours(i, overlay(make())); });
    add_case(name + "/Clipper 6", [make, i] {
        return mean.theirs(i, clipper_overlay(make(), area_of(make())), contests.at(i).clipper2);
    });
    compare(name, {name + "/Clipper 6"}, contest.clipper2);
    add_case(name + "_warm", [make] { return warm_overlay(make()); });
    compare(name + "_warm", {name});
    if (contest.with_geos) {
        add_case(name + "_valid", [make] { return overlay(made_valid(make())); });
        add_case(name + "/GEOS",
                 [make] { return geos_overlay(made_valid(make()), area_of(made_valid(make()))); });
        compare(name + "_valid", {name + "/GEOS"});
    }
}

Work tiles(const std::vector<Shape>& shapes, const hs::TileGrid<double>& grid, std::size_t items = 1) {
    double whole = 0;
    double sum = 0;
    for (const Shape& shape : shapes) {
        whole += hs::signed_area(shape);
        for (const hs::Tile<glm::dvec2>& tile : hs::tiles(shape, grid).value()) {
            sum += hs::signed_area(tile.shape);
        }
    }
    require(std::abs(sum - whole) < 1e-9 * whole, "the tiles' areas do not add up");
    return {[shapes, grid] {
                for (const Shape& shape : shapes) {
                    require(hs::tiles(shape, grid).has_value(), "tiles failed");
                }
            },
            items};
}

Work warm_tiles(const std::vector<Shape>& shapes, const hs::TileGrid<double>& grid) {
    return {[shapes, grid, clipper = hs::ShapeClipper<glm::dvec2>()]() mutable {
        const auto use = [](auto, auto, const Shape& tile) {
            require(!tile.rings.empty(), "a tile is empty");
        };
        for (const Shape& shape : shapes) {
            require(clipper.tiles(shape, grid, use).has_value(), "tiles failed");
        }
    }};
}

/// Neither library's box clipping takes the rings that cross themselves at the date line.
std::vector<Shape> valid_countries(bool by_polygon) {
    std::vector<Shape> shapes;
    for (const Shape& country : countries()) {
        const Shape valid = resolved(country, hs::FillRule::even_odd);
        for (std::uint32_t i = 0; i < valid.rings.size(); ++i) {
            shapes.resize(shapes.size() + (i == 0 || (by_polygon && valid.outer[i] == i) ? 1 : 0));
            shapes.back().rings.push_back(valid.rings[i]);
            shapes.back().outer.push_back(by_polygon ? 0 : valid.outer[i]);
        }
    }
    return shapes;
}

/// Given a polygon at a time, GEOS is spared the tiles that only the rest of a country reaches.
void add_tiles(const std::string& name, bool by_polygon) {
    static constexpr hs::TileGrid<double> grid{{{-180, -90}, {180, 90}}, 32, 16};
    add_case(name, [=] { return tiles(valid_countries(by_polygon), grid); });
    add_case(name + "/GEOSClipByRect", [=] {
        std::vector<std::array<double, 4>> boxes;
        for (std::uint32_t i = 0; i < grid.columns * grid.rows; ++i) {
            const auto [lo, hi] = grid.box(i / grid.rows, i % grid.rows);
            boxes.push_back({lo.x, lo.y, hi.x, hi.y});
        }
        const std::vector<Shape> shapes = valid_countries(by_polygon);
        double area = 0;
        for (const Shape& shape : shapes) {
            area += hs::signed_area(shape);
        }
        return geos_tiles(shapes, boxes, area);
    });
    compare(name, {name + "/GEOSClipByRect"}, 5);
    add_case(name + "_warm", [=] { return warm_tiles(valid_countries(by_polygon), grid); });
    compare(name + "_warm", {name + "/GEOSClipByRect"});
}

/// The time for an edge at ten times the size, over that at the size given.
void add_growth(const std::string& title, int size, Work (*make)(int)) {
    const std::string name = "planar/growth/" + title;
    add_case(name, [=] { return make(10 * size); });
    add_case(name + "/a tenth", [=] { return make(size); });
    compare(name, {name + "/a tenth"}, 0, Measure::time);
}

void add_growths() {
    add_growth("squares", 1'000, [](int count) {
        const auto side = static_cast<int>(std::sqrt(count));
        const Problem problem{hs::Op::exclusive_or, hs::FillRule::even_odd, squares(side, 0),
                              squares(side, 15)};
        return overlay(problem, 2 * count_vertices(problem.subject));
    });
    add_growth("comb", 4'000, [](int teeth) {
        const Shape band{{{{0, 0.3 * teeth}, {3 * teeth, 0.4 * teeth}, {0, 0.5 * teeth}}}};
        return overlay({hs::Op::subtract, hs::FillRule::even_odd, comb(teeth), band},
                       count_vertices(comb(teeth)));
    });
    add_growth("comb_tiles", 2'000, [](int teeth) {
        return tiles({comb(teeth)}, {{{-1, -1}, {2 * teeth, teeth}}, 3, 3}, count_vertices(comb(teeth)));
    });
    add_growth("comb_triangles", 4'000, [](int teeth) {
        return Work{
            [shape = comb(teeth), cutter = hs::Triangulator(), out = std::vector<std::uint32_t>()]() mutable {
                require(cutter.triangulate(shape, out) && out.size() == 3 * (count_vertices(shape) - 2),
                        "the number of triangles");
            },
            count_vertices(comb(teeth))};
    });
}

const Suite suite([] {
    for (std::size_t i = has_countries() ? 0 : 2; i < contests.size(); ++i) {
        add_overlay(i);
    }
    if (has_countries()) {
        add_tiles("planar/tiles_by_country", false);
        add_tiles("planar/tiles_by_polygon", true);
    } else {
        std::fputs("skipped: planar/countries_* and planar/tiles_*, as HALFSPACE_TEST_DATA names no folder\n",
                   stderr);
    }
    add_growths();
});

} // namespace
} // namespace bench::planar
