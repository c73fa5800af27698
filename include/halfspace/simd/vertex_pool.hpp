// A CutPool for vertices with attributes.
#pragma once

#include "cut_pool.hpp"

namespace halfspace::detail {

template <RealVertex V>
class VertexPool : public CutPool<ScalarOf<V>> {
    using T = ScalarOf<V>;
    using Base = CutPool<T>;
    static constexpr bool bare = sizeof(V) == sizeof(PositionOf<V>);

public:
    void reset(std::size_t inputs) {
        Base::reset(inputs);
        if constexpr (!bare) {
            members_.resize(inputs);
        }
    }

    /// Every cut of this vertex inherits the flat members of `provoking`.
    HALFSPACE_INLINE void set(std::size_t number, const V& vertex, [[maybe_unused]] const V& provoking,
                              Outcode code) {
        Base::set(number, position(vertex), code);
        if constexpr (!bare) {
            members_[number] = {with_flat_members(vertex, provoking), ScreenW<V>::of(vertex)};
        }
    }

    /// Gives the cut vertices their attributes. Call it once, after the last cut.
    void interpolate() {
        if constexpr (!bare) {
            members_.resize(this->size());
            Members* const m = members_.data();
            this->replay([m](std::size_t number, std::size_t from, std::size_t to, T t) {
                if constexpr (has_flat_members<V>) {
                    m[number] = m[from];
                }
                m[number].w =
                    lerp_attributes(m[number].vertex, m[from].vertex, m[from].w, m[to].vertex, m[to].w, t);
            });
        }
    }

    HALFSPACE_INLINE void get(std::uint32_t handle, V& out) const {
        if constexpr (!bare) {
            out = members_[handle / 4].vertex;
        }
        Base::get(handle, position(out));
    }

private:
    struct Members {
        V vertex;
        [[no_unique_address]] ScreenW<V> w;
    };

    Buffer<Members> members_;
};

/// The boundaries that only scalar code can cut at: those of a vertex's own clip distances, which are
/// not interpolated until the cutting is over.
template <VertexType V, class Volume>
Outcode scalar_boundaries(const Volume& volume) {
    return std::same_as<Volume, ViewVolume<ScalarOf<V>>> ? volume.template cutting<V>() & beyond::distances
                                                         : 0;
}

} // namespace halfspace::detail
