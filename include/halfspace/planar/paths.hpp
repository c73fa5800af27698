// Open paths clipped by a shape.
#pragma once

#include "../line/polyline.hpp"
#include "boolean.hpp"
#include "graph/edge_tree.hpp"

namespace halfspace {
namespace detail::planar {

/// Follows two lines, just left and just right of a path. Neither meets a vertex or runs along an edge, so
/// each is inside or outside for certain, and the path is in the closed shape where either is.
template <PlanarVertex V>
class PathCutter {
public:
    std::vector<std::vector<V>> runs;

    template <PlanarVertex W>
    PathCutter(const Shape<W>& valid, Keep keep, std::size_t budget) : keep_(keep), budget_(budget) {
        for (const Polygon<W>& ring : valid.rings) {
            for (std::size_t i = 0, last = ring.size() - 1; i < ring.size(); last = i++) {
                tree_.add({point_of(position(ring[last])), point_of(position(ring[i]))}, 0);
            }
        }
        tree_.build();
    }

    /// False if the budget of crossings runs out.
    bool add(const std::vector<V>& path) {
        known_ = false;
        for (std::size_t i = 1; i < path.size(); ++i) {
            if (!same_place(position(path[i - 1]), position(path[i]))) {
                follow(path[i - 1], path[i]);
                if (changes_.size() > budget_) {
                    return false;
                }
                budget_ -= changes_.size();
            }
        }
        end_run();
        return true;
    }

private:
    struct Change {
        Point at;
        double progress;
        unsigned flanks;
    };

    /// Returns whether an edge passes through the segment's end.
    bool find_changes(const Chord& segment) {
        changes_.clear();
        bool touched = false;
        tree_.along(segment, [&](const Chord& edge, Id /*number*/) {
            const Passage passage = Passage::of(edge, segment);
            if (passage.flanks() == 0 || passage.lead_of(edge, segment.a) <= 0) {
                return;
            }
            const int lead = passage.lead_of(edge, segment.b);
            touched |= lead == 0;
            if (lead < 0) {
                const Point end = passage.from == 0 ? edge.a : edge.b;
                // From its earlier end, so that a path and its reverse are cut at the same bits.
                const Chord way = before(segment.a, segment.b) ? segment : Chord{segment.b, segment.a};
                const Point at = passage.flanks() == both_flanks ? crossing_of(way, edge) : end;
                changes_.push_back({at, progress(segment, at), passage.flanks()});
            }
        });
        std::sort(changes_.begin(), changes_.end(), [](const Change& a, const Change& b) {
            return a.progress != b.progress ? a.progress < b.progress : before(a.at, b.at);
        });
        return touched;
    }

    void follow(const V& a, const V& b) {
        const Chord segment{point_of(position(a)), point_of(position(b))};
        inside_ = known_ ? inside_ : tree_.inside_at_start(segment);
        const bool touched = find_changes(segment);
        pass(a);
        for (std::size_t i = 0; i < changes_.size(); ++i) {
            inside_ ^= changes_[i].flanks;
            const bool last_here =
                i + 1 == changes_.size() || changes_[i + 1].progress != changes_[i].progress;
            if (last_here && is_kept() == run_.empty()) {
                const Point at = rounded(changes_[i].at, lattice_of<ScalarOf<V>>);
                const V& end = at == segment.a ? a : b;
                pass(at == point_of(position(end)) ? end : vertex_at(at, a, b));
            }
        }
        pass(b);
        known_ = !touched && (inside_ == 0 || inside_ == both_flanks);
    }

    [[nodiscard]] bool is_kept() const { return (inside_ != 0) == (keep_ == Keep::inside); }

    /// Begins, continues or ends a run.
    void pass(const V& vertex) {
        if (run_.empty() ? is_kept() : !same_place(position(run_.back()), position(vertex))) {
            run_.push_back(vertex);
        }
        if (!is_kept()) {
            end_run();
        }
    }

    void end_run() {
        if (run_.size() > 1) {
            runs.push_back(run_);
        }
        run_.clear();
    }

    EdgeTree tree_;
    Keep keep_;
    std::size_t budget_;
    Buffer<Change> changes_;
    std::vector<V> run_;
    unsigned inside_ = 0;
    /// Whether inside_ holds for the start of the next segment too.
    bool known_ = false;
};

} // namespace detail::planar

/// The stretches of open paths that are inside a shape, or outside it, in their own order and direction.
///
/// The shape may be anything that resolve() takes. Its border counts as inside, and a stretch of no length is
/// left out. Fails with non_finite, too_many_edges or too_many_crossings.
template <PlanarVertex V, VertexIn<2, ScalarOf<V>> W>
[[nodiscard]] Result<std::vector<std::vector<V>>>
clip_paths(const std::vector<std::vector<V>>& paths, const Shape<W>& shape, Keep keep = Keep::inside,
           FillRule rule = FillRule::even_odd, const ShapeLimits& limits = {}) {
    using namespace detail::planar;
    const Result<Shape<W>> valid = check_input(paths, capped(limits.edges)).and_then([&](std::size_t room) {
        return halfspace::resolve(shape, rule, {room, limits.crossings});
    });
    if (!valid) {
        return valid.error();
    }
    PathCutter<V> cutter(*valid, keep, capped(limits.crossings));
    for (const std::vector<V>& path : paths) {
        if (!cutter.add(path)) {
            return Error::too_many_crossings;
        }
    }
    return std::move(cutter.runs);
}

} // namespace halfspace
