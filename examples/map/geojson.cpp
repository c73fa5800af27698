#include "world.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace map {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(const std::string& where, const std::string& why) {
    throw std::runtime_error((where.empty() ? "the top level" : where) + " " + why);
}

/// Null if there is none.
const Json& member(const Json& object, const char* key) {
    static const Json none;
    const auto found = object.find(key);
    return found == object.end() ? none : *found;
}

/// Calls f(element, where it is).
template <class F>
void for_each_element(const Json& array, const std::string& where, F&& f) {
    if (!array.is_array()) {
        refuse(where, "must be an array");
    }
    for (std::size_t i = 0; i < array.size(); ++i) {
        f(array[i], where + "/" + std::to_string(i));
    }
}

Shape read_polygon(const Json& rings, const std::string& where) {
    Shape shape;
    for_each_element(rings, where, [&](const Json& points, const std::string& ring) {
        shape.rings.emplace_back();
        for_each_element(points, ring, [&](const Json& p, const std::string& point) {
            if (!p.is_array() || p.size() < 2 || !p[0].is_number() || !p[1].is_number()) {
                refuse(point, "must be a position: two or more numbers, without quotes");
            }
            shape.rings.back().emplace_back(p[0].get<double>(), p[1].get<double>());
        });
    });
    return shape;
}

std::string name_of(const Json& feature) {
    for (const char* key : {"name", "NAME", "Name", "ADMIN"}) {
        const Json& name = member(member(feature, "properties"), key);
        if (name.is_string() || name.is_number()) {
            return name.is_string() ? name.get<std::string>() : name.dump();
        }
    }
    return "";
}

/// Polygons go to the last country.
void read_object(const Json& object, const std::string& where, int depth, World& world) {
    const Json& type = member(object, "type");
    const auto read_all = [&](const char* key) {
        for_each_element(
            member(object, key), where + "/" + key,
            [&](const Json& part, const std::string& place) { read_object(part, place, depth + 1, world); });
    };
    const auto add = [&](const Json& rings, const std::string& place) {
        world.countries.back().polygons.push_back(read_polygon(rings, place));
    };
    if (depth > 32) {
        refuse(where, "is nested more than 32 deep");
    } else if (type == "FeatureCollection") {
        read_all("features");
    } else if (type == "GeometryCollection") {
        read_all("geometries");
    } else if (type == "Feature") {
        if (!object.contains("geometry")) {
            refuse(where, "has no \"geometry\"");
        }
        world.countries.push_back({name_of(object), {}});
        if (const Json& geometry = member(object, "geometry"); !geometry.is_null()) {
            read_object(geometry, where + "/geometry", depth + 1, world);
        }
    } else if (type == "Polygon") {
        add(member(object, "coordinates"), where + "/coordinates");
    } else if (type == "MultiPolygon") {
        for_each_element(member(object, "coordinates"), where + "/coordinates", add);
    } else if (type == "Point" || type == "MultiPoint" || type == "LineString" || type == "MultiLineString") {
        ++world.skipped;
    } else {
        refuse(where, "must be an object with a GeoJSON \"type\", such as \"Feature\" or \"Polygon\"");
    }
}

} // namespace

World read_geojson(const std::filesystem::path& path) {
    try {
        std::ifstream file(path, std::ios::binary);
        if (!file || std::filesystem::is_directory(path)) {
            throw std::runtime_error("cannot be opened as a file");
        }
        if (const int first = file.peek(); first == 0xFF || first == 0xFE || first == 0) {
            throw std::runtime_error("looks like UTF-16 or UTF-32; save it as UTF-8, as GeoJSON requires");
        }
        // The first country takes a geometry that is in no feature.
        World world{{{}}};
        read_object(Json::parse(file, nullptr, true, true), "", 0, world);
        std::erase_if(world.countries, [](const Country& country) { return country.polygons.empty(); });
        return world;
    } catch (const std::exception& error) {
        throw std::runtime_error(path.string() + ": " + error.what());
    }
}

} // namespace map
