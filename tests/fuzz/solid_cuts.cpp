// A libFuzzer target for slices, clips, sections, decals and convex polyhedra.
#include "solid/audit.hpp"

#include <halfspace/solid/caps.hpp>
#include <halfspace/solid/decal.hpp>
#include <halfspace/solid/polyhedron.hpp>
#include <halfspace/solid/section.hpp>

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>

namespace {

namespace hs = halfspace;

void require(bool condition, const char* what) {
    if (!condition) {
        std::fprintf(stderr, "broken: %s\n", what);
        std::abort();
    }
}

/// Numbers are on a small grid, where contact is common; on it with last-place jitter; or any bits at all.
template <hs::Real T>
class Input {
public:
    using Point = glm::vec<3, T>;

    explicit Input(FuzzedDataProvider& data) : data_(data), style_(below(4)) {}

    [[nodiscard]] bool wild() const { return style_ == 3; }
    std::uint32_t below(std::size_t count) {
        return data_.ConsumeIntegralInRange<std::uint32_t>(0, static_cast<std::uint32_t>(count - 1));
    }

    T number() {
        if (wild() && below(2) == 1) {
            using Bits = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
            return std::bit_cast<T>(data_.ConsumeIntegral<Bits>());
        }
        const auto byte = static_cast<int>(below(256));
        const int step = byte / 8 % 8 - 3;
        const T jitter = style_ == 2 ? static_cast<T>(step) * std::numeric_limits<T>::epsilon() : 0;
        return static_cast<T>((byte + 3) % 8 - 3) / (style_ == 0 ? T{1} : T{3}) + jitter;
    }

    Point point() { return {number(), number(), number()}; }

    hs::Plane<3, T> plane(const std::vector<Point>& points) {
        const Point normal = point();
        const std::uint32_t kind = points.empty() ? 0 : below(3);
        const auto any = [&] { return points[below(points.size())]; };
        if (kind == 0) {
            return {normal, number()};
        }
        const std::array three{any(), any(), any()};
        const auto through_one = hs::Plane<3, T>::through(three[0], normal);
        return kind == 1 ? through_one
                         : hs::Plane<3, T>::from_points(three[0], three[1], three[2]).value_or(through_one);
    }

    /// Double cones over any rings of vertices are closed. Otherwise any indices, some out of range.
    hs::Mesh<Point> mesh(bool closed) {
        hs::Mesh<Point> mesh;
        mesh.vertices.resize(4 + below(20));
        std::generate(mesh.vertices.begin(), mesh.vertices.end(), [&] { return point(); });
        const auto index = [&] { return below(mesh.vertices.size()); };
        for (std::uint32_t parts = 1 + below(closed ? 5 : 30); parts > 0; --parts) {
            const std::array ends{index(), index(), index()};
            if (!closed) {
                mesh.indices.insert(mesh.indices.end(), {ends[0], ends[1], below(64) == 63 ? 99 : ends[2]});
                continue;
            }
            std::uint32_t from = ends[2];
            for (std::uint32_t left = 3 + below(6); left > 0; --left) {
                const std::uint32_t to = left == 1 ? ends[2] : index();
                mesh.indices.insert(mesh.indices.end(), {ends[0], from, to, ends[1], to, from});
                from = to;
            }
        }
        return mesh;
    }

private:
    FuzzedDataProvider& data_;
    std::uint32_t style_;
};

void check_mesh(const audit::Solid& mesh, bool closed, bool seams) {
    for (const glm::dvec3& p : mesh.vertices) {
        require(hs::detail::is_finite(p), "positions are finite");
    }
    for (const std::uint32_t index : mesh.indices) {
        require(index < mesh.vertices.size(), "indices are in range");
    }
    require(!closed || audit::edges(seams ? audit::welded(mesh).indices : mesh.indices).closed, "closed");
}

template <hs::Real T>
void cut_meshes(Input<T>& input) {
    using Point = glm::vec<3, T>;
    const bool closed = input.below(4) != 3;
    const bool soup = closed && input.below(2) == 1;
    bool seams = soup;
    const hs::Mesh<Point> mesh = input.mesh(closed);
    hs::Piece<Point> piece{soup ? audit::soup(mesh) : mesh, {}, 0};
    const auto check = [&](const hs::Piece<Point>& part) {
        check_mesh(audit::positions(part), closed, seams);
        require(!closed || part.open_loops == 0, "no open loops");
    };
    hs::Slicer<Point> slicer;
    for (std::uint32_t cuts = 1 + input.below(4); cuts > 0 && piece.indices.size() < 3000; --cuts) {
        const hs::Plane<3, T> plane = input.plane(piece.vertices);
        const std::uint32_t kind = input.below(8);
        if (kind == 7) {
            const hs::Box box{input.point(), input.point()};
            if (slicer.clip(piece, box, piece)) {
                check(piece);
                require(std::all_of(piece.vertices.begin(), piece.vertices.end(),
                                    [&](const Point& p) { return hs::outcode(p, box) == 0; }),
                        "inside the box");
            }
        } else if (kind == 6) {
            const std::array offsets{plane.offset, input.number()};
            const auto layers = hs::sections(piece, plane.normal, offsets);
            require(!layers || !closed || layers->at(0).open_loops + layers->at(1).open_loops == 0,
                    "sections close");
        } else if (kind == 5) {
            const hs::Mat4<T> matrix{
                {plane.normal, 0}, {input.point(), 0}, {input.point(), 0}, {input.point(), 1}};
            if (const auto decal =
                    hs::project_decal(piece, hs::OrientedBox<T>{{Point(-1), Point(1)}, matrix})) {
                check_mesh(audit::positions(*decal), false, false);
                check_mesh(audit::positions(hs::Mesh<Point>{decal->coordinates, decal->indices}), false,
                           false);
            }
        } else if (kind == 4) {
            seams |= hs::separate_caps(piece, [](Point&, const hs::CapPoint<T>&) {}).has_value();
        } else if (hs::Halves<hs::Piece<Point>> halves;
                   slicer.slice(piece, plane, halves, {.tolerance = kind == 3 ? 0.4 : 0})) {
            check(halves.inside);
            check(halves.outside);
            // Each triangle's share moves by a few roundings of a volume of up to 8^3 / 6.
            const double error = static_cast<double>(std::numeric_limits<T>::epsilon()) * 128 *
                                 static_cast<double>(piece.indices.size());
            const double sum = audit::volume(halves.inside) + audit::volume(halves.outside);
            require(input.wild() || std::abs(sum - audit::volume(piece)) <= error, "volumes add up");
            piece = input.below(2) == 0 ? halves.inside : halves.outside;
        }
    }
}

template <hs::Real T>
void cut_polyhedra(Input<T>& input) {
    using Cell = hs::ConvexPolyhedron<T>;
    const auto check = [](const Cell& cell) {
        check_mesh(audit::positions(cell.triangles()), true, false);
        require(hs::detail::is_finite(cell.volume()) && hs::detail::is_finite(cell.centroid()),
                "finite measures");
        require(!cell.region().planes().empty(), "a region has planes");
    };
    std::vector<hs::Plane<3, T>> planes(input.below(10));
    std::generate(planes.begin(), planes.end(), [&] { return input.plane({}); });
    Cell cell =
        Cell::from_planes(planes).value_or(Cell::from_box({input.point(), input.point()}).value_or(Cell()));
    check(cell);
    Cell rest;
    for (std::uint32_t cuts = input.below(16); cuts > 0 && !cell.empty(); --cuts) {
        const auto before = static_cast<double>(cell.volume());
        cell.split(input.plane(cell.triangles().vertices), rest);
        check(cell);
        check(rest);
        const double reach = std::sqrt(
            static_cast<double>(std::max(cell.squared_radius({0, 0, 0}), rest.squared_radius({0, 0, 0}))));
        const double error =
            1024 * static_cast<double>(std::numeric_limits<T>::epsilon()) * (1 + reach * reach * reach);
        require(input.wild() ||
                    std::abs(static_cast<double>(cell.volume() + rest.volume()) - before) <= error,
                "polyhedra add up");
        if (rest.volume() > cell.volume()) {
            std::swap(cell, rest);
        }
    }
}

template <hs::Real T>
void run(FuzzedDataProvider& data) {
    Input<T> input(data);
    if (input.below(4) == 3) {
        cut_polyhedra(input);
    } else {
        cut_meshes(input);
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    FuzzedDataProvider data(bytes, size);
    if (data.ConsumeBool()) {
        run<float>(data);
    } else {
        run<double>(data);
    }
    return 0;
}
