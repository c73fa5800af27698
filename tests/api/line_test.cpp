#include "pinned.hpp"

namespace pinned {

TEST_CASE("API: segments, rays and lines", "[api]") {
    const hs::Box box{vec2(0), vec2(4)};
    const hs::Plane plane{vec2(1, 0), 0};
    const hs::Segment segment{vec2(-2, 1), vec2(2, 1)};
    const hs::Segment kept{vec2(0, 1), segment.b};
    CHECK((hs::clip(segment, box) == kept && hs::cohen_sutherland(segment, box) == kept &&
           hs::liang_barsky(segment, box) == kept));
    CHECK((hs::cyrus_beck(segment, box) == kept && hs::cyrus_beck(segment, plane) == kept &&
           hs::edge_by_edge(segment, box) == kept));
    CHECK((hs::split(segment, plane, 0.5F).inside == kept && hs::classify(segment, box) == Side::crossing));
    CHECK(hs::clip(hs::Segment{glm::ivec2(-2, 1), glm::ivec2(2, 1)}, hs::Box{glm::ivec2(0), glm::ivec2(4)})
              ->a.x == 0);
    const hs::Interval<float> interval = *hs::clip_interval(segment, box);
    CHECK((interval.t_in == 0.5F && interval.t_out == 1));

    using hs::SegmentSide;
    CHECK((hs::classify(segment, plane) == SegmentSide::entering &&
           hs::classify(segment, -plane) == SegmentSide::leaving));
    CHECK((hs::classify(kept, plane) == SegmentSide::inside &&
           hs::classify(kept, plane, 9) == SegmentSide::on));
    CHECK(hs::classify(kept, hs::Plane{vec2(1, 0), -9}) == SegmentSide::outside);

    const hs::Ray ray{vec2(1), vec2(1, 0)};
    const hs::Line line{ray.origin, ray.direction};
    CHECK((hs::clip(ray, box)->a == line.origin && hs::clip(line, box)->a == line.origin - line.direction));
    CHECK((hs::clip_interval(ray, box) == hs::Interval{0.0F, 3.0F} &&
           hs::clip_interval(line, box)->t_in == -1));

    const auto space = hs::ClipSpace<float>::opengl();
    const hs::Segment through{vec4(0, 0, 0, 1), vec4(0, 0, 0.5F, -1)};
    CHECK((hs::cohen_sutherland(through, space) && hs::liang_barsky(through, space) &&
           hs::clip_projective(through.b, space)));
    const hs::SegmentPieces<vec4> pieces = hs::clip_projective(through, space);
    CHECK((pieces.size() == 2 && !pieces.empty() && pieces[0].a == through.a &&
           pieces.end() - pieces.begin() == 2));
}

TEST_CASE("API: batches and polylines", "[api]") {
    const hs::Box box{vec2(0), vec2(4)};
    hs::SegmentClipper<vec2> clipper(hs::Isa::scalar);
    const std::vector<hs::Segment<vec2>> segments{{vec2(-1), vec2(1)}};
    const hs::ClippedSegments<vec2> rows = *clipper.clip(segments, box);
    CHECK((rows.segments[0].a == vec2(0) && rows.sources[0] == 0 && rows.non_finite == 0 &&
           clipper.isa() == hs::Isa::scalar));
    const std::array from{-1.0F};
    const std::array to{1.0F};
    const hs::ClippedSeparateSegments<2, float> columns = *clipper.clip({from, from}, {to, to}, box);
    CHECK((columns.a[0] == vec2(0) && columns.b[0] == vec2(1) && columns.sources.size() == 1 &&
           columns.non_finite == 0));

    hs::PolylineClipper<vec2> polylines;
    const std::vector<vec2> points{{-2, 1}, {2, 1}, {2, 2}};
    const hs::ClippedPolyline<vec2> clipped =
        *polylines.clip(points, box, hs::PolylineOptions{.closed = false, .keep = hs::Keep::inside});
    const hs::PolylineRun<vec2>& run = clipped.runs[0];
    CHECK((run.vertices.size() == 3 && run.segment == 0 && run.t == 0.5 && run.distance == 2 && !run.closed));
    CHECK((clipped.length == 5 && clipped.non_finite == 0));
    CHECK(polylines.clip(points, box, {.keep = hs::Keep::outside})->runs[0].vertices.size() == 2);
}

} // namespace pinned
