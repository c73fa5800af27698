#include "shading.hpp"

#include "render.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace demo {
namespace {

/// Two by two stone tiles with joints between them, repeating.
class TileTexture {
public:
    TileTexture() {
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const bool joint = (x + 1) % tile < 2 || (y + 1) % tile < 2;
                const unsigned stone = x / tile == y / tile ? 0xDDD5C4 : 0x66788A;
                texels_(x, y) = example::rgb(joint ? 0x4A4C52 : stone);
            }
        }
    }

    /// Filtered bilinearly.
    [[nodiscard]] glm::vec3 at(glm::vec2 uv) const {
        const glm::vec2 p = glm::fract(uv) * float{side} + (side - 0.5F);
        const glm::ivec2 lo = glm::ivec2(p) % side;
        const glm::ivec2 hi = (lo + 1) % side;
        const glm::vec2 f = glm::fract(p);
        return glm::mix(glm::mix(texels_(lo.x, lo.y), texels_(hi.x, lo.y), f.x),
                        glm::mix(texels_(lo.x, hi.y), texels_(hi.x, hi.y), f.x), f.y);
    }

private:
    static constexpr int tile = 64;
    static constexpr int side = 2 * tile;
    example::Image texels_{glm::ivec2(side), glm::vec3(0)};
};

/// The scene's depth as the sun sees it: the same clipper and rasteriser, with a parallel projection.
class ShadowMap {
public:
    ShadowMap(const PreparedScene& scene, glm::vec3 target, glm::vec3 to_sun, int side, hs::Isa isa)
        : to_clip_(glm::orthoRH_NO(-reach, reach, -reach, reach, -2 * reach, 2 * reach) *
                   glm::lookAtRH(target, target - to_sun, glm::vec3(0, 1, 0))),
          depth_(draw_depth(glm::ivec2(side), clip_scene(scene, to_clip_, isa))) {}

    /// From 0 in shadow to 1 in full sun, averaged over three by three texels.
    [[nodiscard]] float light(const Surface& surface) const {
        // Looking a little off the surface keeps it from shadowing itself.
        const float texel = 2 * reach / static_cast<float>(depth_.size().x);
        const glm::vec3 lifted = surface.world + 3 * texel * surface.normal;
        const glm::vec3 p = to_screen(to_clip_ * glm::vec4(lifted, 1), depth_.size());
        const glm::vec2 corner = glm::vec2(p) - 1.5F;
        const glm::ivec2 first(glm::floor(corner));
        if (std::min(first.x, first.y) < 0 || std::max(first.x, first.y) + 3 >= depth_.size().x) {
            return 1;
        }
        const glm::vec2 f = glm::fract(corner);
        const glm::vec4 across(1 - f.x, 1, 1, f.x);
        const glm::vec4 down(1 - f.y, 1, 1, f.y);
        float sum = 0;
        for (int y = 0; y < 4; ++y) {
            for (int x = 0; x < 4; ++x) {
                sum += p.z <= depth_(first.x + x, first.y + y) ? across[x] * down[y] : 0;
            }
        }
        return sum / 9;
    }

private:
    static constexpr float reach = 8;
    glm::mat4 to_clip_;
    example::Grid<float> depth_;
};

void paint_sky(example::Image& image, glm::vec3 horizon, glm::vec3 zenith) {
    for (int y = 0; y < image.size().y; ++y) {
        const float down = static_cast<float>(y) / static_cast<float>(image.size().y);
        const glm::vec3 colour = glm::mix(zenith, horizon, glm::smoothstep(-0.25F, 0.5F, down));
        for (int x = 0; x < image.size().x; ++x) {
            image(x, y) = colour;
        }
    }
}

} // namespace

example::Image render_frame(const Scene& scene, const PreparedScene& prepared, const ClippedScene& clipped,
                            glm::ivec2 size, hs::Isa isa) {
    const glm::vec3 to_sun = glm::normalize(glm::vec3(-0.42F, 0.8F, 0.5F));
    const glm::vec3 sunlight(0.95F, 0.86F, 0.72F);
    const glm::vec3 skylight(0.30F, 0.36F, 0.46F);
    const glm::vec3 bounce(0.17F, 0.15F, 0.13F);
    const glm::vec3 haze = example::rgb(0xE6ECF0);
    const TileTexture tiles;
    const ShadowMap shadows(prepared, scene.camera.target, to_sun, 3 * std::max(size.x, size.y) / 2, isa);
    const Camera& camera = scene.camera;
    const glm::vec3 forward = glm::normalize(camera.target - camera.eye);

    Canvas canvas(size * supersampling, haze);
    paint_sky(canvas.colour, haze, example::rgb(0x6FA3DC));
    draw(canvas, scene, clipped, [&](const Surface& s) {
        const glm::vec3 albedo = s.material.textured ? s.material.colour * tiles.at(s.uv) : s.material.colour;
        const glm::vec3 ambient = glm::mix(bounce, skylight, 0.5F + 0.5F * s.normal.y);
        const float facing = glm::dot(s.normal, to_sun);
        const glm::vec3 sun = sunlight * (facing > 0 ? facing * shadows.light(s) : 0);
        const glm::vec3 halfway = glm::normalize(to_sun + glm::normalize(camera.eye - s.world));
        const float highlight = std::pow(std::max(glm::dot(s.normal, halfway), 0.5F), 60.0F);
        const glm::vec3 lit = albedo * (ambient + sun) + sun * (s.material.gloss * highlight);

        // Haze thickens toward the far plane, which softens the edge where that cuts the floor.
        const float depth = glm::dot(s.world - camera.eye, forward) / camera.far_distance;
        const float thickness = glm::smoothstep(0.5F, 1.05F, depth);
        return glm::mix(glm::min(lit, 1.0F), haze, thickness * thickness * thickness);
    });
    return example::downsample(canvas.colour, supersampling);
}

} // namespace demo
