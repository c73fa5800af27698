// The peer: what a good renderer does, with none of the guarantees. One outcode a vertex, trivial accept
// and reject, and scalar Sutherland-Hodgman in fixed arrays over only the crossed planes.
#pragma once

#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace bench::baseline {

/// A position and 8 floats of attributes.
struct Shaded {
    glm::vec4 position, first, second;
};

inline const glm::vec4& position_of(const glm::vec4& v) { return v; }
inline const glm::vec4& position_of(const Shaded& v) { return v.position; }

inline glm::vec4 mix(const glm::vec4& a, const glm::vec4& b, float t) { return a + t * (b - a); }
inline Shaded mix(const Shaded& a, const Shaded& b, float t) {
    return {mix(a.position, b.position, t), mix(a.first, b.first, t), mix(a.second, b.second, t)};
}

template <class V>
concept BaselineVertex = requires(const V& v) {
    position_of(v);
};

inline unsigned outcode(const glm::vec4& p) {
    return unsigned{p.x < -p.w} | unsigned{p.x > p.w} << 1 | unsigned{p.y < -p.w} << 2 |
           unsigned{p.y > p.w} << 3 | unsigned{p.z < -p.w} << 4 | unsigned{p.z > p.w} << 5;
}

inline constexpr std::uint32_t added = ~std::uint32_t{0};

/// Corners keep their input index, so that only cuts are written out as new vertices.
template <BaselineVertex V>
struct Polygon {
    std::array<V, 12> vertices;
    std::array<std::uint32_t, 12> indices;
    std::size_t size;
};

template <int Plane>
float distance(const glm::vec4& p) {
    const float x = Plane < 2 ? p.x : Plane < 4 ? p.y : p.z;
    return Plane % 2 == 0 ? p.w + x : p.w - x;
}

template <int Plane, BaselineVertex V>
[[gnu::always_inline]] inline void clip_to_plane(unsigned crossed, Polygon<V>*& in, Polygon<V>*& out) {
    if ((crossed >> Plane & 1) == 0 || in->size < 3) {
        return;
    }
    const std::size_t size = in->size;
    std::size_t n = 0;
    const V* a = &in->vertices[size - 1];
    float da = distance<Plane>(position_of(*a));
    for (std::size_t i = 0; i < size; ++i) {
        const V* b = &in->vertices[i];
        const float db = distance<Plane>(position_of(*b));
        if ((da >= 0) != (db >= 0)) {
            out->vertices[n] = mix(*a, *b, da / (da - db));
            out->indices[n++] = added;
        }
        if (db >= 0) {
            out->vertices[n] = *b;
            out->indices[n++] = in->indices[i];
        }
        a = b;
        da = db;
    }
    out->size = n;
    std::swap(in, out);
}

/// Returns whichever of the two buffers holds the result.
template <BaselineVertex V>
const Polygon<V>& clip_polygon(unsigned crossed, Polygon<V>* in, Polygon<V>* out) {
    clip_to_plane<0>(crossed, in, out);
    clip_to_plane<1>(crossed, in, out);
    clip_to_plane<2>(crossed, in, out);
    clip_to_plane<3>(crossed, in, out);
    clip_to_plane<4>(crossed, in, out);
    clip_to_plane<5>(crossed, in, out);
    return *in;
}

/// Gives the same kind of output as halfspace::MeshClipper, in buffers sized for the worst case so
/// that it never checks for room.
template <BaselineVertex V>
class MeshClipper {
public:
    std::span<const std::uint32_t> clip(std::span<const V> vertices, std::span<const std::uint32_t> indices) {
        grow(codes_, vertices.size());
        grow(indices_, 7 * indices.size());
        grow(added_, 3 * indices.size());
        std::uint8_t* const codes = codes_.data();
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            codes[i] = static_cast<std::uint8_t>(outcode(position_of(vertices[i])));
        }
        std::uint32_t* out = indices_.data();
        added_count_ = 0;
        for (std::size_t i = 0; i < indices.size(); i += 3) {
            const std::uint32_t a = indices[i];
            const std::uint32_t b = indices[i + 1];
            const std::uint32_t c = indices[i + 2];
            const unsigned crossed = codes[a] | codes[b] | codes[c];
            if (crossed == 0) {
                *out++ = a;
                *out++ = b;
                *out++ = c;
            } else if ((codes[a] & codes[b] & codes[c]) == 0) {
                out = cut(vertices, {a, b, c}, crossed, out);
            }
        }
        return {indices_.data(), out};
    }

private:
    template <class T>
    static void grow(std::vector<T>& buffer, std::size_t size) {
        if (buffer.size() < size) {
            buffer.resize(size);
        }
    }

    std::uint32_t* cut(std::span<const V> vertices, const std::array<std::uint32_t, 3>& corners,
                       unsigned crossed, std::uint32_t* out) {
        Polygon<V> first;
        Polygon<V> second;
        for (std::size_t k = 0; k < 3; ++k) {
            first.vertices[k] = vertices[corners[k]];
            first.indices[k] = corners[k];
        }
        first.size = 3;
        const Polygon<V>& kept = clip_polygon(crossed, &first, &second);
        std::array<std::uint32_t, 12> names;
        for (std::size_t k = 0; k < kept.size; ++k) {
            names[k] = kept.indices[k];
            if (names[k] == added) {
                names[k] = static_cast<std::uint32_t>(vertices.size() + added_count_);
                added_[added_count_++] = kept.vertices[k];
            }
        }
        for (std::size_t k = 2; k < kept.size; ++k) {
            *out++ = names[0];
            *out++ = names[k - 1];
            *out++ = names[k];
        }
        return out;
    }

    std::vector<std::uint8_t> codes_;
    std::vector<std::uint32_t> indices_;
    std::vector<V> added_;
    std::size_t added_count_ = 0;
};

} // namespace bench::baseline
