// Which rings of corners make a window, and what is said of the others.
#include "regions.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace lines::window_test {

using P = glm::dvec2;
using Ring = std::vector<P>;
using Window = hs::ConvexRegion<2, double>;

/// The outcome must not depend on where the ring starts, its winding, its scale or a closing point.
void for_each_form(Ring ring, const std::function<void(const hs::Result<Window>&)>& check) {
    for (std::size_t turn = 0; turn < 2 * std::max<std::size_t>(ring.size(), 1); ++turn) {
        if (turn == ring.size()) {
            std::reverse(ring.begin(), ring.end());
        }
        std::rotate(ring.begin(), ring.begin() + (ring.empty() ? 0 : 1), ring.end());
        for (const double scale : {1.0, 0x1p-1060, 0x1p1000}) {
            Ring form = ring;
            for (P& p : form) {
                p *= scale;
            }
            CAPTURE(turn, scale);
            check(Window::from_polygon(form));
            form.insert(form.end(), form.empty() ? 0 : 1, form.empty() ? P(0) : P(form[0]));
            check(Window::from_polygon(form));
        }
    }
}

void expect(const Ring& ring, hs::Error error) {
    CAPTURE(ring.size(), hs::describe(error));
    for_each_form(ring, [&](const hs::Result<Window>& window) { REQUIRE((window == error)); });
}

void expect(const Ring& ring, std::size_t sides) {
    for_each_form(ring, [&](const hs::Result<Window>& window) {
        REQUIRE((window && window->planes().size() == sides));
    });
}

Ring circle(std::size_t corners, double turns = 1) {
    Ring ring;
    for (std::size_t i = 0; i < corners; ++i) {
        const double angle =
            6.283185307179586 * turns * static_cast<double>(i) / static_cast<double>(corners);
        ring.emplace_back(std::cos(angle), std::sin(angle));
    }
    return ring;
}

TEST_CASE("repeated and collinear corners are fine", "[line][window]") {
    expect({{0, 0}, {4, 0}, {0, 3}}, 3);
    expect({{0, 0}, {0, 0}, {4, 0}, {4, 4}, {4, 4}, {4, 4}, {0, 4}}, 4);
    expect({{0, 0}, {1, 0}, {2, 0}, {4, 0}, {2, 2}, {0, 4}, {0, 3}, {0, 1}}, 3);
    CHECK(Window::from_polygon(circle(3000))->planes().size() == 3000);
}

TEST_CASE("a bad window says what is wrong with it", "[line][window]") {
    expect({}, hs::Error::too_few_corners);
    expect({{1, 1}, {1, 1}, {1, 1}}, hs::Error::too_few_corners);
    expect({{0, 0}, {1, 1}, {0, 0}, {1, 1}}, hs::Error::too_few_corners);
    expect({{0, 0}, {2, 2}, {1, 1}}, hs::Error::collinear_points);
    expect({{0, 0}, {4, 0}, {0, HUGE_VAL}}, hs::Error::non_finite);
    expect({{0, 0}, {4, 0}, {std::nan(""), 1}}, hs::Error::non_finite);
    expect({{0, 0}, {4, 0}, {1, 1}, {0, 4}}, hs::Error::concave_window);
    expect({{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}}, hs::Error::concave_window);
    expect({{0, 0}, {4, 4}, {4, 0}, {0, 4}}, hs::Error::self_crossing_window);
    expect({{0, 5}, {3, -4}, {-5, 2}, {5, 2}, {-3, -4}}, hs::Error::self_crossing_window);
    expect({{0, 0}, {4, 0}, {0, 4}, {0, 0}, {4, 0}, {0, 4}}, hs::Error::self_crossing_window);
    expect({{0, 0}, {6, 0}, {4, 0}, {4, 4}}, hs::Error::self_crossing_window);
}

TEST_CASE("long bad windows are told apart too", "[line][window]") {
    Ring ring = circle(20000);
    ring[7000] *= 0.5;
    CHECK(Window::from_polygon(ring) == hs::Error::concave_window);
    ring[7000] *= -4;
    CHECK(Window::from_polygon(ring) == hs::Error::self_crossing_window);
    CHECK(Window::from_polygon(circle(20001, 2)) == hs::Error::self_crossing_window);
}

TEST_CASE("corners computed on a side are fine, and a real dent is not", "[line][window]") {
    support::Random random(361);
    for (int i = 0; i < 300; ++i) {
        const Ring corners{random.point<P>(-9, -5), P(7, -7) + random.point<P>(-2, 2), random.point<P>(5, 9)};
        Ring ring;
        for (std::size_t k = 0; k < 3; ++k) {
            for (int step = 0, steps = random.integer(2, 9); step < steps; ++step) {
                ring.push_back(corners[k] +
                               (corners[(k + 1) % 3] - corners[k]) * (step / static_cast<double>(steps)));
            }
        }
        const auto window = Window::from_polygon(ring);
        REQUIRE(window);
        REQUIRE(hs::clip((corners[0] + corners[1] + corners[2]) / 3.0, *window));
        ring[1].y += 1e-11;
        REQUIRE((Window::from_polygon(ring) == hs::Error::concave_window));
    }
}

double turn(const P& a, const P& b, const P& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

bool lies_on(const P& p, const P& a, const P& b) {
    return turn(a, b, p) == 0 && (p.x - a.x) * (p.x - b.x) + (p.y - a.y) * (p.y - b.y) <= 0;
}

/// The verdict by definition, for a ring of small integers that is not flat and repeats no neighbour.
std::optional<hs::Error> verdict_of(const Ring& ring) {
    const std::size_t n = ring.size();
    bool left = false;
    bool right = false;
    for (std::size_t i = 0; i < n; ++i) {
        const P& a = ring[i];
        const P& b = ring[(i + 1) % n];
        for (std::size_t j = 2; j < n; ++j) {
            const P& c = ring[(i + j) % n];
            const P& d = ring[(i + j + 1) % n];
            if (lies_on(c, a, b) ||
                (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0)) {
                return hs::Error::self_crossing_window;
            }
            left |= turn(a, b, c) > 0;
            right |= turn(a, b, c) < 0;
        }
    }
    return left && right ? std::optional(hs::Error::concave_window) : std::nullopt;
}

TEST_CASE("random rings get the verdict of the definition", "[line][window]") {
    support::Random random(362);
    std::map<std::optional<hs::Error>, int> counts;
    for (int i = 0; i < 12000; ++i) {
        Ring ring(3 + random.below(5));
        std::string text;
        for (P& p : ring) {
            p = {random.integer(0, 3), random.integer(0, 3)};
            text += std::to_string(static_cast<int>(p.x)) + std::to_string(static_cast<int>(p.y)) + ' ';
        }
        const auto window = Window::from_polygon(ring);
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        ring.resize(ring.size() - (ring.front() == ring.back() ? 1 : 0));
        if (std::all_of(ring.begin(), ring.end(),
                        [&](const P& p) { return turn(ring[0], ring.back(), p) == 0; })) {
            REQUIRE((window == hs::Error::too_few_corners || window == hs::Error::collinear_points));
            continue;
        }
        const auto want = verdict_of(ring);
        if (want ? window != *want : !window) {
            FAIL(text << (window ? "is accepted" : hs::describe(window.error())));
        }
        ++counts[want];
    }
    CHECK(counts[std::nullopt] > 500);
    CHECK(counts[hs::Error::concave_window] > 500);
    CHECK(counts[hs::Error::self_crossing_window] > 500);
}

} // namespace lines::window_test
