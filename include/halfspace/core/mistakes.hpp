// Overloads that catch a likely mistake and say what to do, where a compiler would list every candidate.
#pragma once

#include "region.hpp"

namespace halfspace {
namespace detail {

/// The position type of whatever is made of vertices, or of bounds. Never called.
template <VertexType S>
PositionOf<S> position_in(const S&);
template <VertexRange S>
PositionOf<ElementOf<S>> position_in(const S&);
template <class S>
PositionOf<decltype(S::a)> position_in(const S&);
template <class S>
PositionOf<decltype(S::origin)> position_in(const S&);
template <class S>
PositionOf<decltype(S::center)> position_in(const S&);
template <class S>
PositionOf<decltype(S::lo)> position_in(const S&);
template <class S>
PositionOf<ElementOf<decltype(S::vertices)>> position_in(const S&);
template <class S>
PositionOf<ElementOf<ElementOf<decltype(S::rings)>>> position_in(const S&);

template <class S>
using PositionIn = decltype(detail::position_in(std::declval<const S&>()));

template <class R>
concept AnyRegion = requires {
    typename VolumeOf<R>;
};

/// A struct that is a vertex but for its traits, or a range of them.
template <class S>
concept Undeclared = (requires(const S& s) { s.position; } && !VertexType<S>) ||
                     (std::is_class_v<ElementOf<S>> && !VertexType<ElementOf<S>>);

template <class R, class S>
concept Misfit = AnyRegion<R> &&(Undeclared<S> || (Position<PositionIn<S>> && !RegionFor<R, PositionIn<S>>));

/// Gives the first of these messages that applies.
template <class S, class R>
constexpr auto explain_misfit() {
    if constexpr (Undeclared<S>) {
        static_assert(check_vertex<S>());
    } else if constexpr (VolumeOf<R>::dimension == 4 && length_of<PositionIn<S>> != 4) {
        static_assert(never<S>,
                      "halfspace: clip space needs a 4D position: multiply by the projection first, "
                      "or clip 3D positions with a Frustum");
    } else if constexpr (VolumeOf<R>::dimension != length_of<PositionIn<S>>) {
        static_assert(never<S>, "halfspace: the position and the region must have the same number of "
                                "coordinates; 4D positions go with a ClipSpace");
    } else {
        static_assert(never<S>, "halfspace: the position and the region must have the same scalar type: "
                                "float with glm::vec, double with glm::dvec");
    }
}

/// Evaluated at once, so that the message comes before any error in the use of the result.
template <class S, class R>
inline constexpr bool explained = (explain_misfit<S, R>(), true);

} // namespace detail

/// @cond
template <class S, detail::Misfit<S> R, class... Rest>
auto clip(const S& /*subject*/, const R& /*region*/, const Rest&... /*rest*/) {
    static_assert(detail::explained<S, R>);
}

template <class S, detail::Misfit<S> R, class... Rest>
auto split(const S& /*subject*/, const R& /*region*/, const Rest&... /*rest*/) {
    static_assert(detail::explained<S, R>);
}

template <class S, detail::Misfit<S> R, class... Rest>
auto classify(const S& /*subject*/, const R& /*region*/, const Rest&... /*rest*/) {
    static_assert(detail::explained<S, R>);
}
/// @endcond

} // namespace halfspace
