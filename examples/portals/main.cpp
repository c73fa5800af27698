// Walks through a building, and draws a floor plan of what the camera sees from each stop.
// Usage: halfspace_portals [FOLDER]
#include "rooms.hpp"

#include <common/image.hpp>

#include <halfspace/view/cull/intersects.hpp>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <fstream>
#include <iostream>
#include <set>

namespace portals {
namespace {

constexpr float eye_height = 1.6F;

struct Stop {
    glm::vec2 place, facing;
    const char* caption;
};

constexpr std::array<Stop, 4> walk{{{{1, 9.5F}, {1, -0.05F}, "Down a row of doors"},
                                    {{5.9F, 9.2F}, {1, 0}, "The door is nearer than the near plane"},
                                    {{12, 8.5F}, {1, 0.25F}, "Exactly in the doorway"},
                                    {{16.5F, 10.5F}, {-1, -1.1F}, "Looking back"}}};

void draw_line(std::ostream& svg, glm::vec2 a, glm::vec2 b, const char* style) {
    svg << "<path d='M" << a.x << ' ' << a.y << 'L' << b.x << ' ' << b.y << "' " << style << "/>\n";
}

void draw_polygon(std::ostream& svg, std::span<const glm::vec3> corners, const char* style) {
    svg << "<polygon points='";
    for (const glm::vec3& corner : corners) {
        svg << corner.x << ',' << corner.z << ' ';
    }
    svg << "' " << style << "/>\n";
}

std::array<glm::vec3, 4> plan_of(const Room& room) {
    const auto& [lo, hi] = room.box;
    return {{{lo.x, eye_height, lo.z},
             {hi.x, eye_height, lo.z},
             {hi.x, eye_height, hi.z},
             {lo.x, eye_height, hi.z}}};
}

/// Returns how many pieces of furniture are in view.
std::size_t draw_view(std::ostream& svg, const Building& building, const std::vector<Visit>& visits) {
    std::set<const hs::Sphere<3, float>*> seen;
    for (const Visit& visit : visits) {
        draw_polygon(svg, plan_of(building.rooms[visit.room]), "fill='#dcecfa'");
    }
    for (const Visit& visit : visits) {
        const Room& room = building.rooms[visit.room];
        // A narrowed frustum is a region like any other: it clips the plan and culls the furniture.
        draw_polygon(svg, hs::clip(plan_of(room), visit.frustum), "fill='#ffcf70'");
        for (const hs::Sphere<3, float>& piece : room.furniture) {
            if (hs::intersects(piece, visit.frustum)) {
                seen.insert(&piece);
            }
        }
    }
    for (const Room& room : building.rooms) {
        draw_polygon(svg, plan_of(room), "fill='none' stroke='#1c2230' stroke-width='0.14'");
        for (const hs::Sphere<3, float>& piece : room.furniture) {
            svg << "<circle cx='" << piece.center.x << "' cy='" << piece.center.z << "' r='" << piece.radius
                << "' fill='" << (seen.contains(&piece) ? "#1668b3" : "#c4c7cc") << "'/>\n";
        }
    }
    for (const Door& door : building.doors) {
        draw_line(svg, door.from, door.to, "stroke='#fff' stroke-width='0.18'");
    }
    return seen.size();
}

void draw_walk(std::ostream& svg) {
    const Building building = make_building();
    svg << "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 51 44' width='1020' height='880' "
           "font-family='sans-serif' font-size='0.85'>\n<rect width='51' height='44' fill='#fafaf8'/>\n"
           "<text x='1' y='43'>Pale blue rooms were visited. Yellow is in view at eye height. "
           "Dark blue furniture is drawn, and grey is culled.</text>\n";
    for (std::size_t i = 0; i < walk.size(); ++i) {
        const Stop& stop = walk[i];
        const glm::vec3 eye(stop.place.x, eye_height, stop.place.y);
        const glm::mat4 camera =
            glm::perspectiveRH_NO(1.0F, 16.0F / 9, 0.3F, 50.0F) *
            glm::lookAtRH(eye, eye + glm::vec3(stop.facing.x, 0, stop.facing.y), {0, 1, 0});
        const std::vector<Visit> visits =
            visible_rooms(building, eye, *Frustum::from_matrix(camera, hs::ClipSpace<float>::opengl()));

        svg << "<g transform='translate(" << 1 + 25 * (i % 2) << ' ' << 2 + 21 * (i / 2)
            << ")'>\n<text y='-0.5'>" << stop.caption << "</text>\n";
        const std::size_t pieces = draw_view(svg, building, visits);
        draw_line(svg, stop.place, stop.place, "stroke='#c8302a' stroke-width='0.5' stroke-linecap='round'");
        svg << "</g>\n";

        std::cout << stop.caption << ": rooms";
        for (const Visit& visit : visits) {
            std::cout << ' ' << visit.room;
        }
        std::cout << "; " << pieces << " pieces of furniture\n";
    }
    svg << "</svg>\n";
}

} // namespace
} // namespace portals

int main(int argc, char** argv) try {
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    example::make_folder(folder);
    std::ofstream svg(folder / "portals.svg");
    portals::draw_walk(svg);
    if (!svg.flush()) {
        throw std::runtime_error("cannot write " + (folder / "portals.svg").string());
    }
    std::cout << "wrote " << (folder / "portals.svg").string() << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << "halfspace_portals: " << error.what() << '\n';
    return 1;
}
