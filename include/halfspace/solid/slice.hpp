// Cutting meshes by planes, boxes and convex regions, with caps.
#pragma once

#include "../convex/split.hpp"
#include "../core/region.hpp"
#include "cut/mesh_cutter.hpp"

namespace halfspace {

/// A Plane, a Box or anything with planes(), in the 3D space of V's position.
template <class R, class V>
concept SolidRegion = SolidVertex<V> && RegionFor<R, V>;

/// Cuts meshes into buffers of the caller's, and allocates nothing once it and they are warm.
///
/// Both calls fail with non_finite, zero_normal, index_out_of_range, incomplete_primitive, invalid_cap or
/// mesh_too_large, and then leave the output empty. The output may be the input, which a failure leaves
/// as it was.
template <SolidVertex V>
class Slicer {
    using T = ScalarOf<V>;
    using View = detail::solid::MeshView<V>;
    using Blade = detail::solid::Blade<T>;

public:
    template <SolidMesh M>
    requires std::same_as<MeshVertex<M>, V> Result<void> slice(const M& mesh, const Plane<3, T>& plane,
                                                               Halves<Piece<V>>& halves,
                                                               const SliceOptions& options = {}) {
        const View view = View::of(mesh, wide_);
        if (&mesh.vertices != &halves.inside.vertices && &mesh.vertices != &halves.outside.vertices) {
            return slice_view(view, plane, halves.inside, halves.outside, options);
        }
        return slice_view(view, plane, spare_[0], spare_[1], options).transform([&] {
            halves.inside = spare_[0];
            halves.outside = spare_[1];
        });
    }

    template <SolidMesh M, SolidRegion<V> R>
    requires std::same_as<MeshVertex<M>, V> Result<void> clip(const M& mesh, const R& region, Piece<V>& piece,
                                                              const CutOptions& options = {}) {
        blades_.clear();
        const bool keeps_any = load(detail::volume_of(region));
        const bool in_place = &mesh.vertices == &piece.vertices;
        const Result<void> done = clip_view(View::of(mesh, wide_), keeps_any, piece, in_place, options);
        if (!done && !in_place) {
            detail::solid::clear(piece);
        }
        return done;
    }

private:
    bool load(const detail::PlanesVolume<3, T>& volume) {
        for (const Plane<3, T>& plane : volume.planes) {
            blades_.push_back({{plane}});
        }
        return true;
    }

    /// False if the box holds no finite point.
    bool load(const detail::BoxVolume<3, T>& volume) {
        for (glm::length_t side = 0; side < 6; ++side) {
            const bool upper = side % 2 != 0;
            const T bound = (upper ? volume.box.hi : volume.box.lo)[side / 2];
            if (detail::is_finite(bound)) {
                blades_.push_back(Blade::of_box(side / 2, bound, upper));
            } else if (upper != (bound > 0)) {
                return false;
            }
        }
        return !volume.box.empty();
    }

    Result<void> slice_view(const View& view, const Plane<3, T>& plane, Piece<V>& inside, Piece<V>& outside,
                            const SliceOptions& options) {
        detail::solid::clear(inside);
        detail::solid::clear(outside);
        Piece<V>* const in = options.keep != Half::outside ? &inside : nullptr;
        Piece<V>* const out = options.keep != Half::inside ? &outside : nullptr;
        const Result<Side> side = cut(view, {{plane}}, {options.caps, options.tolerance}, in, out);
        const Result<void> done = side.and_then(
            [&](Side found) { return found == Side::crossing ? Result<void>() : view.validate_indices(); });
        if (!done) {
            detail::solid::clear(inside);
            detail::solid::clear(outside);
        } else if (Piece<V>* whole = *side == Side::inside ? in : out;
                   *side != Side::crossing && whole != nullptr) {
            view.copy_to(*whole);
        }
        return done;
    }

    /// Fills the halves only if it returns Side::crossing; otherwise the indices are still unchecked.
    Result<Side> cut(const View& view, const Blade& blade, const CutOptions& options, Piece<V>* inside,
                     Piece<V>* outside) {
        const Result<Side> side =
            blade.plane.validate().and_then([&] { return view.validate_sizes(); }).and_then([&] {
                return cutter_.classify(view.vertices, blade, options);
            });
        if (side && *side == Side::crossing) {
            if (const Result<void> done = cutter_.divide(view, inside, outside); !done) {
                return done.error();
            }
        }
        return side;
    }

    Result<void> clip_view(View view, bool keeps_any, Piece<V>& piece, bool in_place,
                           const CutOptions& options) {
        // A cut checks the input on its way; without one, that is left to do.
        bool checked = false;
        std::size_t open = 0;
        std::size_t turn = 0;
        for (const Blade& blade : blades_) {
            if (const Result<void> valid = blade.plane.validate(); !valid) {
                return valid;
            }
        }
        for (std::size_t i = 0; i < blades_.size() && keeps_any; ++i) {
            Piece<V>& next = i + 1 == blades_.size() && !in_place ? piece : spare_[turn];
            detail::solid::clear(next);
            const Result<Side> side = cut(view, blades_[i], options, &next, nullptr);
            if (!side) {
                return side.error();
            }
            keeps_any = *side != Side::outside;
            if (*side == Side::crossing) {
                checked = true;
                open += next.open_loops;
                turn = 1 - turn;
                view = View::of(next, wide_);
            }
        }
        if (const Result<void> valid = checked ? Result<void>() : view.validate(); !valid) {
            return valid;
        }
        if (!keeps_any) {
            detail::solid::clear(piece);
        } else if (view.vertices.data() != piece.vertices.data() || view.vertices.empty()) {
            (view.vertices.empty() ? View{} : view).copy_to(piece);
        }
        piece.open_loops = open;
        return {};
    }

    detail::solid::MeshCutter<V> cutter_;
    std::vector<Blade> blades_;
    std::vector<std::uint32_t> wide_;
    std::array<Piece<V>, 2> spare_;
};

/// The parts of a mesh on the two sides of a plane. If the mesh is closed, so are they: by index if it is
/// closed by index, by position if it has seams. An open mesh is cut too, and loops that close are capped.
/// Fails as Slicer does.
template <SolidMesh M>
[[nodiscard]] Result<Halves<Piece<MeshVertex<M>>>>
slice(const M& mesh, const Plane<3, ScalarOf<MeshVertex<M>>>& plane, const SliceOptions& options = {}) {
    Halves<Piece<MeshVertex<M>>> halves;
    return Slicer<MeshVertex<M>>().slice(mesh, plane, halves, options).transform([&] {
        return std::move(halves);
    });
}

/// The part of a mesh inside a region, cut by one plane after another as slice() does.
template <SolidMesh M, SolidRegion<MeshVertex<M>> R>
[[nodiscard]] Result<Piece<MeshVertex<M>>> clip(const M& mesh, const R& region,
                                                const CutOptions& options = {}) {
    Piece<MeshVertex<M>> piece;
    return Slicer<MeshVertex<M>>().clip(mesh, region, piece, options).transform([&] {
        return std::move(piece);
    });
}

} // namespace halfspace
