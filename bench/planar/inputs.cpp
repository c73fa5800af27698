#include "inputs.hpp"

#include "support/ratios.hpp"

#include <fstream>
#include <random>
#include <string>

namespace bench::planar {

bool has_countries() { return !std::string_view(HALFSPACE_TEST_DATA).empty(); }

const std::vector<Shape>& countries() {
    static const std::vector<Shape> all = [] {
        std::ifstream file(HALFSPACE_TEST_DATA "/countries-50m.txt");
        std::vector<Shape> shapes;
        std::string word;
        for (std::size_t count = 0; file >> word >> count && std::getline(file, word);) {
            shapes.emplace_back().rings.resize(count);
            for (Ring& ring : shapes.back().rings) {
                file >> count;
                ring.resize(count);
                for (glm::dvec2& p : ring) {
                    file >> p.x >> p.y;
                }
            }
        }
        require(file.eof() && !shapes.empty(), "countries-50m.txt could not be read");
        return shapes;
    }();
    return all;
}

Shape world(const glm::dvec2& offset) {
    Shape shape;
    for (const Shape& country : countries()) {
        for (const Ring& ring : country.rings) {
            for (glm::dvec2& p : shape.rings.emplace_back(ring)) {
                p += offset;
            }
        }
    }
    return shape;
}

Shape random_polygon(std::size_t corners, unsigned seed) {
    std::mt19937 engine(seed);
    Shape shape{{Ring(corners)}};
    for (glm::dvec2& p : shape.rings[0]) {
        p.x = static_cast<double>(engine()) * 800 * 0x1p-32;
        p.y = static_cast<double>(engine()) * 600 * 0x1p-32;
    }
    return shape;
}

Shape squares(int count, double offset) {
    Shape shape;
    for (int row = 0; row < count; ++row) {
        for (int column = 0; column < count; ++column) {
            const double x = 30 * column + offset;
            const double y = 30 * row + offset;
            shape.rings.push_back({{x, y}, {x + 20, y}, {x + 20, y + 20}, {x, y + 20}});
        }
    }
    return shape;
}

Shape comb(int teeth) {
    Shape shape{{{{-1, -1}, {teeth, -1}}}};
    for (int i = teeth; i > 0; --i) {
        shape.rings[0].emplace_back(i, 0);
        shape.rings[0].emplace_back(i + teeth, teeth);
    }
    return shape;
}

std::size_t count_vertices(const Shape& shape) {
    std::size_t count = 0;
    for (const Ring& ring : shape.rings) {
        count += ring.size();
    }
    return count;
}

} // namespace bench::planar
