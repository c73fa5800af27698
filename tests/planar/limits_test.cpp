// Cuts at the edges of their budgets.
#include "shapes.hpp"
#include "support/catch.hpp"

#include <halfspace/planar/clip.hpp>
#include <halfspace/planar/measures.hpp>

namespace planar::limits {

TEST_CASE("a cut through hundreds of teeth is valid, or refused past the limit", "[planar]") {
    Shape comb{{{{600, -1}, {0, -1}}}};
    for (int i = 0; i <= 600; ++i) {
        comb.rings[0].emplace_back(i, 2 * (i % 2));
    }
    const Shape stumps = must(hs::clip(comb, hs::Box{glm::dvec2(-9), glm::dvec2(999, 1)}));
    CHECK(fault_of(stumps).empty());
    CHECK(hs::signed_area(stumps) == 600 + 300 * 1.5);
    CHECK((hs::clip(comb, hs::Plane{glm::dvec2(0, -1), 1}, {.crossings = 100}) ==
           hs::Error::too_many_crossings));
}

} // namespace planar::limits
