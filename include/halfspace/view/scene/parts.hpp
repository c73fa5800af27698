// What a scene call asks for, and what it gets back.
#pragma once

#include "../draw.hpp"

namespace halfspace {

/// The settings of one SceneClipper call.
struct SceneOptions {
    /// Fill ScenePart::sources.
    bool sources = false;
    /// Fill ScenePart::edges.
    bool edges = false;
};

/// What became of the instances or clusters whose bounds were tested.
struct LevelCounts {
    std::size_t accepted = 0; ///< wholly in view
    std::size_t rejected = 0; ///< wholly out of view
    std::size_t clipped = 0;  ///< left to the next level
    std::size_t accepted_triangles = 0;
    std::size_t rejected_triangles = 0;

    LevelCounts& operator+=(const LevelCounts& other) {
        accepted += other.accepted;
        rejected += other.rejected;
        clipped += other.clipped;
        accepted_triangles += other.accepted_triangles;
        rejected_triangles += other.rejected_triangles;
        return *this;
    }

    bool operator==(const LevelCounts&) const = default;
};

/// What each level did. They do not depend on the instruction set or the executor.
struct SceneCounts {
    LevelCounts instances;
    /// The clusters of the clipped instances.
    LevelCounts clusters;
    /// The triangles of the clipped clusters.
    DrawCounts triangles;
    /// How many vertices were transformed.
    std::size_t vertices = 0;

    /// All the scene's triangles, as MeshClipper counts them.
    [[nodiscard]] DrawCounts total() const {
        DrawCounts sum = triangles;
        sum.whole += instances.accepted_triangles + clusters.accepted_triangles;
        sum.outside += instances.rejected_triangles + clusters.rejected_triangles;
        return sum;
    }

    SceneCounts& operator+=(const SceneCounts& other) {
        instances += other.instances;
        clusters += other.clusters;
        triangles += other.triangles;
        vertices += other.vertices;
        return *this;
    }

    bool operator==(const SceneCounts&) const = default;
};

/// What is left of up to 32 consecutive clusters of one instance: a triangle list that is never empty.
template <RealVertex V>
struct ScenePart {
    /// The instance's place in the input.
    std::size_t instance = 0;
    /// The number in its mesh of the first triangle of those clusters.
    std::size_t first_triangle = 0;
    /// In clip space. One that no index names may be outside, or not finite.
    std::span<const V> vertices;
    /// Where in `vertices` those that cuts made begin.
    std::size_t first_added = 0;
    /// Three for each triangle, in input order. They may point into the prepared mesh.
    std::span<const std::uint32_t> indices;
    /// On request, for each triangle, the number in its mesh of the one it came from.
    std::span<const std::uint32_t> sources;
    /// On request, as ClippedMesh::edges.
    std::span<const std::uint8_t> edges;
};

/// The result of SceneClipper::clip: a view, valid until the clipper's next call and while the meshes live.
template <RealVertex V>
struct ClippedScene {
    /// In the order of the instances, and of the triangles within each.
    std::span<const ScenePart<V>> parts;
    SceneCounts counts;
};

} // namespace halfspace
