// Rooms joined by doors, and the search for those that a camera can see.
#pragma once

#include <halfspace/view/cull/portal.hpp>

#include <vector>

namespace hs = halfspace;

namespace portals {

using Frustum = hs::Frustum<float>;

struct Door {
    /// Its ends on the floor plan, in x and z.
    glm::vec2 from, to;
    std::array<std::size_t, 2> rooms;
    hs::Portal<float> portal;
};

struct Room {
    hs::Box<3, float> box;
    std::vector<std::size_t> doors;
    std::vector<hs::Sphere<3, float>> furniture;
};

struct Building {
    std::vector<Room> rooms;
    std::vector<Door> doors;
};

/// One way in which a room is seen. A room can be seen through several doors at once.
struct Visit {
    std::size_t room;
    Frustum frustum;
};

/// Four rooms by three, each 6 wide and deep and 3 high.
[[nodiscard]] Building make_building();

/// Empty if `eye` is in no room.
[[nodiscard]] std::vector<Visit> visible_rooms(const Building& building, glm::vec3 eye,
                                               const Frustum& frustum);

} // namespace portals
