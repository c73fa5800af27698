// Giving caps vertices of their own.
#pragma once

#include "frame.hpp"
#include "piece.hpp"

namespace halfspace {

/// What a cap knows about one of its vertices.
template <Real T>
struct CapPoint {
    /// Of unit length, out of the piece.
    Vec<3, T> normal;
    /// In units of length, not mirrored when seen from outside: the PlaneFrame of `-cap.plane`.
    Vec<2, T> uv;
    /// The cap's place in Piece::caps.
    std::size_t cap;
};

/// Caps share their vertices with the surface, which keeps a piece closed by index. This gives each cap
/// copies instead, and calls `dress(V& copy, const CapPoint&)` once for each, to set a normal, UVs or a
/// material. If `dress` leaves positions alone the piece stays closed by position, and can be cut again.
/// Fails, changing nothing, as Slicer does.
template <SolidVertex V, std::invocable<V&, const CapPoint<ScalarOf<V>>&> F>
Result<void> separate_caps(Piece<V>& piece, F&& dress) {
    using T = ScalarOf<V>;
    if (const Result<void> valid =
            detail::solid::MeshView<V>{piece.vertices, piece.indices, piece.caps}.validate();
        !valid) {
        return valid;
    }
    std::vector<PlaneFrame<T>> frames;
    for (const Cap<T>& cap : piece.caps) {
        const Result<PlaneFrame<T>> frame = PlaneFrame<T>::of(-cap.plane);
        if (!frame) {
            return frame.error();
        }
        frames.push_back(*frame);
    }
    // A copy that is older than the cap at hand belongs to another.
    std::vector<std::uint32_t> copies(piece.vertices.size(), 0);
    for (std::size_t c = 0; c < frames.size(); ++c) {
        const std::size_t first_copy = piece.vertices.size();
        for (std::uint32_t& index :
             std::span(piece.indices).subspan(piece.caps[c].first, piece.caps[c].count)) {
            if (copies[index] < first_copy) {
                V copy = piece.vertices[index];
                dress(copy, CapPoint<T>{frames[c].normal, frames[c].to_plane(position(copy)), c});
                copies[index] = static_cast<std::uint32_t>(piece.vertices.size());
                piece.vertices.push_back(copy);
            }
            index = copies[index];
        }
    }
    return {};
}

} // namespace halfspace
