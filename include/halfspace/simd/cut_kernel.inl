// One edge in each lane, cut as core/cut.hpp cuts it. A lane that needs any of that routine's special
// cases is only flagged.

template <class T>
HALFSPACE_INLINE Points<T> select(Mask<T> m, const Points<T>& yes, const Points<T>& no) {
    return {select(m, yes.x, no.x), select(m, yes.y, no.y), select(m, yes.z, no.z), select(m, yes.w, no.w)};
}

template <class T>
HALFSPACE_INLINE Mask<T> same_place(const Points<T>& a, const Points<T>& b) {
    return (equal(a.x, b.x) & equal(a.y, b.y)) & (equal(a.z, b.z) & equal(a.w, b.w));
}

template <class P>
HALFSPACE_INLINE P lerp(P a, P b, P t) {
    return a - (t * a - t * b);
}

/// Face is an axis from 0 to 3, or 4 for a general plane.
template <int Face, class T>
HALFSPACE_INLINE Pack<T> distance_to(const KernelFace<T>& face, const Points<T>& p) {
    if constexpr (Face == 4) {
        return distance_to<4>(face.plane, p);
    } else {
        return axis<Face>(p) - (Face == 3 ? splat(face.slope) : splat(face.slope) * p.w);
    }
}

template <int I, class T>
HALFSPACE_INLINE void confine(const KernelVolume<T>& v, Points<T>& p) {
    if (v.face[2 * I] != 0) {
        axis<I>(p) = greater(splat(v.lo[I]) * p.w, axis<I>(p));
    }
    if (v.face[2 * I + 1] != 0) {
        axis<I>(p) = lesser(splat(v.hi[I]) * p.w, axis<I>(p));
    }
}

template <int Face, class T>
HALFSPACE_INLINE void settle(const KernelVolume<T>& v, const KernelFace<T>& face, Points<T>& p) {
    if constexpr (Face < 4) {
        axis<Face>(p) = Face == 3 ? splat(face.slope) : splat(face.slope) * p.w;
    }
    if constexpr (Face > 0) {
        confine<0>(v, p);
    }
    if constexpr (Face > 1) {
        confine<1>(v, p);
    }
    if constexpr (Face > 2) {
        confine<2>(v, p);
    }
}

/// Returns the OR of the new outcodes, and perhaps some bits more.
template <int Face, class T>
std::uint32_t cut_kernel(Target /*target*/, const KernelVolume<T>& volume, const KernelFace<T> face,
                         const KernelCuts<T> cuts) {
    Words any = splat(0U);
    for (std::size_t i = 0; i < cuts.count; i += lanes<T>) {
        const Points<T> inner = load_rows<T>(KernelPicks<T>{cuts.pool, cuts.ends + 2 * i});
        const Points<T> outer = load_rows<T>(KernelPicks<T>{cuts.pool, cuts.ends + 2 * i + 1});
        const Pack<T> e_inner = abs(distance_to<Face>(face, inner));
        const Pack<T> e_outer = abs(distance_to<Face>(face, outer));
        const Pack<T> sum = e_inner + e_outer;
        const Pack<T> t = lesser(e_inner, e_outer) / sum;

        const Mask<T> from_outer = e_outer < e_inner;
        const Points<T> a = select<T>(from_outer, outer, inner);
        const Points<T> b = select<T>(from_outer, inner, outer);
        Points<T> p{lerp(a.x, b.x, t), lerp(a.y, b.y, t), lerp(a.z, b.z, t), lerp(a.w, b.w, t)};
        settle<Face>(volume, face, p);

        Mask<T> special = (equal(e_inner, e_outer) | equal(e_inner, splat(T{0}))) | is_extreme<T>(sum);
        if (cuts.paired) {
            const Points<T> twin{swap_pairs(p.x), swap_pairs(p.y), swap_pairs(p.z), swap_pairs(p.w)};
            special = special | same_place<T>(p, inner) | same_place<T>(p, twin);
        }
        Words code = outcodes_of<4>(volume, p);
        code = mark(code, from_outer, splat(cut_from_outer));
        code = mark(code, special, splat(cut_is_special));
        any = any | code;

        store_rows(cuts.rows + 4 * i, p);
        store(cuts.fractions + i, t);
        store_words<T>(cuts.codes + i, code);
    }
    OutcodeSummary summary;
    fold(summary, any, any);
    return summary.any;
}
