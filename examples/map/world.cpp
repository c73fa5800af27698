#include "world.hpp"

#include <cmath>
#include <numbers>

namespace map {

Ring blob(const glm::dvec2& centre, double radius, double roughness, int seed) {
    constexpr int corners = 360;
    Ring ring;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        double reach = 1;
        for (const int waves : {2, 3, 5, 8, 13, 21, 34}) {
            reach += roughness * std::sin(waves * angle + seed * waves * waves) / std::pow(waves, 0.8);
        }
        ring.push_back(centre + radius * reach * glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    return ring;
}

World built_in_world() {
    const Shape mainland{
        {blob({30, 26}, 19, 0.26, 1), blob({29, 26}, 7.5, 0.2, 2), blob({29, 26}, 2.6, 0.2, 3)}};
    const Shape atoll{{blob({72, 36}, 11, 0.2, 4), blob({72, 36}, 5.5, 0.15, 5)}};
    const Shape east{{blob({76, 11}, 7, 0.4, 6)}};
    const Shape west{{blob({59, 8}, 4, 0.3, 7)}};
    return {{{"Mainland", {mainland}}, {"Atoll", {atoll}}, {"East & West <Isles>", {east, west}}}};
}

} // namespace map
