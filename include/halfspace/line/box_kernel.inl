// A segment in each lane against a box, with the arithmetic that box_quick.hpp explains.

template <class T>
struct SlabLanes {
    Pack<T> lo, hi, quick_extent;
};

template <class T>
struct BoxSlabs {
    SlabLanes<T> x, y, z;
};

template <class T>
HALFSPACE_INLINE SlabLanes<T> slab_of(const KernelBox<T>& box, int i) {
    return {splat(box.lo[i]), splat(box.hi[i]), splat(box.quick_extent[i])};
}

template <class T>
HALFSPACE_INLINE BoxSlabs<T> in_lanes(const KernelBox<T>& box) {
    return {slab_of(box, 0), slab_of(box, 1), slab_of(box, 2)};
}

/// A segment's way through the box on one axis. Its parameters are NaN if it has no extent there.
template <class T>
struct Passage {
    Pack<T> origin, step, first, last, t_first, t_last;
};

template <class T>
HALFSPACE_INLINE Passage<T> passage(const SlabLanes<T>& slab, Pack<T> a, Pack<T> b, Mask<T> backwards) {
    const Pack<T> origin = select(backwards, b, a);
    const Pack<T> first = lesser(slab.hi, greater(slab.lo, a));
    const Pack<T> last = lesser(slab.hi, greater(slab.lo, b));
    return {origin, b - a, first, last, (first - origin) / (b - a), (last - origin) / (b - a)};
}

template <class T>
HALFSPACE_INLINE void place_ends(const Passage<T>& p, Pack<T> t_in, Pack<T> t_out, Pack<T>& a, Pack<T>& b) {
    const Pack<T> margin = splat(parameter_margin<T>);
    a = select(p.t_first < t_in - margin, p.origin + t_in * p.step, p.first);
    b = select(t_out + margin < p.t_last, p.origin + t_out * p.step, p.last);
}

/// The lanes that are beyond one side for certain, however long they are.
template <class T>
HALFSPACE_INLINE Mask<T> beside(const SlabLanes<T>& slab, Pack<T> a, Pack<T> b) {
    return (greater(a, b) < slab.lo) | (slab.hi < lesser(a, b));
}

template <int N, class T>
HALFSPACE_INLINE LaneFates clip_lanes(const BoxSlabs<T>& box, Ends<T>& ends) {
    const Points<T> a = ends.a;
    const Points<T> b = ends.b;
    const Pack<T> zero = splat(T{0});
    // A segment along the last axis is cut at its clamped coordinates, whichever end is the origin.
    const Mask<T> backwards = N == 2 ? b.x < a.x : (b.x < a.x) | (equal(a.x, b.x) & (b.y < a.y));
    const Passage<T> x = passage(box.x, a.x, b.x, backwards);
    const Passage<T> y = passage(box.y, a.y, b.y, backwards);
    const Passage<T> z = N > 2 ? passage(box.z, a.z, b.z, backwards) : y;

    const Pack<T> start = select(backwards, splat(T{-1}), zero);
    Pack<T> t_in = greater(y.t_first, greater(x.t_first, start));
    Pack<T> t_out = lesser(y.t_last, lesser(x.t_last, start + splat(T{1})));
    Mask<T> quick = (abs(x.step) < box.x.quick_extent) & (abs(y.step) < box.y.quick_extent);
    if constexpr (N > 2) {
        t_in = greater(z.t_first, t_in);
        t_out = lesser(z.t_last, t_out);
        quick = quick & (abs(z.step) < box.z.quick_extent);
        place_ends(z, t_in, t_out, ends.a.z, ends.b.z);
    }
    place_ends(x, t_in, t_out, ends.a.x, ends.b.x);
    place_ends(y, t_in, t_out, ends.a.y, ends.b.y);

    const unsigned sure = bits(quick & (splat(parameter_margin<T>) < abs(t_out - t_in)));
    const unsigned kept = bits(t_in < t_out);
    if (sure == every_lane<T>) [[likely]] {
        return {kept, 0};
    }
    // Non-finite lanes stay unsure, to be counted.
    Mask<T> apart = beside(box.x, a.x, b.x) | beside(box.y, a.y, b.y);
    if constexpr (N > 2) {
        apart = apart | beside(box.z, a.z, b.z);
    }
    const unsigned dropped = bits(apart) & ~bits(is_extreme<T>(x.step + y.step + z.step));
    return {kept & sure, every_lane<T> & ~(sure | dropped)};
}
