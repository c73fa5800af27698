// Capped slicing beside VTK and CGAL. Each has its own rows, so that a filter can leave the slow one out.
#include "peers.hpp"
#include "support/bunny.hpp"

namespace bench::solids {
namespace {

void add_rows(const std::string& mesh, std::size_t planes, const std::function<Solid()>& load) {
    for (const auto& peer : {std::pair{"VTK", &vtk_halves}, std::pair{"CGAL", &cgal_halves}}) {
        const std::string name = std::string("solid/slice beside ") + peer.first + "/" + mesh;
        add_case(name, [=] { return slice_halves(load(), planes); });
        add_case(name + "/" + peer.first, [=] { return peer.second(load(), planes); });
        compare(name, {name + "/" + peer.first}, 10);
    }
}

const Suite peers_suite([] {
    add_rows("bunny", 3, [] { return audit::positions(bunny()); });
    for (const std::string name : {"armadillo", "fandisk_large", "cheese", "refined_elephant"}) {
        add_rows(name, 3, [=] {
            const std::optional<Solid> solid = read_mesh(HALFSPACE_CGAL_MESHES "/" + name + ".off");
            require(solid.has_value(), "cannot read a mesh in " HALFSPACE_CGAL_MESHES);
            return solid.value_or(Solid{});
        });
    }
    add_rows("1M torus", 1, [] { return torus(1e6); });
});

} // namespace
} // namespace bench::solids
