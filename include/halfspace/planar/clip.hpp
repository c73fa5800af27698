// A shape against a box, a plane or a convex region, or cut into a grid of tiles.
#pragma once

#include "../core/convex_region.hpp"
#include "../core/region.hpp"
#include "tiles/assembler.hpp"
#include "tiles/slab_cutter.hpp"

namespace halfspace {

/// Equal tiles that fill a box. Column 0 and row 0 are at its low corner.
template <Coordinate T>
struct TileGrid {
    Box<2, T> bounds;
    std::uint32_t columns = 1;
    std::uint32_t rows = 1;
    /// Added to each side of each tile.
    T margin = 0;

    /// Fails with invalid_grid.
    Result<void> validate() const {
        using detail::planar::is_usable;
        constexpr std::uint32_t most = 1U << 24U;
        const bool valid = is_usable(bounds.lo) && is_usable(bounds.hi) && is_usable(Vec<2, T>(margin)) &&
                           !bounds.empty() && margin >= 0 && columns - 1 < most && rows - 1 < most;
        return valid ? Result<void>() : Error::invalid_grid;
    }

    /// The box of a tile of a valid grid, with its margin.
    [[nodiscard]] Box<2, T> box(std::uint32_t column, std::uint32_t row) const {
        const detail::planar::Slabs<T> x = detail::planar::slabs_of<0>(bounds, columns, margin);
        const detail::planar::Slabs<T> y = detail::planar::slabs_of<1>(bounds, rows, margin);
        return {Vec<2, T>(x.low(column), y.low(row)), Vec<2, T>(x.high(column), y.high(row))};
    }
};

template <PlanarVertex V>
struct Tile {
    std::uint32_t column, row;
    Shape<V> shape;
};

/// clip() and tiles() for shapes, with buffers that it keeps: it stops allocating once it and `out` are warm.
template <PlanarVertex V>
class ShapeClipper {
    using T = ScalarOf<V>;

public:
    ShapeClipper() = default;
    explicit ShapeClipper(const ShapeLimits& limits) : limits_(limits) {}

    /// `out` may be `shape`. A failure leaves it as it was.
    template <RegionFor<V> R>
    Result<void> clip(const Shape<V>& shape, const R& region, Shape<V>& out) {
        return check(shape).and_then([&] { return clip_to(shape, detail::volume_of(region), out); });
    }

    /// Calls visit(column, row, shape) for each tile that is not empty, column by column. That shape is valid
    /// during the call. A limit may be reached after some tiles have been visited.
    template <std::invocable<std::uint32_t, std::uint32_t, const Shape<V>&> F>
    Result<void> tiles(const Shape<V>& shape, const TileGrid<T>& grid, F&& visit) {
        const auto deliver = [&](Id column, Id row) {
            return assemble(rows_.pieces, std::integral<T>, tile_).transform([&] {
                if (!tile_.rings.empty()) {
                    visit(column, row, std::as_const(tile_));
                }
            });
        };
        return grid.validate().and_then([&] { return check(shape); }).and_then([&] {
            return cut_grid(shape, grid, deliver);
        });
    }

private:
    using Id = detail::planar::Id;

    Result<void> check(const Shape<V>& shape) {
        budget_ = detail::planar::capped(limits_.crossings);
        return detail::planar::check_input(shape.rings, detail::planar::capped(limits_.edges))
            .transform([](auto) {});
    }

    Result<void> assemble(detail::planar::Pieces<V>& pieces, bool always_sweep, Shape<V>& out) {
        return assembler_.assemble(pieces, always_sweep, budget_, out);
    }

    /// Columns first, so that an edge is cut at each x from its own ends and at each y from its part in one
    /// column. Either way both neighbours cut the same thing.
    template <std::invocable<Id, Id> F>
    Result<void> cut_grid(const Shape<V>& shape, const TileGrid<T>& grid, F&& visit) {
        using namespace detail::planar;
        const Slabs<T> x = slabs_of<0>(grid.bounds, grid.columns, grid.margin);
        const Slabs<T> y = slabs_of<1>(grid.bounds, grid.rows, grid.margin);
        // A wide margin copies a vertex into many columns and tiles.
        std::size_t room = 8 * capped(limits_.edges) + 8 * budget_;
        Result<void> result;
        const auto fits = [&](const Pieces<V>& pieces) {
            result = pieces.vertices.size() > room ? Error::too_many_edges : result;
            room -= pieces.vertices.size();
            return result.has_value();
        };
        const auto cut_tile = [&](Id column, Id row) {
            result = fits(rows_.pieces) ? visit(column, row) : result;
            return result.has_value();
        };
        const bool done = columns_.cut(InputRings<V>{&shape}, AxisRuler<0>{}, x, budget_, [&](Id column) {
            return fits(columns_.pieces) && rows_.cut(columns_.pieces, AxisRuler<1>{}, y, budget_,
                                                      [&](Id row) { return cut_tile(column, row); });
        });
        return done || !result ? result : Error::too_many_crossings;
    }

    Result<void> clip_to(const Shape<V>& shape, const detail::BoxVolume<2, T>& volume, Shape<V>& out) {
        rows_.pieces.clear();
        const Result<void> cut = volume.box.empty()
                                     ? Result<void>()
                                     : cut_grid(shape, {volume.box}, [](Id, Id) { return Result<void>(); });
        // Whole numbers are so coarse that a rounded cut often takes its edge past another vertex.
        return cut.and_then([&] { return assemble(rows_.pieces, std::integral<T>, out); });
    }

    template <std::same_as<T> S>
    Result<void> clip_to(const Shape<V>& shape, const detail::PlanesVolume<2, S>& volume, Shape<V>& out) {
        detail::planar::Pieces<V>& kept = rows_.pieces;
        kept.clear();
        for (const Polygon<V>& ring : shape.rings) {
            kept.vertices.append(ring);
            kept.close(0);
        }
        for (const Plane<2, S>& plane : volume.planes) {
            if (const Result<void> valid = plane.validate(); !valid) {
                return valid;
            }
            columns_.pieces.clear();
            if (!columns_.cut(kept, detail::planar::PlaneRuler<S>{plane}, {0, HUGE_VAL}, budget_,
                              [](Id) { return true; })) {
                return Error::too_many_crossings;
            }
            std::swap(kept, columns_.pieces);
        }
        // Cuts are only near a sloping border, so edges along it may cross what they pass.
        return assemble(kept, true, out);
    }

    ShapeLimits limits_;
    std::size_t budget_ = 0;
    detail::planar::SlabCutter<V> columns_;
    detail::planar::SlabCutter<V> rows_;
    detail::planar::Assembler<V> assembler_;
    Shape<V> tile_;
};

/// The part of a shape, under the even-odd rule, that is in a Box, Plane or ConvexRegion: separate pieces
/// with their holes. Boxes that share a whole side meet at the same bits, and so do a plane and its negation.
///
/// Rings that cross need resolve() first; here the call ends safely, but its rings may cross too. Fails with
/// non_finite, zero_normal, too_many_edges or too_many_crossings.
template <PlanarVertex V, RegionFor<V> R>
[[nodiscard]] Result<Shape<V>> clip(const Shape<V>& shape, const R& region, const ShapeLimits& limits = {}) {
    return detail::planar::new_shape<V>(
        [&](Shape<V>& out) { return ShapeClipper<V>(limits).clip(shape, region, out); });
}

/// clip(shape, grid.box(column, row)) for every tile where that is not empty, column by column, at a cost
/// that follows the input and the output and not their product. Fails as clip() does, or with invalid_grid.
template <PlanarVertex V>
[[nodiscard]] Result<std::vector<Tile<V>>> tiles(const Shape<V>& shape, const TileGrid<ScalarOf<V>>& grid,
                                                 const ShapeLimits& limits = {}) {
    std::vector<Tile<V>> all;
    const auto keep = [&](std::uint32_t column, std::uint32_t row, const Shape<V>& tile) {
        all.push_back({column, row, tile});
    };
    return ShapeClipper<V>(limits).tiles(shape, grid, keep).transform([&] { return std::move(all); });
}

} // namespace halfspace
