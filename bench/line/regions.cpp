// Segments against a 3D box, a convex window and clip space, each beside clip().
#include "sets.hpp"

#include <halfspace/core/convex_region.hpp>
#include <halfspace/line/cyrus_beck.hpp>
#include <halfspace/view/clip_space.hpp>

namespace bench::line_regions {
namespace hs = halfspace;

/// Adds a batch, and the algorithm `named`, for each mix of segments.
template <class P, class R, class F>
void add_region(const std::string& label, const R& region, const std::string& name, F named) {
    for (const Mix mix : {Mix::inside, Mix::outside, Mix::crossing}) {
        const std::string prefix = "segments/" + label + "/" + name_of(mix) + "/";
        const auto input = [=] { return make_segments<P>(mix, region, segments_in_cache); };
        const auto single = [](hs::Segment<P>& s, const R& r) { return take(s, hs::clip(s, r)); };
        add_case(prefix + "clip", [=] { return one_at_a_time(input(), region, single); });
        add_case(prefix + name, [=] { return one_at_a_time(input(), region, named); });
        add_case(prefix + "best_separate", [=] { return separate_batch(input(), region, hs::best_isa()); });
        compare(prefix + name, {prefix + "clip"});
        compare(prefix + "best_separate", {prefix + "clip"});
    }
}

const Suite suite([] {
    const auto liang_barsky = [](auto& s, const auto& region) {
        return take(s, hs::liang_barsky(s, region));
    };
    const auto cyrus_beck = [](auto& s, const auto& region) { return take(s, hs::cyrus_beck(s, region)); };
    const auto hexagon = *hs::ConvexRegion<2, float>::from_polygon(
        {{1, 0}, {0.5, 0.875}, {-0.5, 0.875}, {-1, 0}, {-0.5, -0.875}, {0.5, -0.875}});
    add_region<glm::vec3>("cube", hs::Box{glm::vec3(-1), glm::vec3(1)}, "liang_barsky", liang_barsky);
    add_region<glm::vec2>("hexagon", hexagon, "cyrus_beck", cyrus_beck);
    add_region<glm::vec4>("clip_space", hs::ClipSpace<float>::opengl(), "liang_barsky", liang_barsky);
});

} // namespace bench::line_regions
