// The library's public calls for one vertex type, behind an interface that takes Samples.
#pragma once

#include "allocations.hpp"
#include "generator.hpp"

#include <halfspace/simd/isa.hpp>
#include <halfspace/view/draw.hpp>

#include <functional>
#include <memory>

namespace support {

enum class Indexing : std::uint8_t { none, narrow, wide };

struct Draw {
    Samples vertices;
    Indexing indexing = Indexing::none;
    std::vector<std::uint32_t> indices{};
    halfspace::DrawOptions options{};
    /// Bytes between one vertex and the next.
    std::size_t gap = 0;
};

struct Drawn {
    /// Three for each output triangle, or two for each line.
    Samples corners;
    std::vector<std::uint32_t> sources;
    halfspace::DrawCounts counts;
    // The callback form has none of these.
    std::vector<std::uint32_t> indices;
    std::vector<halfspace::Barycentric<double>> barycentrics;
    std::vector<std::uint8_t> edges;
    std::size_t added = 0;
};

class Subject {
public:
    explicit Subject(const Format& of) : format(of) {}
    virtual ~Subject() = default;

    const Format format;
    /// What the library allocated in the latest clip(), clip_and_fan() or draw().
    Allocations spent;

    /// The region of all later calls.
    virtual void use(const Region& region) = 0;

    virtual halfspace::Outcode outcode(const Sample& vertex) = 0;
    /// clip() of a point, Segment or Triangle, by the number of vertices.
    virtual Samples clip(const Samples& primitive) = 0;
    /// The corners of fan(clip(triangle)).
    virtual Samples clip_and_fan(const Samples& triangle) = 0;
    virtual Samples clip_polygon(const Samples& polygon) = 0;
    /// Empty if close() fails.
    virtual Samples pipe(const Samples& polygon) = 0;

    /// MeshClipper::clip and for_each, on input that ends at a Fence. The clippers are reused, and an
    /// error is thrown.
    virtual Drawn draw(const Draw& draw, halfspace::Isa isa) = 0;
    virtual Drawn stream(const Draw& draw, halfspace::Isa isa) = 0;
};

using Subjects = std::vector<std::unique_ptr<Subject>>;

/// Vertex types for clip space, and for boxes and planes; float and double in each.
Subjects view_subjects();
Subjects affine_subjects();

/// The subject of that format, which must exist, with `region` in use.
Subject& subject_for(const Format& format, const Region& region);

/// clip() of each segment or triangle. Fails the test unless MeshClipper gives the same bits on every
/// instruction set, so that whatever holds for the results holds on each.
std::vector<Samples> clip_everywhere(Subject& subject, const std::vector<Samples>& primitives);

/// Calls `check` for each vertex type with `rounds` regions of each style, already in use.
/// The environment variable HALFSPACE_TEST_EFFORT multiplies the rounds.
void for_each_case(std::uint64_t seed, std::size_t rounds,
                   const std::function<void(Subject&, Generator&, Style)>& check);

} // namespace support
