// Polylines, open and closed, clipped into connected runs.
#pragma once

#include "../core/strided.hpp"
#include "polyline_runs.hpp"
#include "segment.hpp"

namespace halfspace {

/// Which side of a region's border to keep. The border itself belongs to the inside.
enum class Keep : std::uint8_t { inside, outside };

struct PolylineOptions {
    /// The last vertex joins the first.
    bool closed = false;
    Keep keep = Keep::inside;
};

template <class V>
struct ClippedPolyline {
    /// In the order of their starts. The last run of a closed polyline may continue through vertex 0.
    std::span<const PolylineRun<V>> runs;
    /// Of the whole original.
    double length = 0;
    /// The segments dropped for a NaN or infinite end. They break a run and have no length.
    std::size_t non_finite = 0;
};

/// Clips polylines against any region that clip() takes for a segment, at the same bits.
///
/// It keeps its buffers and stops allocating once it has seen its largest output. A result is valid until
/// the clipper is next used, moved or destroyed, and a run's vertices may be the next call's input.
template <detail::SegmentVertex V>
class PolylineClipper {
public:
    /// A single vertex is a point. Fails with invalid_view.
    template <VertexSource<V> S, RegionFor<V> R>
    [[nodiscard]] Result<ClippedPolyline<V>> clip(const S& vertices, const R& region,
                                                  const PolylineOptions& options = {}) & {
        const Strided<V> view = detail::view_of(vertices);
        return view.validate().transform([&] { return follow(view, detail::volume_of(region), options); });
    }

    /// @cond
    // Likely mistakes, each with one message.
    template <class S, detail::Misfit<V> R, class... Rest>
    auto clip(const S& /*input*/, const R& /*region*/, const Rest&... /*rest*/) & {
        detail::explain_misfit<V, R>();
    }
    template <class S, class... Rest>
    auto clip(const S& /*input*/, const Rest&... /*rest*/) && {
        detail::explain_dangling<S>();
    }
    /// @endcond

private:
    template <class Volume>
    ClippedPolyline<V> follow(const Strided<V>& view, const Volume& volume, const PolylineOptions& options) {
        runs_.reset(view.bytes());
        const std::size_t n = view.size();
        const std::size_t segments = options.closed || n < 2 ? n : n - 1;
        ClippedPolyline<V> result;
        bool kept_first = false;
        Outcode code_b = n > 0 ? volume.outcode(view[0]) : 0;
        for (std::size_t i = 0; i < segments; ++i) {
            const Segment<V> segment{view[i], view[i + 1 < n ? i + 1 : 0]};
            const Outcode code_a = std::exchange(code_b, volume.outcode(segment.b));
            if (((code_a | code_b) & beyond::non_finite) != 0) {
                ++result.non_finite;
                runs_.end();
                continue;
            }
            const auto inside = (code_a | code_b) == 0
                                    ? detail::Traced<V>{segment, {0, 1}, false, false}
                                    : detail::trace_segment(segment, code_a, code_b, volume);
            const bool kept_a = options.keep == Keep::inside
                                    ? keep_inside(segment, inside, i, result.length)
                                    : keep_outside(segment, inside, i, result.length);
            kept_first |= kept_a && result.length == 0 && result.non_finite == 0;
            result.length = further(result.length, segment.a, segment.b);
        }
        if (options.closed && kept_first && runs_.is_open()) {
            runs_.join_ends();
        }
        result.runs = runs_.finish();
        return result;
    }

    static double further(double distance, const V& a, const V& b) {
        return detail::saturate(distance + detail::distance_between(position(a), position(b)));
    }

    /// These two return whether what they kept starts at the segment's first vertex.
    bool keep_inside(const Segment<V>& segment, const std::optional<detail::Traced<V>>& inside, std::size_t i,
                     double distance) {
        if (!inside || inside->a_moved) {
            runs_.end();
        }
        if (!inside) {
            return false;
        }
        const auto& [a, b] = inside->segment;
        runs_.add(a, b, inside->a_moved || inside->b_moved,
                  {i, static_cast<double>(inside->interval.t_in),
                   inside->a_moved ? further(distance, segment.a, a) : distance});
        if (inside->b_moved) {
            runs_.end();
        }
        return !inside->a_moved;
    }

    bool keep_outside(const Segment<V>& segment, const std::optional<detail::Traced<V>>& inside,
                      std::size_t i, double distance) {
        // A touch takes nothing away, so it does not break a run.
        if (!inside || detail::same_place(position(inside->segment.a), position(inside->segment.b))) {
            const bool outside = !inside || inside->a_moved || inside->b_moved;
            if (outside || runs_.is_open()) {
                runs_.add(segment.a, segment.b, false, {i, 0, distance});
            }
            return outside;
        }
        if (inside->a_moved) {
            runs_.add(segment.a, inside->segment.a, false, {i, 0, distance});
        }
        runs_.end();
        if (inside->b_moved) {
            runs_.add(inside->segment.b, segment.b, false,
                      {i, static_cast<double>(inside->interval.t_out),
                       further(distance, segment.a, inside->segment.b)});
        }
        return inside->a_moved;
    }

    detail::RunBuilder<V> runs_;
};

} // namespace halfspace
