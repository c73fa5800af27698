// The signed-distance and outcode kernels beside a memcpy of their input.
#include "support/ratios.hpp"

#include <halfspace/simd/points.hpp>
#include <halfspace/view/clip_space.hpp>

#include <benchmark/benchmark.h>

#include <cstring>
#include <memory>
#include <random>

namespace hs = halfspace;

namespace bench::points {
namespace {

/// Floats that start on a cache line, which suits memcpy as well as the kernels.
class Floats {
public:
    explicit Floats(std::size_t count) : storage_(count + 16) {
        void* first = storage_.data();
        std::size_t room = storage_.size() * sizeof(float);
        values_ = {static_cast<float*>(std::align(64, count * sizeof(float), first, room)), count};
    }
    Floats(const Floats&) = delete;
    Floats& operator=(const Floats&) = delete;

    [[nodiscard]] std::span<float> values() const { return values_; }

private:
    std::vector<float> storage_;
    std::span<float> values_;
};

/// The same 16 bytes a point, read as packed vec4 or as four arrays.
struct Data {
    std::size_t count;
    Floats input;
    Floats output;

    explicit Data(std::size_t points) : count(points), input(4 * points), output(4 * points) {
        std::minstd_rand engine(1);
        for (float& x : input.values()) {
            x = std::uniform_real_distribution<float>(-2, 2)(engine);
        }
    }

    [[nodiscard]] hs::Strided<glm::vec4> interleaved() const {
        return {input.values().data(), count, sizeof(glm::vec4)};
    }
    [[nodiscard]] hs::Separate<4, float> separate() const {
        const auto axis = [&](std::size_t k) { return input.values().subspan(k * count, count); };
        return {axis(0), axis(1), axis(2), axis(3)};
    }
    [[nodiscard]] std::span<hs::Outcode> codes() const {
        return {reinterpret_cast<hs::Outcode*>(output.values().data()), count};
    }
};

const auto space = hs::ClipSpace<float>::opengl();
const hs::Plane<4, float> plane{{0.3F, -0.5F, 0.8F, 0.4F}, 0.1F};

void add_size(const std::string& size, std::size_t count) {
    const auto data = std::make_shared<std::unique_ptr<Data>>();
    const auto add = [&](const std::string& name, auto pass) {
        add_case(name, [=] {
            if (!*data) {
                *data = std::make_unique<Data>(count);
            }
            return Work{[pass, &of = **data] { benchmark::DoNotOptimize(pass(of)); }, count};
        });
    };
    const std::string peer = "points/" + size + "/memcpy";
    add(peer, [](const Data& d) {
        return std::memcpy(d.output.values().data(), d.input.values().data(), d.input.values().size_bytes());
    });
    for (const hs::Isa isa : {hs::Isa::avx2, hs::Isa::avx512}) {
        const auto row = [&](const char* kernel, auto pass) {
            const std::string name = "points/" + size + "/" + kernel + "/" + hs::describe(isa);
            add(name, pass);
            compare(name, {peer}, 1.25, Measure::time);
        };
        if (hs::is_supported(isa)) {
            row("distances_interleaved", [isa](const Data& d) {
                return hs::signed_distances(d.interleaved(), plane, d.output.values(), isa);
            });
            row("distances_separate", [isa](const Data& d) {
                return hs::signed_distances(d.separate(), plane, d.output.values(), isa);
            });
            row("outcodes_interleaved",
                [isa](const Data& d) { return hs::outcodes(d.interleaved(), space, d.codes(), isa); });
            row("outcodes_separate",
                [isa](const Data& d) { return hs::outcodes(d.separate(), space, d.codes(), isa); });
        }
    }
}

// Not powers of two, so that the four arrays do not compete for the same cache sets.
const Suite suite([] {
    add_size("12kB", 752);
    add_size("256kB", 16'016);
    add_size("128MB", 8'000'016);
});

} // namespace
} // namespace bench::points
