// Plane tests of many bounds at once. They are filters: a lane is decided only if it is twice
// classify()'s margin from doubt, so their own rounding cannot change the answer.

/// A plane in every lane. For boxes, `deepest` has where the first Pack's deepest corner is stored.
template <class T>
struct PlaneLanes {
    Pack<T> x, y, z, offset;
    const Pack<T>* deepest[3];
};

/// The common part of the bounds in one Pack. A lane that is not valid is left to classify().
template <class T>
struct BoundsLanes {
    Pack<T> size;
    Mask<T> valid;
};

template <class T>
struct SphereLanes : BoundsLanes<T> {
    Points<T> sphere;

    HALFSPACE_INLINE void set(const Points<T>& p) {
        sphere = p;
        this->size = greater(greater(abs(p.x), abs(p.y)), abs(p.z)) + p.w;
        this->valid = at_most(splat(T{0}), p.w);
    }

    HALFSPACE_INLINE void read(const KernelSpheres& spheres, std::size_t first, Pack<T>* /*store*/) {
        set(load_spheres(spheres.first + first * 4 * sizeof(T), T{}));
    }

    HALFSPACE_INLINE void read(const KernelRows& points, std::size_t first, Pack<T>* /*store*/) {
        const Points<T> p = load_rows<T>(KernelRows{points[first], points.stride});
        set({p.x, p.y, p.z, splat(T{0})});
    }

    HALFSPACE_INLINE void read(const KernelColumns<T>& points, std::size_t first, Pack<T>* /*store*/) {
        set({load(points.axis[0] + first), load(points.axis[1] + first), load(points.axis[2] + first),
             splat(T{0})});
    }

    /// The distance of the bounds' deepest point, but for what finish() adds.
    HALFSPACE_INLINE Pack<T> depth(const PlaneLanes<T>& plane, std::size_t /*pack*/) const {
        return estimate(plane.x, sphere.x,
                        estimate(plane.y, sphere.y, estimate(plane.z, sphere.z, plane.offset)));
    }

    HALFSPACE_INLINE Pack<T> finish(Pack<T> least) const { return least + sphere.w; }
};

/// Boxes wait in memory, where picking a plane's deepest corner is only an address.
template <class T>
struct BoxLanes : BoundsLanes<T> {
    HALFSPACE_INLINE void read(const KernelBoxes& boxes, std::size_t first, Pack<T>* bound) {
        load_boxes(boxes.first + first * 6 * sizeof(T), bound, T{});
        const Pack<T> lo = lesser(lesser(bound[0], bound[1]), bound[2]);
        this->size = greater(greater(greater(bound[3], bound[4]), bound[5]), abs(lo));
        this->valid = at_most(at_most(at_most(bound[0], bound[3]), bound[1], bound[4]), bound[2], bound[5]);
    }

    HALFSPACE_INLINE static Pack<T> depth(const PlaneLanes<T>& plane, std::size_t pack) {
        return estimate(plane.x, plane.deepest[0][6 * pack],
                        estimate(plane.y, plane.deepest[1][6 * pack],
                                 estimate(plane.z, plane.deepest[2][6 * pack], plane.offset)));
    }

    HALFSPACE_INLINE static Pack<T> finish(Pack<T> least) { return least; }
};

template <class T>
struct OrientedLanes : BoundsLanes<T> {
    Points<T> center, half[3];

    HALFSPACE_INLINE void read(const KernelOrientedBoxes& boxes, std::size_t first, Pack<T>* /*store*/) {
        constexpr std::size_t stride = 22 * sizeof(T);
        const std::byte* const row = boxes.first + first * stride;
        const Points<T> lo = load_rows<T>(KernelRows{row, stride});
        const Points<T> hi = load_rows<T>(KernelRows{row + 3 * sizeof(T), stride});
        center = load_rows<T>(KernelRows{row + 18 * sizeof(T), stride});
        Points<T> terms{abs(center.x), abs(center.y), abs(center.z), splat(T{0})};
        add_axis(half[0], terms, load_rows<T>(KernelRows{row + 6 * sizeof(T), stride}), lo.x, hi.x);
        add_axis(half[1], terms, load_rows<T>(KernelRows{row + 10 * sizeof(T), stride}), lo.y, hi.y);
        add_axis(half[2], terms, load_rows<T>(KernelRows{row + 14 * sizeof(T), stride}), lo.z, hi.z);
        // A sum, which unlike greater() cannot lose a NaN.
        this->size = terms.x + terms.y + terms.z;
        this->valid = at_most(at_most(at_most(lo.x, hi.x), lo.y, hi.y), lo.z, hi.z);
    }

    HALFSPACE_INLINE Pack<T> depth(const PlaneLanes<T>& plane, std::size_t /*pack*/) const {
        return estimate(plane.x, center.x,
                        estimate(plane.y, center.y, estimate(plane.z, center.z, plane.offset))) +
               (reach(plane, half[0]) + reach(plane, half[1]) + reach(plane, half[2]));
    }

    HALFSPACE_INLINE static Pack<T> finish(Pack<T> least) { return least; }

private:
    HALFSPACE_INLINE static Pack<T> reach(const PlaneLanes<T>& plane, const Points<T>& edge) {
        return abs(estimate(plane.x, edge.x, estimate(plane.y, edge.y, plane.z * edge.z)));
    }

    HALFSPACE_INLINE void add_axis(Points<T>& edge, Points<T>& terms, const Points<T>& column, Pack<T> lo,
                                   Pack<T> hi) {
        const Pack<T> middle = lo * splat(T{0.5}) + hi * splat(T{0.5});
        const Pack<T> extent = hi * splat(T{0.5}) - lo * splat(T{0.5});
        const Pack<T> most = abs(middle) + extent + splat(least_normal<T>);
        center = {estimate(column.x, middle, center.x), estimate(column.y, middle, center.y),
                  estimate(column.z, middle, center.z), center.w};
        edge = {column.x * extent, column.y * extent, column.z * extent, extent};
        terms = {estimate(abs(column.x), most, terms.x), estimate(abs(column.y), most, terms.y),
                 estimate(abs(column.z), most, terms.z), terms.w};
    }
};

template <class T, class Source>
SphereLanes<T> lanes_for(const Source&);
template <class T>
BoxLanes<T> lanes_for(const KernelBoxes&);
template <class T>
OrientedLanes<T> lanes_for(const KernelOrientedBoxes&);

template <class T, class Lanes>
HALFSPACE_INLINE void judge(const Lanes& bounds, Pack<T> least, std::size_t shift, CullWord& word) {
    // Times 8 first, to overflow wherever classify()'s margin does.
    const Pack<T> band = estimate(bounds.size * splat(T{8}), splat(cull_roundings / 4 * roundoff<T>),
                                  splat(4 * least_normal<T>));
    const Pack<T> depth = bounds.finish(least);
    word.decided |= std::uint64_t{bits(bounds.valid & (band < abs(depth)))} << shift;
    word.kept |= std::uint64_t{bits(splat(T{0}) < depth)} << shift;
}

template <class T>
HALFSPACE_INLINE PlaneLanes<T> spread(const CullPlane<T>& plane) {
    return {splat(plane.x),
            splat(plane.y),
            splat(plane.z),
            splat(plane.offset),
            {static_cast<const Pack<T>*>(plane.deepest[0]), static_cast<const Pack<T>*>(plane.deepest[1]),
             static_cast<const Pack<T>*>(plane.deepest[2])}};
}

/// Four Packs share each plane's broadcasts. A NaN distance survives, because all of a lane's are NaN.
template <class T, class Source>
HALFSPACE_INLINE void cull_four(const CullPlanes<T>& frustum, const Source& source, std::size_t first,
                                Pack<T>* store, CullWord& word) {
    using Lanes = decltype(lanes_for<T>(source));
    Lanes a;
    Lanes b;
    Lanes c;
    Lanes d;
    a.read(source, first, store);
    b.read(source, first + lanes<T>, store + 6);
    c.read(source, first + 2 * lanes<T>, store + 12);
    d.read(source, first + 3 * lanes<T>, store + 18);
    PlaneLanes<T> plane = spread(frustum.planes[0]);
    Points<T> least{a.depth(plane, 0), b.depth(plane, 1), c.depth(plane, 2), d.depth(plane, 3)};
    for (const CullPlane<T>* next = frustum.planes + 1; next != frustum.planes + frustum.count; ++next) {
        plane = spread(*next);
        least = {lesser(least.x, a.depth(plane, 0)), lesser(least.y, b.depth(plane, 1)),
                 lesser(least.z, c.depth(plane, 2)), lesser(least.w, d.depth(plane, 3))};
    }
    const std::size_t shift = 4 * lanes<T> == 64 ? 0 : first % 64;
    judge<T>(a, least.x, shift, word);
    judge<T>(b, least.y, shift + lanes<T>, word);
    judge<T>(c, least.z, shift + 2 * lanes<T>, word);
    judge<T>(d, least.w, shift + 3 * lanes<T>, word);
}

/// Judges `count` blocks of 64 bounds, from block `first` on.
template <class T, class Source>
void cull_kernel(Target /*target*/, CullPlanes<T>& frustum, const Source source, std::size_t first,
                 std::size_t count, CullBlocks& out) {
    Pack<T> store[4 * 6];
    for (std::size_t i = 0; i < frustum.count; ++i) {
        CullPlane<T>& plane = frustum.planes[i];
        plane.deepest[0] = store + (plane.x > 0 ? 3 : 0);
        plane.deepest[1] = store + (plane.y > 0 ? 4 : 1);
        plane.deepest[2] = store + (plane.z > 0 ? 5 : 2);
    }
    std::uint64_t decided = ~std::uint64_t{0};
    for (std::size_t block = 0; block < count; ++block) {
        CullWord word{0, 0};
        for (std::size_t i = 0; i < 64; i += 4 * lanes<T>) {
            cull_four(frustum, source, 64 * (first + block) + i, store, word);
        }
        out.kept[block] = word.kept;
        out.decided[block] = word.decided;
        decided &= word.decided;
    }
    out.in_doubt = ~decided != 0;
}

/// Writes `first` plus the place of each set bit of `count` words, and returns the end. It may write
/// 64 entries for each word.
inline std::uint32_t* list_kernel(Target /*target*/, const std::uint64_t* words, std::size_t count,
                                  std::uint32_t first, std::uint32_t* out) {
    constexpr std::size_t step = lanes<float> < 8 ? 8 : lanes<float>;
    const auto* const bytes = reinterpret_cast<const unsigned char*>(words);
    for (std::uint32_t i = 0; i < 64 * count; i += step) {
        const unsigned some = step == 8 ? bytes[i / 8] : bytes[i / 8] | unsigned{bytes[i / 8 + 1]} << 8;
        for (std::uint32_t k = 0; k < step; k += lanes<float>) {
            const unsigned part = some >> k & ((1U << lanes<float>)-1);
            store(out, compress(selection<std::uint32_t>(part), lane_numbers(first + i + k)));
            out += count_bits(part);
        }
    }
    return out;
}
