#include "models.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

#include <halfspace/solid/polyhedron.hpp>
#include <halfspace/view/cull/frustum.hpp>

namespace polyhedron_test {

using Polyhedron = hs::ConvexPolyhedron<double>;
using Plane = audit::Plane;

Polyhedron cube() { return *Polyhedron::from_box({glm::dvec3(-1), glm::dvec3(1)}); }

/// A bare number could be an id or a tolerance.
template <class Third>
constexpr bool splits_with = requires(Polyhedron whole, Plane plane, Third third) {
    hs::split(whole, plane, third);
};
static_assert(splits_with<hs::PolyhedronCutOptions> && !splits_with<double> && !splits_with<int>);

std::vector<int> ids_of(const Polyhedron& polyhedron) {
    std::vector<int> ids;
    polyhedron.for_each_face([&](const Polyhedron::Face& face) { ids.push_back(face.id); });
    std::sort(ids.begin(), ids.end());
    return ids;
}

TEST_CASE("ConvexPolyhedron: a box, and cuts through its corners, edges and faces") {
    const auto box = *Polyhedron::from_box({{1, 2, 3}, {2, 4, 7}});
    CHECK(box.volume() == 8);
    CHECK(box.centroid() == glm::dvec3(1.5, 3, 5));
    CHECK(box.squared_radius({1, 2, 3}) == 21);
    CHECK(audit::volume(box.triangles()) == 8);
    CHECK(ids_of(box) == std::vector{-6, -5, -4, -3, -2, -1});
    box.for_each_face([](auto& face) {
        CHECK(face.plane.normal[(-1 - face.id) / 2] == (face.id % 2 == 0 ? -1 : 1));
        CHECK(hs::classify(face.corners, face.plane) == hs::Side::on);
    });

    const auto [corner, rest] = hs::split(cube(), Plane{{1, 1, 1}, -1}, {.id = 7});
    CHECK(ids_of(corner) == std::vector{-6, -4, -2, 7});
    CHECK(corner.triangles().vertices.size() == 4);
    CHECK(corner.centroid() == glm::dvec3(0.5));
    CHECK(rest.triangles().vertices.size() == 7);
    CHECK(audit::edges(rest.triangles().indices).manifold);
    CHECK(ids_of(hs::clip(cube(), Plane{{1, 1, 0}, 0})) == std::vector{-6, -5, -4, -2, 0});

    for (const Plane& touching : {Plane{{1, 0, 0}, 1}, Plane{{1, 1, 0}, 2}, Plane{{1, 1, 1}, 3}}) {
        CHECK_FALSE(cube().clip(touching));
        CHECK(hs::classify(cube(), touching) == hs::Side::inside);
        CHECK(hs::classify(cube(), -touching) == hs::Side::outside);
        CHECK(hs::clip(cube(), -touching).empty());
        CHECK(hs::split(cube(), touching).outside.empty());
        CHECK(hs::split(cube(), -touching).outside.volume() == 8);
    }
    const Plane grazing{{1, 0, 0}, 0.99};
    CHECK_FALSE(cube().clip(grazing, {.tolerance = 0.02}));
    CHECK(hs::clip(cube(), grazing, {.tolerance = 0.02}).volume() == 8);
    CHECK(hs::split(cube(), grazing, {.tolerance = 0.02}).outside.empty());
    CHECK_FALSE(hs::split(cube(), grazing, {.tolerance = std::nan("")}).outside.empty());
    CHECK(hs::classify(cube(), grazing) == hs::Side::crossing);
    CHECK(hs::classify(cube(), grazing, 0.02) == hs::Side::inside);
    CHECK(hs::classify(cube(), grazing, 2) == hs::Side::on);
    CHECK(hs::classify(cube(), {{1, 0, 0}, HUGE_VAL}) == hs::Side::outside);
    CHECK(hs::classify(Polyhedron(), grazing) == hs::Side::outside);
    const auto lost = hs::split(cube(), Plane{{1, std::nan(""), 0}, 0});
    CHECK((lost.inside.empty() && lost.outside.empty()));
    CHECK(lost.inside.volume() == 0);
    CHECK_FALSE(lost.inside.centroid());
    CHECK(lost.inside.triangles().indices.empty());
    CHECK_FALSE(hs::clip(glm::dvec3(0), lost.inside.region()));
}

TEMPLATE_TEST_CASE("ConvexPolyhedron: repeated splits stay closed, on their planes, and add up", "", float,
                   double) {
    using Point = glm::vec<3, TestType>;
    using Cell = hs::ConvexPolyhedron<TestType>;
    constexpr double error = 256 * static_cast<double>(std::numeric_limits<TestType>::epsilon());
    support::Random random(67);
    for (std::size_t run = 0; run < 60; ++run) {
        Cell cell = *Cell::from_box({Point(-1), Point(1)});
        Cell rest;
        for (int round = 0; round < 30; ++round) {
            INFO("run " << run << ", round " << round);
            const auto before = cell.triangles();
            const auto plane = models::plane_for(before, random, random.below(4));
            const hs::Side side = hs::classify(cell, plane);
            cell.split(plane, rest, {.id = round});
            REQUIRE((side == hs::Side::crossing) == (!cell.empty() && !rest.empty()));
            const double expected = models::volume_inside(audit::positions(before), audit::widened(plane));
            REQUIRE(std::abs(static_cast<double>(cell.volume()) - expected) <= error);
            REQUIRE(std::abs(static_cast<double>(cell.volume() + rest.volume()) - audit::volume(before)) <=
                    error);
            REQUIRE_FALSE(Cell(cell).clip(plane));
            if (rest.volume() > cell.volume()) {
                std::swap(cell, rest);
            }
            REQUIRE((audit::edges(cell.triangles().indices).closed &&
                     audit::edges(rest.triangles().indices).closed));
            double farthest = 0;
            cell.for_each_face([&](const typename Cell::Face& face) {
                for (const Point& p : face.corners) {
                    farthest =
                        std::max(farthest, static_cast<double>(std::abs(hs::signed_distance(p, face.plane))));
                }
            });
            REQUIRE(farthest <= error);
        }
        REQUIRE(std::abs(static_cast<double>(Cell::from_region(cell.region())->volume() - cell.volume())) <=
                error);
    }
}

TEST_CASE("ConvexPolyhedron: Voronoi cells fill their box and agree on their neighbours") {
    support::Random random(68);
    for (const bool lattice : {false, true}) {
        std::vector<glm::dvec3> sites;
        for (int i = 0; i < 64; ++i) {
            const glm::dvec3 on_grid = glm::dvec3(glm::ivec3(i % 4, i / 4 % 4, i / 16)) * 0.45 - 0.7;
            sites.push_back(lattice ? on_grid : random.point<glm::dvec3>(-1, 1));
        }
        double volume = 0;
        glm::dvec3 moment(0);
        std::map<std::pair<int, int>, int> walls;
        for (int i = 0; i < 64; ++i) {
            Polyhedron cell = cube();
            const glm::dvec3 site = sites.at(static_cast<unsigned>(i));
            for (int j = 0; j < 64; ++j) {
                const glm::dvec3 other = sites.at(static_cast<unsigned>(j));
                cell.clip(Plane::through((site + other) / 2.0, site - other),
                          {.id = j, .tolerance = lattice ? 1e-12 : 0});
            }
            volume += cell.volume();
            moment += cell.volume() * *cell.centroid();
            for (const int id : ids_of(cell)) {
                walls[{std::min(i, id), std::max(i, id)}] += id < 0 ? 2 : 1;
            }
            CHECK((!lattice || ids_of(cell).size() == 6));
        }
        CHECK(std::abs(volume - 8) < 1e-13);
        CHECK(glm::length(moment) < 1e-13);
        CHECK(std::all_of(walls.begin(), walls.end(), [](const auto& wall) { return wall.second == 2; }));
    }
}

TEST_CASE("ConvexPolyhedron: from planes and frusta, bounded or not") {
    const Plane x{{1, 0, 0}, 0};
    const Plane y{{0, 1, 0}, 0};
    const Plane z{{0, 0, 1}, 0};
    for (const double size : {1.0, 1e-90, 1e90}) {
        const auto simplex = *Polyhedron::from_planes({x, y, {{1, 0, 0}, 1e200}, z, {{-1, -1, -1}, size}});
        CHECK(std::abs(simplex.volume() / (size * size * size) - 1.0 / 6) < 1e-15);
        CHECK(ids_of(simplex) == std::vector{0, 1, 3, 4});
    }
    const auto needle = *Polyhedron::from_planes({x, y, z, {{-1, -1, -1e-9}, 1}});
    CHECK(std::abs(needle.volume() * 6e-9 - 1) < 1e-12);
    const auto remote = *Polyhedron::from_planes({{{1, 0, 0}, -1e9}, y, z, {{-1, -1, -1}, 1e9 + 1}});
    CHECK(std::abs(remote.volume() * 6 - 1) < 1e-6);

    CHECK(Polyhedron::from_planes(std::span<const Plane>()).error() == hs::Error::unbounded);
    CHECK(Polyhedron::from_planes({x, y, z}).error() == hs::Error::unbounded);
    CHECK(Polyhedron::from_planes({x, y, z, {{-1, -1, 0}, 1}}).error() == hs::Error::unbounded);
    CHECK(Polyhedron::from_planes({x, y, z, {{-1, -1, -1}, -1}}).error() == hs::Error::no_volume);
    CHECK(Polyhedron::from_planes({x, y, z, {{-1, -1, -1}, 0}}).error() == hs::Error::no_volume);
    CHECK(Polyhedron::from_planes({{{0.3, 0.7, 0.1}, -1}, {{-0.3, -0.7, -0.1}, 0.999}}).error() ==
          hs::Error::no_volume);
    // These meet in one point, which the rounding of a far larger cube would swell to a solid.
    const double third = 0.33333333333333243;
    const double two = 0.66666666666666641;
    CHECK(Polyhedron::from_planes({{{0.33333333333333354, 0.66666666666666619, 0.33333333333333354}, 2.0 / 3},
                                   {{2.0 / 3, 1.3333333333333335, 2.0 / 3}, 2.0 / 3},
                                   {{2.0 / 3, -two, -two}, -two},
                                   {{-two, -two, 2.0 / 3}, 2.0 / 3},
                                   {{2.0 / 3, -6.6613381477509392e-16, -third}, -third},
                                   {glm::dvec3(-third), -third}})
              .error() == hs::Error::no_volume);
    CHECK(Polyhedron::from_planes({x, {{0, 0, 0}, 1}}).error() == hs::Error::zero_normal);
    CHECK(Polyhedron::from_planes({x, {{1, 0, 0}, std::nan("")}}).error() == hs::Error::non_finite);
    CHECK(Polyhedron::from_box({{0, 0, 0}, {1, 0, 1}}).error() == hs::Error::no_volume);
    CHECK(Polyhedron::from_box({{0, 0, 0}, {1, HUGE_VAL, 1}}).error() == hs::Error::unbounded);
    Polyhedron kept = cube();
    CHECK(kept.assign({{0, 0, 0}, {1, 0, 1}}) == hs::Error::no_volume);
    CHECK(kept.volume() == 8);

    const auto frustum = [](double far_distance) {
        return *hs::Frustum<double>::perspective(hs::Looking::negative_z, std::numbers::pi / 2, 2, 1,
                                                 far_distance);
    };
    CHECK(std::abs(Polyhedron::from_region(frustum(10))->volume() - 8 * 999.0 / 3) < 1e-10);
    CHECK(Polyhedron::from_region(frustum(10))->triangles().vertices.size() == 8);
    CHECK(Polyhedron::from_region(frustum(HUGE_VAL)).error() == hs::Error::unbounded);
}

TEST_CASE("ConvexPolyhedron: clipped by a box, a region or a frustum") {
    support::Random random(72);
    const Polyhedron large = *Polyhedron::from_planes(
        {{{3, 1, 1}, 900}, {{-1, 3, 1}, 900}, {{-1, -3, 1}, 900}, {{-0.1, 0.2, -1}, 1.1}});
    for (int round = 0; round < 100; ++round) {
        const hs::Box box{random.point<glm::dvec3>(-2, 0), random.point<glm::dvec3>(0.1, 2)};
        const Polyhedron part = hs::clip(large, box, {.id = 9});
        const Polyhedron same = hs::clip(*Polyhedron::from_box(box), large.region());
        REQUIRE(std::abs(part.volume() - same.volume()) < 1e-11);
        part.for_each_face([&](const Polyhedron::Face& face) {
            REQUIRE(
                (face.id == 3 || (face.id == 9 && hs::classify(face.corners, face.plane) == hs::Side::on)));
            for (const glm::dvec3& p : face.corners) {
                REQUIRE(hs::outcode(p, box) == 0);
            }
        });
    }
    // A plane would leave a corner that is only a rounding beyond it.
    const glm::dvec3 almost(std::nextafter(1.0, 0.0));
    CHECK(hs::clip(cube(), hs::Box{glm::dvec3(-1), almost}).triangles().vertices.back() == almost);
    CHECK(hs::clip(cube(), hs::Box{glm::dvec3(-0.9), almost}, {.tolerance = 0.2}).volume() == 8);
    CHECK(hs::clip(cube(), hs::Box{glm::dvec3(0), glm::dvec3(HUGE_VAL)}).volume() == 1);
    CHECK_FALSE(cube().clip(hs::Box{glm::dvec3(-1), glm::dvec3(1)}));
    for (const double lo : {0.5, 0.75, HUGE_VAL, std::nan("")}) {
        Polyhedron cell = cube();
        CHECK(cell.clip(hs::Box{glm::dvec3(lo), glm::dvec3(0.5)}));
        CHECK(cell.empty());
    }
    const auto frustum =
        *hs::Frustum<double>::perspective(hs::Looking::negative_z, std::numbers::pi / 2, 1, 0.5, HUGE_VAL);
    CHECK(std::abs(hs::clip(cube(), frustum).volume() - 7.0 / 6) < 1e-14);
}

TEST_CASE("ConvexPolyhedron: the largest box stays finite") {
    constexpr double most = std::numeric_limits<double>::max();
    const auto half =
        hs::clip(*Polyhedron::from_box({glm::dvec3(-most), glm::dvec3(most)}), Plane{{4, 0, 0}, 0});
    CHECK(half.volume() == most);
    CHECK(std::abs(half.centroid()->x / most - 0.5) < 1e-15);
}

TEST_CASE("ConvexPolyhedron: allocates nothing once warm, however many faces come and go") {
    const Polyhedron box = cube();
    Polyhedron cell;
    Polyhedron rest;
    const auto work = [&](int cuts) {
        cell = box;
        for (int i = 1; i <= cuts; ++i) {
            cell.split({{1, 0.25, 0.125}, 0.5 - 0.5 * i / cuts}, rest, {.id = i});
        }
    };
    work(200);
    CHECK(support::allocations_of([&] { work(5000); }).count == 0);
    CHECK(ids_of(cell) == std::vector{-6, -5, -4, -3, -2, 5000});
    CHECK(std::abs(cell.volume() - 4) < 1e-12);
}

} // namespace polyhedron_test
