// Vertices with attributes for the segment tests. Neither has padding.
#pragma once

#include <halfspace/core/primitives.hpp>

namespace lines {

/// `along` is 0 at a and 1 at b in most tests, so that it reads as a cut's parameter.
template <class P>
struct Marked {
    std::conditional_t<sizeof(typename P::value_type) == 8, double, float> along, steady;
    P position;
    std::conditional_t<sizeof(typename P::value_type) == 8, std::int64_t, std::int32_t> flat;
};

struct Shaded {
    glm::vec4 position;
    float along, screen, clip, cull;
    std::int32_t flat;
};

} // namespace lines

template <class P>
struct halfspace::VertexTraits<lines::Marked<P>>
    : Layout<&lines::Marked<P>::position, Smooth<&lines::Marked<P>::along>,
             Smooth<&lines::Marked<P>::steady>> {};

template <>
struct halfspace::VertexTraits<lines::Shaded>
    : Layout<&lines::Shaded::position, Smooth<&lines::Shaded::along>, NoPerspective<&lines::Shaded::screen>,
             ClipDistance<&lines::Shaded::clip>, CullDistance<&lines::Shaded::cull>> {};

namespace lines {

template <class P>
halfspace::Segment<Marked<P>> marked(const halfspace::Segment<P>& segment) {
    constexpr auto steady = static_cast<decltype(Marked<P>::steady)>(0.1);
    return {{0, steady, segment.a, 7}, {1, steady, segment.b, 9}};
}

template <class V>
halfspace::Segment<V> reversed(const halfspace::Segment<V>& segment) {
    return {segment.b, segment.a};
}

} // namespace lines
