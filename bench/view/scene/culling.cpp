// Batch culling beside cglm's box test and a scalar sphere loop.
#include "support/ratios.hpp"

#include <halfspace/view/cull/batch.hpp>

#include <cglm/box.h>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <memory>
#include <random>

namespace hs = halfspace;

namespace bench::culling {
namespace {

using Box = hs::Box<3, float>;
using Sphere = hs::Sphere<3, float>;

/// Objects in no order, all round a camera that sees about a tenth of them.
struct Scene {
    hs::Frustum<float> frustum = *hs::Frustum<float>::from_matrix(
        glm::perspective(glm::radians(60.0F), 16.0F / 9, 0.1F, 100.0F) *
            glm::lookAt(glm::vec3(1, 2, 3), glm::vec3(30, 10, -70), glm::vec3(0, 1, 0)),
        hs::ClipSpace<float>::opengl());
    vec4 planes[6];
    std::vector<Box> boxes;
    std::vector<Sphere> spheres;
    std::vector<std::uint8_t> flags;
    std::vector<std::uint64_t> mask;
    std::vector<std::uint32_t> list;

    explicit Scene(std::size_t count) : flags(count), mask(count / 64 + 1), list(count) {
        std::memcpy(planes, frustum.planes().data(), sizeof planes);
        std::mt19937 engine(4);
        std::uniform_real_distribution<float> place(-100, 100);
        std::uniform_real_distribution<float> size(0.2F, 2);
        for (std::size_t i = 0; i < count; ++i) {
            const glm::vec3 center{place(engine), place(engine), place(engine)};
            const glm::vec3 half{size(engine), size(engine), size(engine)};
            boxes.push_back({center - half, center + half});
            spheres.push_back({center, glm::length(half)});
        }
    }
};

float distance(const vec4 plane, const glm::vec3& p) {
    return plane[0] * p.x + plane[1] * p.y + plane[2] * p.z + plane[3];
}

struct Cglm {
    static bool keeps(Box& box, vec4* planes) {
        return glm_aabb_frustum(reinterpret_cast<vec3*>(&box), planes);
    }
};

struct EarlyExit {
    static bool keeps(const Sphere& sphere, vec4* planes) {
#pragma GCC unroll 6
        for (int i = 0; i < 6; ++i) {
            if (distance(planes[i], sphere.center) < -sphere.radius) {
                return false;
            }
        }
        return true;
    }
};

struct BranchFree {
    static bool keeps(const Sphere& sphere, vec4* planes) {
        float least = distance(planes[0], sphere.center);
#pragma GCC unroll 6
        for (int i = 1; i < 6; ++i) {
            least = std::min(least, distance(planes[i], sphere.center));
        }
        return least >= -sphere.radius;
    }
};

/// A peer writes a byte for each object, which is cheaper than a bit, or a list.
template <class Peer, bool List, class Bounds>
std::size_t run_peer(Scene& scene, std::vector<Bounds>& bounds) {
    vec4 planes[6];
    std::memcpy(planes, scene.planes, sizeof planes);
    std::uint8_t* const flags = scene.flags.data();
    std::uint32_t* const list = scene.list.data();
    std::size_t count = 0;
    std::uint32_t i = 0;
    for (Bounds& one : bounds) {
        // Opaque, or the compiler turns the sums below back into a branch.
        auto kept = static_cast<std::size_t>(Peer::keeps(one, planes));
        if constexpr (std::same_as<Peer, BranchFree>) {
            __asm__("" : "+r"(kept));
        }
        if constexpr (List) {
            list[count] = i++;
        } else {
            flags[i++] = static_cast<std::uint8_t>(kept);
        }
        count += kept;
    }
    return count;
}

template <auto Member, bool List, class... Peers>
void add(const std::string& name, std::size_t count, std::vector<std::string> peers, double target) {
    const auto add_pass = [&](const std::string& full_name, auto pass) {
        add_case(full_name, [=] {
            const auto scene = std::make_shared<Scene>(count);
            const std::size_t ours =
                *hs::cull_mask((*scene).*Member, scene->frustum, scene->mask, hs::Isa::scalar);
            const std::size_t kept = pass(*scene);
            require(kept > count / 20 && kept <= ours && ours - kept <= count / 5000, "the objects kept");
            return Work{[=] { pass(*scene); }, count};
        });
    };
    std::size_t k = 0;
    (add_pass(peers[k++].insert(0, name + "/"), [](Scene& s) { return run_peer<Peers, List>(s, s.*Member); }),
     ...);
    for (const auto& [isa, share] :
         {std::pair{hs::Isa::avx512, 1.0}, {hs::Isa::avx2, 0.5}, {hs::Isa::sse2, 0.0}}) {
        if (hs::is_supported(isa) && (target > 0 || isa == hs::best_isa())) {
            add_pass(name + "/" + hs::describe(isa), [isa = isa](Scene& s) {
                return List ? *hs::cull_indices(s.*Member, s.frustum, s.list, isa)
                            : *hs::cull_mask(s.*Member, s.frustum, s.mask, isa);
            });
            compare(name + "/" + hs::describe(isa), peers, target * share);
        }
    }
}

const Suite suite([] {
    const std::vector<std::string> loops{"early exit", "branch-free"};
    add<&Scene::boxes, false, Cglm>("cull/box mask", 10'000, {"cglm"}, 15);
    add<&Scene::boxes, true, Cglm>("cull/box list", 10'000, {"cglm"}, 15);
    add<&Scene::spheres, false, EarlyExit, BranchFree>("cull/sphere mask", 10'000, loops, 8);
    add<&Scene::spheres, true, EarlyExit, BranchFree>("cull/sphere list", 10'000, loops, 8);
    add<&Scene::boxes, false, Cglm>("cull/a million boxes", 1'000'000, {"cglm"}, 0);
});

} // namespace
} // namespace bench::culling
