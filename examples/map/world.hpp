// The map that the example cuts.
#pragma once

#include <halfspace/core/result.hpp>
#include <halfspace/planar/shape.hpp>

#include <filesystem>
#include <stdexcept>
#include <string>

namespace map {

namespace hs = halfspace;
using Ring = hs::Polygon<glm::dvec2>;
using Shape = hs::Shape<glm::dvec2>;

struct Country {
    std::string name;
    /// Each filled by the even-odd rule. Their rings may cross, as real data's do.
    std::vector<Shape> polygons;
};

struct World {
    std::vector<Country> countries;
    /// Points and lines, which have no area to cut.
    std::size_t skipped = 0;
};

/// Islands with lakes, and an island in a lake.
World built_in_world();

/// Throws std::runtime_error with the place and the cause.
World read_geojson(const std::filesystem::path& path);

/// A wavy ring.
Ring blob(const glm::dvec2& centre, double radius, double roughness, int seed);

template <class T>
T value_or_throw(hs::Result<T> result) {
    if (!result) {
        throw std::runtime_error(hs::describe(result.error()));
    }
    return *std::move(result);
}

} // namespace map
