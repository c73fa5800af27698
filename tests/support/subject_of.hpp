// The one implementation of Subject. Each vertex type costs seconds to compile.
#pragma once

#include "fence.hpp"
#include "subject.hpp"
#include "vertices.hpp"

#include <halfspace/convex/pipeline.hpp>
#include <halfspace/convex/triangle.hpp>
#include <halfspace/line/segment.hpp>
#include <halfspace/view/mesh_clipper.hpp>

#include <stdexcept>

namespace support {

template <class V>
class SubjectOf final : public Subject {
    using T = halfspace::ScalarOf<V>;
    static constexpr int N = halfspace::dimension_of<V>;

public:
    SubjectOf() : Subject(format_of<V>()) {}

    void use(const Region& region) override {
        boxed_ = region.kind == Region::Kind::box;
        if constexpr (N == 4) {
            space_ = to_clip_space<T>(region);
        } else {
            box_ = to_box<N, T>(region);
            planes_ = to_convex_region<N, T>(region);
        }
    }

    halfspace::Outcode outcode(const Sample& vertex) override {
        return in_region(
            [&](const auto& region) { return halfspace::outcode(to_vertex<V>(vertex), region); });
    }

    Samples clip(const Samples& primitive) override {
        const std::vector<V> v = to_vertices<V>(primitive);
        return in_region([&](const auto& region) {
            if (v.size() == 3) {
                return to_samples(clip_triangle(v, region));
            }
            if (v.size() == 2) {
                const auto kept = counted([&] {
                    return halfspace::clip(halfspace::Segment{v[0], v[1]}, region);
                });
                return kept ? to_samples(std::array{kept->a, kept->b}) : Samples();
            }
            const auto kept = counted([&] { return halfspace::clip(v[0], region); });
            return kept ? to_samples(std::array{*kept}) : Samples();
        });
    }

    Samples clip_and_fan(const Samples& triangle) override {
        const std::vector<V> v = to_vertices<V>(triangle);
        Samples corners;
        for (const auto [a, b, c] :
             halfspace::fan(in_region([&](const auto& region) { return clip_triangle(v, region); }))) {
            append(corners, a);
            append(corners, b);
            append(corners, c);
        }
        return corners;
    }

    Samples clip_polygon(const Samples& polygon) override {
        const std::vector<V> v = to_vertices<V>(polygon);
        return to_samples(in_region([&](const auto& region) { return halfspace::clip(v, region); }));
    }

    Samples pipe(const Samples& polygon) override {
        Samples out;
        const halfspace::Result<std::size_t> count = in_region([&](const auto& region) {
            auto stages = halfspace::pipeline<V>(region, [&](const V& vertex) { append(out, vertex); });
            for (const Sample& sample : polygon) {
                stages.push(to_vertex<V>(sample));
            }
            return stages.close();
        });
        if (count && *count != out.size()) {
            throw std::logic_error("close() miscounted the vertices");
        }
        return count ? out : Samples();
    }

    Drawn draw(const Draw& draw, halfspace::Isa isa) override {
        const halfspace::Strided<V> vertices = place(draw);
        halfspace::MeshClipper<V>& used = clipper(isa);
        const halfspace::ClippedMesh<V> mesh = submit(draw, [&](const auto&... rest) {
            return counted([&] { return used.clip(vertices, rest..., draw.options); });
        });
        Drawn drawn;
        drawn.counts = mesh.counts;
        drawn.added = mesh.added.size();
        drawn.indices = std::vector(mesh.indices.begin(), mesh.indices.end());
        drawn.sources = std::vector(mesh.sources.begin(), mesh.sources.end());
        drawn.edges = std::vector(mesh.edges.begin(), mesh.edges.end());
        for (const auto& [corners, w] : mesh.barycentrics) {
            drawn.barycentrics.push_back(
                {corners, {static_cast<double>(w[0]), static_cast<double>(w[1]), static_cast<double>(w[2])}});
        }
        for (const std::uint32_t index : mesh.indices) {
            if (index >= vertices.size() + mesh.added.size()) {
                throw std::out_of_range("an output index names no vertex");
            }
            append(drawn.corners, mesh.vertex(vertices, index));
        }
        return drawn;
    }

    Drawn stream(const Draw& draw, halfspace::Isa isa) override {
        const halfspace::Strided<V> vertices = place(draw);
        Drawn drawn;
        const auto line = [&](const V& a, const V& b, std::uint32_t source) {
            append(drawn.corners, a);
            append(drawn.corners, b);
            drawn.sources.push_back(source);
        };
        const auto triangle = [&](const V& a, const V& b, const V& c, std::uint32_t source) {
            line(a, b, source);
            append(drawn.corners, c);
        };
        drawn.counts = submit(draw, [&](const auto&... rest) {
            return draw.options.topology == halfspace::Topology::lines
                       ? clipper(isa).for_each(vertices, rest..., line, draw.options)
                       : clipper(isa).for_each(vertices, rest..., triangle, draw.options);
        });
        return drawn;
    }

private:
    template <class F>
    auto counted(F f) {
        const Allocations before = allocations();
        auto result = f();
        spent = {allocations().count - before.count, allocations().bytes - before.bytes};
        return result;
    }

    template <class R>
    [[gnu::noinline]] halfspace::ClippedTriangle<V> clip_triangle(const std::vector<V>& v, const R& region) {
        return counted([&] { return halfspace::clip(halfspace::Triangle{v[0], v[1], v[2]}, region); });
    }

    template <class F>
    auto in_region(F f) const {
        if constexpr (N == 4) {
            return f(space_);
        } else {
            return boxed_ ? f(box_) : f(planes_);
        }
    }

    halfspace::Strided<V> place(const Draw& draw) {
        const std::vector<V> v = to_vertices<V>(draw.vertices);
        return {vertex_memory_.scatter<V>(v, draw.gap), v.size(), sizeof(V) + draw.gap};
    }

    /// Calls f with the draw's indices, if it has any, and the region.
    template <class F>
    auto submit(const Draw& draw, F f) {
        const std::vector<std::uint16_t> narrow(draw.indices.begin(), draw.indices.end());
        const auto result = in_region([&](const auto& region) {
            if (draw.indexing == Indexing::none) {
                return f(region);
            }
            return draw.indexing == Indexing::narrow
                       ? f(index_memory_.place<std::uint16_t>(narrow), region)
                       : f(index_memory_.place<std::uint32_t>(draw.indices), region);
        });
        if (!result) {
            throw std::runtime_error(halfspace::describe(result.error()));
        }
        return *result;
    }

    halfspace::MeshClipper<V>& clipper(halfspace::Isa isa) {
        auto& kept = clippers_.at(static_cast<std::size_t>(isa));
        if (!kept) {
            kept = std::make_unique<halfspace::MeshClipper<V>>(isa);
        }
        return *kept;
    }

    bool boxed_ = false;
    halfspace::Box<N == 4 ? 3 : N, T> box_{};
    halfspace::ConvexRegion<N, T> planes_;
    halfspace::ClipSpace<T> space_ = halfspace::ClipSpace<T>::vulkan();
    std::array<std::unique_ptr<halfspace::MeshClipper<V>>, halfspace::all_isas.size()> clippers_;
    Fence vertex_memory_{1U << 22};
    Fence index_memory_{1U << 20};
};

template <class... V>
Subjects subjects_of() {
    Subjects subjects;
    (subjects.push_back(std::make_unique<SubjectOf<V>>()), ...);
    return subjects;
}

} // namespace support
