// Segments, alone and in batches.

template <class T>
void clip_segments(std::span<const T> numbers, hs::Isa isa) {
    using P = hs::Vec<2, T>;
    const auto points = points_of<2>(numbers);
    const hs::Box box{P(-1, -0.5), P(0.75, 1)};
    std::vector<hs::Segment<P>> segments;
    for (std::size_t i = 0; i < points.size(); i += 2) {
        segments.push_back({points[i], points[i + 1]});
    }
    hs::SegmentClipper<P> clipper(isa);
    if constexpr (std::same_as<T, float>) {
        const auto window = *hs::ConvexRegion<2, T>::from_polygon({P(-1, -1), P(1, -0.5), P(0.25, 1.5)});
        for (std::size_t i = 0; i < segments.size(); i += 5) {
            record(hs::clip(segments[i], box));
            record(hs::cohen_sutherland(segments[i], box));
            record(hs::liang_barsky(segments[i], box));
            record(hs::cyrus_beck(segments[i], window));
            record(hs::clip(hs::Ray{segments[i].a, segments[i].b}, box));
        }
        record_all(clipper.clip(segments, window)->segments);
        record_all(clipper.clip(segments, box)->segments);
    } else {
        // Far ends take the exact path, which is slow, so most of those are left out.
        const auto part = [&](std::size_t k) { return numbers.subspan(2500 * k, 2500); };
        const auto kept = *clipper.clip({part(0), part(1)}, {part(2), part(3)}, box);
        for (std::size_t i = 0; i < kept.sources.size(); ++i) {
            record(hs::Segment{kept.a[i], kept.b[i]});
        }
        record_all(kept.sources);
    }
}
