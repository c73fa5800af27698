// MeshClipper, on every instruction set, against one clip() for each primitive.
#include "support/bits.hpp"
#include "support/catch.hpp"
#include "support/subject.hpp"

#include <algorithm>
#include <numeric>

namespace batch_test {
using namespace support;
using hs::Topology;
using Indices = std::vector<std::uint32_t>;

constexpr std::uint32_t restart = 0xFFFFFFFF;

std::size_t arity(const Draw& draw) { return draw.options.topology == Topology::lines ? 2 : 3; }

/// The primitives of a draw, by the formulas of the Vulkan specification and its provoking vertex extension.
std::vector<Indices> assemble(const Draw& draw, hs::Provoking provoking) {
    Indices all = draw.indices;
    if (draw.indexing == Indexing::none) {
        all.resize(draw.vertices.size());
        std::iota(all.begin(), all.end(), 0U);
    }
    const bool first = provoking == hs::Provoking::first;
    std::vector<Indices> primitives;
    Indices v;
    for (const std::uint32_t index : all) {
        if (index == restart) {
            v.clear();
            continue;
        }
        v.push_back(index);
        if (v.size() < arity(draw)) {
            continue;
        }
        const std::size_t i = v.size() - arity(draw);
        if (draw.options.topology == Topology::triangle_strip) {
            primitives.push_back(first ? Indices{v[i], v[i + 1 + i % 2], v[i + 2 - i % 2]}
                                       : Indices{v[i + i % 2], v[i + 1 - i % 2], v[i + 2]});
        } else if (draw.options.topology == Topology::triangle_fan) {
            primitives.push_back(first ? Indices{v[i + 1], v[i + 2], v[0]}
                                       : Indices{v[0], v[i + 1], v[i + 2]});
        } else {
            primitives.push_back(std::exchange(v, {}));
        }
    }
    return primitives;
}

Samples corners_of(const Draw& draw, const Indices& primitive) {
    Samples corners;
    for (const std::uint32_t index : primitive) {
        corners.push_back(draw.vertices[index]);
    }
    return corners;
}

Samples clip_alone(Subject& subject, const Samples& corners) {
    return corners.size() == 2 ? subject.clip(corners) : subject.clip_and_fan(corners);
}

Drawn one_at_a_time(Subject& subject, const Draw& draw, const std::vector<Indices>& primitives) {
    Drawn drawn;
    for (std::uint32_t source = 0; source < primitives.size(); ++source) {
        const Samples input = corners_of(draw, primitives[source]);
        const Samples output = clip_alone(subject, input);
        drawn.corners.insert(drawn.corners.end(), output.begin(), output.end());
        drawn.sources.resize(drawn.corners.size() / input.size(), source);
        if (!std::all_of(input.begin(), input.end(), is_finite)) {
            ++drawn.counts.non_finite;
        } else if (output.empty()) {
            ++drawn.counts.outside;
        } else {
            // The viewport's bits and the cull distance's only reject.
            constexpr hs::Outcode cull = 1U << (16 + slot::cull - slot::clip);
            const hs::Outcode harmless = subject.format.dimension == 4 ? hs::beyond::viewport | cull : 0;
            const bool cut = std::any_of(input.begin(), input.end(), [&](const Sample& v) {
                return (subject.outcode(v) & ~harmless) != 0;
            });
            ++(cut ? drawn.counts.cut : drawn.counts.whole);
        }
    }
    return drawn;
}

void require_same_primitives(const Draw& draw, const std::vector<Indices>& primitives, const Drawn& got,
                             const Drawn& wanted, bool with_sources) {
    if (!same_bits(got.corners, wanted.corners)) {
        const std::size_t n = arity(draw);
        const auto part = [&](const Samples& all, std::size_t i) {
            const auto rest = std::span(all).subspan(std::min(all.size(), i * n));
            return Samples(rest.begin(), rest.begin() + static_cast<int>(std::min(rest.size(), n)));
        };
        std::size_t i = 0;
        while (same_bits(part(got.corners, i), part(wanted.corners, i))) {
            ++i;
        }
        const bool known = i < wanted.sources.size();
        FAIL("output primitive " << i << " is" << to_text(part(got.corners, i)) << "\nand not"
                                 << to_text(part(wanted.corners, i)) << "\nfrom"
                                 << (known ? to_text(corners_of(draw, primitives[wanted.sources[i]])) : ""));
    }
    REQUIRE((got.sources == (with_sources ? wanted.sources : Indices())));
    REQUIRE(got.counts.whole == wanted.counts.whole);
    REQUIRE(got.counts.cut == wanted.counts.cut);
    REQUIRE(got.counts.outside == wanted.counts.outside);
    REQUIRE(got.counts.non_finite == wanted.counts.non_finite);
}

/// The weights must be what clip() makes of a smooth member that is 1 at one corner and 0 at the others.
/// In general position they also say which edges are original: one weight is zero at both ends.
void require_provenance(Subject& subject, const Draw& draw, const std::vector<Indices>& primitives,
                        const Drawn& drawn, bool general_position) {
    const std::size_t n = arity(draw);
    Samples weights;
    for (const Indices& primitive : primitives) {
        Samples input = corners_of(draw, primitive);
        for (std::size_t k = 0; k < 3 * n; ++k) {
            input[k / 3][slot::smooth + k % 3] = k / 3 == k % 3 ? 1 : 0;
        }
        const Samples output = clip_alone(subject, input);
        weights.insert(weights.end(), output.begin(), output.end());
    }
    std::size_t wrong_weights = 0;
    std::size_t wrong_edges = 0;
    for (std::size_t i = 0; i < drawn.indices.size(); ++i) {
        const Indices& primitive = primitives[drawn.sources[i / n]];
        const auto here = std::span(weights[i]).subspan(slot::smooth, 3);
        if (drawn.indices[i] >= draw.vertices.size()) {
            const auto& added = drawn.barycentrics.at(drawn.indices[i] - draw.vertices.size());
            const bool right = std::equal(here.begin(), here.end(), added.weights.begin()) &&
                               std::equal(primitive.begin(), primitive.end(), added.vertices.begin());
            wrong_weights += right ? 0 : 1;
        }
        const bool distinct = primitive[0] != primitive[1] && primitive[0] != primitive.back() &&
                              primitive[1] != primitive.back();
        if (general_position && distinct) {
            const auto next = std::span(weights[i - i % 3 + (i + 1) % 3]).subspan(slot::smooth, 3);
            const bool original = here[0] + next[0] == 0 || here[1] + next[1] == 0 || here[2] + next[2] == 0;
            wrong_edges += original == ((drawn.edges[i / 3] >> i % 3 & 1) != 0) ? 0U : 1U;
        }
    }
    REQUIRE(wrong_weights == 0);
    REQUIRE(wrong_edges == 0);
}

bool same_weights(const hs::Barycentric<double>& a, const hs::Barycentric<double>& b) {
    return a.vertices == b.vertices && same_bits(a.weights, b.weights);
}

void require_agreement(Subject& subject, Generator& generator, Style style, Draw draw) {
    const std::vector<Indices> primitives = assemble(draw, generator.region().provoking);
    const Drawn wanted = one_at_a_time(subject, draw, primitives);
    INFO("topology " << static_cast<int>(draw.options.topology) << ", indexing "
                     << static_cast<int>(draw.indexing) << ", " << primitives.size() << " primitives");

    hs::DrawOptions& options = draw.options;
    options.sources = options.barycentrics = options.edges = true;
    const Drawn full = subject.draw(draw, hs::Isa::scalar);
    require_same_primitives(draw, primitives, full, wanted, true);
    REQUIRE(full.barycentrics.size() == full.added);
    REQUIRE(full.edges.size() == (arity(draw) == 3 ? full.sources.size() : 0));
    if (subject.format.has(slot::smooth)) {
        // Without near and far planes, cuts gather at the eye and merge.
        const Region& region = generator.region();
        require_provenance(subject, draw, primitives, full,
                           style == Style::ordinary && region.clips_near && region.clips_far);
    }

    for (const hs::Isa isa : supported_isas()) {
        INFO(hs::describe(isa));
        for (const std::size_t wishes : {std::size_t{7}, generator.random().below(7)}) {
            options = {options.topology, options.restart, (wishes & 1) != 0, (wishes & 2) != 0,
                       (wishes & 4) != 0};
            const Drawn got = subject.draw(draw, isa);
            require_same_primitives(draw, primitives, got, wanted, options.sources);
            REQUIRE((got.indices == full.indices));
            REQUIRE(got.added == full.added);
            REQUIRE((options.edges ? got.edges == full.edges : got.edges.empty()));
            REQUIRE(got.barycentrics.size() == (options.barycentrics ? full.added : 0));
            REQUIRE(std::equal(got.barycentrics.begin(), got.barycentrics.end(), full.barycentrics.begin(),
                               same_weights));
        }
        require_same_primitives(draw, primitives, subject.stream(draw, isa), wanted, true);
    }
}

enum class Placement : std::uint8_t { mixed, spoilt, inside, outside, mostly_inside, mostly_outside };

Samples place_vertices(Subject& subject, Generator& generator, Placement placement, std::size_t count) {
    const Samples pool = generator.vertices(64);
    const hs::Outcode first = subject.outcode(pool[0]) | subject.outcode(pool[1]);
    const bool inside = placement == Placement::inside || placement == Placement::mostly_inside;
    Samples fitting;
    std::copy_if(pool.begin(), pool.end(), std::back_inserter(fitting), [&](const Sample& vertex) {
        return inside ? subject.outcode(vertex) == 0 : (subject.outcode(vertex) & first & (0 - first)) != 0;
    });
    Samples vertices = generator.vertices(count);
    for (Sample& vertex : vertices) {
        Random& random = generator.random();
        if (placement == Placement::spoilt && random.one_in(12)) {
            generator.spoil(vertex);
        } else if (placement >= Placement::inside && !fitting.empty() &&
                   (placement < Placement::mostly_inside || !random.one_in(40))) {
            vertex = fitting[random.below(fitting.size())];
        }
    }
    return vertices;
}

Draw random_draw(Subject& subject, Generator& generator, std::size_t primitives) {
    Random& random = generator.random();
    Draw draw;
    draw.options.topology = static_cast<Topology>(random.below(5) % 4);
    draw.options.restart = random.one_in(2);
    draw.indexing = static_cast<Indexing>(random.below(3));
    draw.gap = random.one_in(2) ? 0 : random.below(21);
    const bool list = draw.options.topology == Topology::triangles || arity(draw) == 2;
    const std::size_t count = list || primitives == 0 ? primitives * arity(draw) : primitives + 2;
    const auto placement = static_cast<Placement>(random.below(9) % 6);
    if (draw.indexing == Indexing::none) {
        draw.vertices = place_vertices(subject, generator, placement, count);
        return draw;
    }
    draw.vertices = place_vertices(subject, generator, placement, 3 + random.below(count + 1));
    const std::size_t unused = random.one_in(3) ? random.below(draw.vertices.size()) : 0;
    // Half the meshes name nearby vertices, as real ones do; a clipper may judge those in groups.
    const std::size_t used = draw.vertices.size() - unused;
    const std::size_t reach = random.one_in(2) ? used : 8;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t index = unused + (i * used / count + random.below(reach)) % used;
        const bool ends = !list && draw.options.restart && random.one_in(9);
        draw.indices.push_back(ends ? restart : static_cast<std::uint32_t>(index));
    }
    return draw;
}

TEST_CASE("Same bits: a small draw equals one clip() for each primitive", "[view][batch][guarantee]") {
    for_each_case(1, 16, [](Subject& subject, Generator& generator, Style style) {
        require_agreement(subject, generator, style,
                          random_draw(subject, generator, generator.random().below(35)));
    });
}

TEST_CASE("Same bits: so does a draw that ends near the edge of a block", "[view][batch][guarantee]") {
    for_each_case(2, 2, [](Subject& subject, Generator& generator, Style style) {
        Random& random = generator.random();
        const std::size_t block = std::size_t{32} << random.below(random.one_in(4) ? 8 : 4);
        require_agreement(subject, generator, style,
                          random_draw(subject, generator, block + random.below(3) - 1));
    });
}

TEST_CASE("Same bits: so does a draw in which every primitive is cut", "[view][batch][guarantee]") {
    for_each_case(3, 1, [](Subject& subject, Generator& generator, Style style) {
        Random& random = generator.random();
        Draw draw;
        draw.options.topology = random.one_in(4) ? Topology::lines : Topology::triangles;
        const std::size_t count = arity(draw) * ((std::size_t{32} << random.below(4)) + random.below(3) - 1);
        for (int tries = 0; draw.vertices.size() < count && tries < 1500; ++tries) {
            const Samples input = generator.vertices(arity(draw));
            const Samples output = subject.clip(input);
            if (!output.empty() && !same_bits(input, output)) {
                draw.vertices.insert(draw.vertices.end(), input.begin(), input.end());
            }
        }
        require_agreement(subject, generator, style, draw);
    });
}

TEST_CASE("Same bits: so does a draw in a flat, unbounded, inverted or NaN box", "[view][batch][guarantee]") {
    for_each_case(4, 6, [](Subject& subject, Generator& generator, Style) {
        Region region = generator.region();
        if (region.kind != Region::Kind::box) {
            return;
        }
        constexpr double infinity = std::numeric_limits<double>::infinity();
        const double hi = region.hi[1];
        const std::array bounds{hi, -infinity, infinity, subject.format.nudge(hi, 1), std::nan("")};
        region.lo[1] = bounds[generator.random().below(bounds.size())];
        region.hi[0] = infinity;
        subject.use(region);
        const Draw draw = random_draw(subject, generator, 30);
        INFO(to_text(region));
        require_agreement(subject, generator, Style::grid, draw);
        REQUIRE((region.lo[1] <= hi || subject.draw(draw, hs::best_isa()).corners.empty()));
    });
}

} // namespace batch_test
