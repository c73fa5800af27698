#include "rooms.hpp"

#include <halfspace/core/region.hpp>

namespace portals {
namespace {

constexpr std::size_t columns = 4;
constexpr std::size_t rows = 3;
constexpr float side = 6;

/// A door in the wall between two rooms, whose middle is `along` from the wall's start.
void add_door(Building& building, std::size_t first, std::size_t second, float along) {
    const glm::vec3 corner = building.rooms[second].box.lo;
    const glm::vec2 way = second == first + 1 ? glm::vec2(0, 1) : glm::vec2(1, 0);
    const glm::vec2 a = glm::vec2(corner.x, corner.z) + way * (along - 0.9F);
    const glm::vec2 b = a + way * 1.8F;
    const auto portal =
        hs::Portal<float>::from_polygon({{a.x, 0, a.y}, {b.x, 0, b.y}, {b.x, 2.2F, b.y}, {a.x, 2.2F, a.y}});
    building.rooms[first].doors.push_back(building.doors.size());
    building.rooms[second].doors.push_back(building.doors.size());
    building.doors.push_back({a, b, {first, second}, *portal});
}

void visit(const Building& building, std::size_t room, const Frustum& frustum, std::vector<bool>& on_path,
           std::vector<Visit>& visits) {
    visits.push_back({room, frustum});
    // No line of sight enters a convex room twice. This also stops an eye that stands in a doorway,
    // and so sees through it both ways, from going back and forth.
    on_path[room] = true;
    for (const std::size_t index : building.rooms[room].doors) {
        const Door& door = building.doors[index];
        const std::size_t next = door.rooms[door.rooms[0] == room ? 1 : 0];
        if (on_path[next]) {
            continue;
        }
        if (const std::optional<Frustum> narrowed = hs::narrow(frustum, door.portal)) {
            visit(building, next, *narrowed, on_path, visits);
        }
    }
    on_path[room] = false;
}

} // namespace

Building make_building() {
    Building building;
    for (std::size_t i = 0; i < columns * rows; ++i) {
        const glm::vec3 corner = side * glm::vec3(i % columns, 0, i / columns);
        Room& room = building.rooms.emplace_back();
        room.box = {corner, corner + glm::vec3(side, 3, side)};
        for (std::size_t k = 0; k < 5; ++k) {
            const auto turn = static_cast<float>(5 * i + k) * 2.4F;
            const float reach = 1 + 0.35F * static_cast<float>(k);
            room.furniture.push_back(
                {corner + glm::vec3(3 + reach * std::cos(turn), 1.4F, 3 + reach * std::sin(turn)), 0.3F});
        }
    }
    struct Opening {
        std::size_t first, second;
        float along;
    };
    for (const Opening& o : {Opening{0, 1, 4.5F},
                             {1, 2, 3},
                             {2, 3, 1.5F},
                             {4, 5, 3},
                             {5, 6, 2.5F},
                             {6, 7, 3},
                             {8, 9, 3},
                             {10, 11, 2},
                             {0, 4, 2},
                             {1, 5, 4.5F},
                             {2, 6, 2},
                             {4, 8, 4},
                             {5, 9, 4.5F},
                             {6, 10, 4},
                             {7, 11, 4}}) {
        add_door(building, o.first, o.second, o.along);
    }
    return building;
}

std::vector<Visit> visible_rooms(const Building& building, glm::vec3 eye, const Frustum& frustum) {
    std::vector<Visit> visits;
    std::vector<bool> on_path(building.rooms.size());
    for (std::size_t room = 0; room < building.rooms.size() && visits.empty(); ++room) {
        if (hs::clip(eye, building.rooms[room].box)) {
            visit(building, room, frustum, on_path, visits);
        }
    }
    return visits;
}

} // namespace portals
