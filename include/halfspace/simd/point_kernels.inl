// Signed distances and outcodes of points in lanes. The arithmetic is that of signed_distance() and
// outcode(); anything near overflow is flagged and left to them.

template <int N, class T>
HALFSPACE_INLINE Points<T> load_points(const KernelRows& rows, std::size_t first) {
    const Points<T> p = load_rows<T>(KernelRows{rows[first], rows.stride});
    return {p.x, p.y, N > 2 ? p.z : splat(T{0}), N > 3 ? p.w : splat(T{1})};
}

template <int N, class T>
HALFSPACE_INLINE Points<T> load_points(const KernelColumns<T>& columns, std::size_t first) {
    return {load(columns.axis[0] + first), load(columns.axis[1] + first),
            N > 2 ? load(columns.axis[2] + first) : splat(T{0}),
            N > 3 ? load(columns.axis[3] + first) : splat(T{1})};
}

template <int N, class T>
HALFSPACE_INLINE Pack<T> distance_to(const KernelPlane<T>& plane, const Points<T>& p) {
    Pack<T> sum = splat(plane.x) * p.x + splat(plane.y) * p.y;
    if constexpr (N > 2) {
        sum = sum + splat(plane.z) * p.z;
    }
    if constexpr (N > 3) {
        sum = sum + splat(plane.w) * p.w;
    }
    return sum + splat(plane.offset);
}

template <int N, class T>
HALFSPACE_INLINE Words mark_sides(Words code, Pack<T> x, Pack<T> w, T lo, T hi, std::uint32_t lo_bit,
                                  std::uint32_t hi_bit) {
    code = mark(code, x < (N > 3 ? splat(lo) * w : splat(lo)), splat(lo_bit));
    return mark(code, (N > 3 ? splat(hi) * w : splat(hi)) < x, splat(hi_bit));
}

/// Sets beyond::non_finite, beside other bits, wherever the scalar code must have the last word.
template <int N, class T>
HALFSPACE_INLINE Words outcodes_of(const KernelVolume<T>& v, const Points<T>& p) {
    Words code = splat(0U);
    // A sum is extreme if any term is, which takes one test instead of many.
    Pack<T> sum = p.x + p.y;
    if constexpr (N > 2) {
        sum = sum + (N > 3 ? p.z + p.w : p.z);
    }
    if (v.has_faces) {
        code = mark_sides<N>(code, p.x, p.w, v.lo[0], v.hi[0], beyond::x_min, beyond::x_max);
        code = mark_sides<N>(code, p.y, p.w, v.lo[1], v.hi[1], beyond::y_min, beyond::y_max);
        if constexpr (N > 2) {
            code = mark_sides<N>(code, p.z, p.w, v.lo[2], v.hi[2], v.face[4], v.face[5]);
        }
        if constexpr (N > 3) {
            code = mark(code, p.w < splat(v.min_w), splat(beyond::w_min));
        }
    }
    if (N > 3 && v.guarded) {
        constexpr std::uint32_t bit = beyond::viewport & ~(beyond::viewport << 1);
        code = mark_sides<N>(code, p.x, p.w, v.view_lo[0], v.view_hi[0], bit, bit << 1);
        code = mark_sides<N>(code, p.y, p.w, v.view_lo[1], v.view_hi[1], bit << 2, bit << 3);
    }
    for (std::size_t i = 0; i < v.plane_count; ++i) {
        const Pack<T> distance = distance_to<N>(v.planes[i], p);
        code = mark(code, distance < splat(T{0}), splat(1U << (v.first_plane + i)));
        sum = sum + distance;
    }
    return mark(code, is_extreme<T>(sum), splat(beyond::non_finite));
}

HALFSPACE_INLINE void fold(OutcodeSummary& summary, Words any, Words all) {
    std::uint32_t words[2][lanes<float>];
    store(words[0], any);
    store(words[1], all);
    for (std::size_t i = 0; i < lanes<float>; ++i) {
        summary.any |= words[0][i];
        summary.all &= words[1][i];
    }
}

/// Does as many whole Packs as fit in `count`, and returns how many points that was.
template <int N, class T, class Source>
std::size_t outcode_kernel(Target /*target*/, const KernelVolume<T>& volume, const Source source,
                           std::size_t count, std::uint32_t* out, OutcodeSummary& summary) {
    Words any = splat(0U);
    Words all = splat(~0U);
    std::size_t i = 0;
    for (; i + lanes<T> <= count; i += lanes<T>) {
        const Words code = outcodes_of<N>(volume, load_points<N, T>(source, i));
        store_words<T>(out + i, code);
        any = any | code;
        all = all & code;
    }
    fold(summary, any, all);
    return i;
}

/// Writes plane k's distances from out + k * pitch. Stops before a Pack with an extreme distance, and
/// returns how far it got.
template <int N, class T, class Source>
std::size_t distance_kernel(Target /*target*/, const KernelVolume<T>& volume, const Source source,
                            std::size_t first, std::size_t count, T* out, std::size_t pitch) {
    std::size_t i = first;
    for (; i + lanes<T> <= count; i += lanes<T>) {
        const Points<T> p = load_points<N, T>(source, i);
        Pack<T> sum = distance_to<N>(volume.planes[0], p);
        store(out + i, sum);
        for (std::size_t k = 1; k < volume.plane_count; ++k) {
            const Pack<T> distance = distance_to<N>(volume.planes[k], p);
            store(out + k * pitch + i, distance);
            sum = sum + distance;
        }
        if (bits(is_extreme<T>(sum)) != 0) {
            break;
        }
    }
    return i;
}
