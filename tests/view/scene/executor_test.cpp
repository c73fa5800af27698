// Chunks, threads, callbacks and memory.
#include "scene_check.hpp"
#include "support/allocations.hpp"

#include <atomic>
#include <thread>

namespace executor_test {

using namespace scene_check;
using Clipper = hs::SceneClipper<glm::vec4>;
using Part = hs::ScenePart<glm::vec4>;

const Camera<float> camera{Lens{.far_distance = 40}, glm::dmat4(1)};

/// Many small instances all round the camera, and a few of many sections in front of it.
Scene<float> crowd(std::size_t small, std::size_t large) {
    Random random(1);
    Scene<float> scene;
    scene.add(sheet<float>(random, 4, 0.5));
    scene.add(sheet<float>(random, 100, 0.01));
    for (std::size_t i = 0; i < small; ++i) {
        scene.place(0, random_pose(random, 40));
        if (i < large) {
            scene.place(1, glm::scale(glm::translate(random_pose(random, 0), {0, 0, 3}), glm::dvec3(30)));
        }
    }
    return scene;
}

/// Runs the chunks last first, on real threads.
hs::Executor threads(std::size_t workers, std::size_t chunks, std::size_t& most_asked) {
    const auto run = [workers, &most_asked](std::size_t count, hs::Task task) {
        most_asked = std::max(most_asked, count);
        std::atomic<std::size_t> taken = 0;
        std::vector<std::thread> pool(workers);
        for (std::thread& thread : pool) {
            thread = std::thread([&] {
                for (std::size_t i = taken++; i < count; i = taken++) {
                    task(count - 1 - i);
                }
            });
        }
        for (std::thread& thread : pool) {
            thread.join();
        }
    };
    return {run, chunks};
}

/// All that a caller can see of the parts, and not just their triangles.
Drawn layout_of(std::span<const Part> parts) {
    Drawn drawn;
    for (const Part& part : parts) {
        drawn.put(std::array{part.instance, part.first_triangle, part.vertices.size(), part.indices.size()});
        for (const auto bytes : {std::as_bytes(part.vertices), std::as_bytes(part.indices),
                                 std::as_bytes(part.sources), std::as_bytes(part.edges)}) {
            drawn.bytes.insert(drawn.bytes.end(), bytes.begin(), bytes.end());
        }
    }
    return drawn;
}

TEST_CASE("the output is the same with any number of threads and chunks", "[scene]") {
    const Scene<float> scene = crowd(5000, 5);
    const hs::SceneOptions options{true, true};
    Clipper serial;
    const auto expected = *serial.clip(scene.instances, camera.matrix, camera.space, options);
    REQUIRE(same(drawn_of(expected),
                 expected_of<glm::vec4>(scene, camera.matrix, camera.space, position_only, options)));
    const Drawn layout = layout_of(expected.parts);

    for (const auto& [workers, chunks] : {std::pair{1U, 0U}, {1U, 3U}, {2U, 2U}, {3U, 7U}, {4U, 5000U}}) {
        std::size_t asked = 0;
        Clipper clipper(threads(workers, chunks, asked));
        const auto out = *clipper.clip(scene.instances, camera.matrix, camera.space, options);
        CHECK(same(layout_of(out.parts), layout));
        CHECK(out.counts == expected.counts);
        CHECK((chunks < 10 ? asked == chunks : asked > 10));

        std::vector<Drawn> bins(std::max<std::size_t>(asked, 1));
        const auto take = [&](const Part& part, std::size_t chunk) {
            const Drawn one = layout_of({&part, 1});
            bins[chunk].bytes.insert(bins[chunk].bytes.end(), one.bytes.begin(), one.bytes.end());
        };
        CHECK(*clipper.for_each(scene.instances, camera.matrix, camera.space, take, options) ==
              expected.counts);
        Drawn joined;
        for (const Drawn& bin : bins) {
            joined.bytes.insert(joined.bytes.end(), bin.bytes.begin(), bin.bytes.end());
        }
        CHECK(same(joined, layout));
    }
}

TEST_CASE("one large mesh is shared out, and a small job is not", "[scene]") {
    const Scene<float> scene = crowd(10, 0);
    std::size_t asked = 0;
    Clipper clipper(threads(2, 3, asked));
    REQUIRE(clipper.clip(scene.instances, camera.matrix, camera.space));
    CHECK(asked == 0);
    const glm::mat4 matrix = glm::scale(glm::mat4(1), glm::vec3(1.1F));
    Drawn expected;
    draw_everything<glm::vec4>(expected, scene.meshes[1], 0, matrix, camera.space, position_only, {});
    CHECK(same(drawn_of(*clipper.clip(scene.prepared[1], matrix, camera.space)), expected));
    CHECK(asked == 3);
}

TEST_CASE("memory grows at most linearly, and not at all once warm", "[scene]") {
    const auto in_order = [](std::size_t count, hs::Task task) {
        for (std::size_t i = 0; i < count; ++i) {
            task(i);
        }
    };
    for (const hs::Executor& executor : {hs::Executor{}, hs::Executor{in_order, 2}}) {
        std::vector<std::size_t> bytes;
        for (const std::size_t count : {3000U, 30000U}) {
            const Scene<float> scene = crowd(count, 0);
            Clipper clipper(executor);
            std::size_t parts = 0;
            const auto frame = [&] {
                parts =
                    clipper.clip(scene.instances, camera.matrix, camera.space, {true, true})->parts.size();
                static_cast<void>(clipper.for_each(scene.instances, camera.matrix, camera.space,
                                                   [&](const Part&) { --parts; }));
            };
            bytes.push_back(support::allocations_of(frame).bytes);
            CHECK(support::allocations_of(frame).count == 0);
            CHECK(parts == 0);
        }
        // Buffers double, so ten times the need is up to sixteen times the memory.
        CHECK(bytes[1] <= 16 * bytes[0]);
    }
}

TEST_CASE("a failed call draws nothing, and no call changes its input", "[scene]") {
    Scene<float> scene = crowd(3000, 1);
    const auto before = scene.instances;
    std::size_t asked = 0;
    Clipper clipper(threads(2, 2, asked));
    const Drawn first = drawn_of(*clipper.clip(scene.instances, camera.matrix, camera.space));
    CHECK(std::memcmp(before.data(), scene.instances.data(), before.size() * sizeof before[0]) == 0);

    scene.instances.back().mesh = nullptr;
    std::atomic<bool> called = false;
    CHECK(clipper.for_each(scene.instances, camera.matrix, camera.space,
                           [&](const Part&) { called = true; }) == hs::Error::null_mesh);
    CHECK(!called);
    CHECK(same(drawn_of(*clipper.clip(before, camera.matrix, camera.space)), first));
    CHECK(clipper.clip(std::span(before).first(0), camera.matrix, camera.space)->parts.empty());
    Clipper unsupported(static_cast<hs::Isa>(99));
    CHECK(unsupported.clip(before, camera.matrix, camera.space).error() == hs::Error::unsupported_isa);
}

} // namespace executor_test
