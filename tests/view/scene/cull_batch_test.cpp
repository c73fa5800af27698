#include "random_bounds.hpp"
#include "support/allocations.hpp"
#include "support/bits.hpp"

#include <halfspace/view/cull/batch.hpp>

namespace cull_batch_test {

using namespace cameras;

/// Overwrites one of the object's numbers with an awkward one.
template <hs::Real T, class B>
B spoilt(Random& random, B bounds) {
    using Limits = std::numeric_limits<T>;
    const std::array<T, 7> values{Limits::quiet_NaN(),
                                  Limits::infinity(),
                                  Limits::max(),
                                  Limits::max() / 5,
                                  Limits::max() / 9,
                                  Limits::denorm_min(),
                                  0};
    while (random.one_in(8)) {
        const T value = values[random.below(values.size())] * (random.one_in(2) ? T{1} : T{-1});
        std::memcpy(reinterpret_cast<std::byte*>(&bounds) + sizeof(T) * random.below(sizeof(B) / sizeof(T)),
                    &value, sizeof value);
    }
    return bounds;
}

template <hs::Real T, class S>
void check(const S& bounds, const hs::Frustum<T>& frustum) {
    std::vector<std::uint32_t> expected;
    std::vector<std::uint64_t> expected_mask((bounds.size() + 63) / 64);
    for (std::uint32_t i = 0; i < bounds.size(); ++i) {
        if (hs::classify(bounds[i], frustum) != hs::Side::outside) {
            expected.push_back(i);
            expected_mask[i / 64] |= std::uint64_t{1} << i % 64;
        }
    }
    for (const hs::Isa isa : support::supported_isas()) {
        std::vector<std::uint64_t> mask(expected_mask.size(), ~std::uint64_t{0});
        std::vector<std::uint32_t> list(bounds.size());
        std::size_t count = 0;
        const auto allocated = support::allocations_of([&] {
            count = *hs::cull_mask(bounds, frustum, mask, isa);
            list.resize(*hs::cull_indices(bounds, frustum, list, isa));
        });
        INFO(hs::describe(isa));
        REQUIRE(
            (allocated.count == 0 && count == expected.size() && mask == expected_mask && list == expected));
    }
}

TEMPLATE_TEST_CASE("batch culling keeps what classify keeps, on every instruction set", "[cull]", float,
                   double) {
    using T = TestType;
    Random random(1);
    for (const std::size_t count : {0U, 1U, 15U, 63U, 64U, 65U, 128U, 200U, 2048U, 2049U, 3000U, 4200U}) {
        const auto camera = random_camera<T>(random);
        const auto frustum = camera.frustum();
        // Of exact size, so that a sanitizer sees any read past their ends.
        std::vector<hs::Vec<3, T>> points(count);
        std::vector<hs::Sphere<3, T>> spheres(count);
        std::vector<hs::Box<3, T>> boxes(count);
        std::vector<hs::OrientedBox<T>> oriented(count);
        std::array<std::vector<T>, 3> axes;
        for (std::size_t i = 0; i < count; ++i) {
            const auto sample = random_bounds(random, camera, frustum, random.one_in(2));
            points[i] = spoilt<T>(random, sample.point);
            spheres[i] = spoilt<T>(random, sample.sphere);
            boxes[i] = spoilt<T>(random, sample.box);
            oriented[i] = spoilt<T>(random, sample.oriented);
            axes[0].push_back(points[i].x);
            axes[1].push_back(points[i].y);
            axes[2].push_back(points[i].z);
        }
        check(points, frustum);
        check(spheres, frustum);
        check(boxes, frustum);
        check(oriented, frustum);
        check(hs::Separate{axes[0], axes[1], axes[2]}, frustum);
    }
}

TEST_CASE("a frustum so vast that it has no planes keeps everything", "[cull]") {
    const auto frustum = *hs::Frustum<float>::from_matrix(glm::scale(glm::mat4(1), glm::vec3(1e-40F)),
                                                          hs::ClipSpace<float>::opengl());
    REQUIRE(frustum.planes().empty());
    const std::vector<glm::vec3> points(100, {1e30F, 0, -2});
    CHECK(hs::classify(points[0], frustum) == hs::Side::inside);
    check(points, frustum);
}

TEST_CASE("batch culling refuses bad buffers", "[cull]") {
    const auto frustum = *hs::Frustum<float>::perspective(hs::Looking::negative_z, 1, 1, 1);
    const std::vector<glm::vec3> points(65, {0, 0, -2});
    std::vector<std::uint64_t> mask(1);
    std::vector<std::uint32_t> list(64);
    CHECK(hs::cull_mask(points, frustum, mask) == hs::Error::output_too_small);
    CHECK(hs::cull_indices(points, frustum, list) == hs::Error::output_too_small);
    CHECK(hs::cull_mask(points, frustum, mask, static_cast<hs::Isa>(99)) == hs::Error::unsupported_isa);
    const std::vector<float> one(1);
    const std::vector<float> two(2);
    CHECK(hs::cull_indices(hs::Separate{one, two, one}, frustum, list) == hs::Error::size_mismatch);
}

} // namespace cull_batch_test
