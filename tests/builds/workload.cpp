#include "golden.hpp"

#include <halfspace/convex/triangle.hpp>
#include <halfspace/core/convex_region.hpp>
#include <halfspace/view/mesh_clipper.hpp>

namespace hs = halfspace;

// In an unnamed namespace, so that two builds in one program each run their own code for it.
namespace {
struct Vertex {
    glm::vec4 position;
    glm::vec3 normal;
    float fog;
};
} // namespace

template <>
struct hs::VertexTraits<Vertex>
    : hs::Layout<&Vertex::position, hs::Smooth<&Vertex::normal>, hs::NoPerspective<&Vertex::fog>> {};

namespace {

template <class P>
void record(const P& p) {
    for (glm::length_t i = 0; i < P::length(); ++i) {
        golden::record(static_cast<double>(p[i]));
    }
}

void record(const Vertex& v) {
    record(v.position);
    record(v.normal);
    golden::record(static_cast<double>(v.fog));
}

void clip_in_view(std::span<const float> f, hs::Isa isa) {
    std::vector<Vertex> vertices(f.size() / 8);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const float* p = &f[8 * i];
        vertices[i] = {{p[0], p[1], p[2], p[3]}, {p[4], p[5], p[6]}, p[7]};
    }
    const auto plain = hs::ClipSpace<float>::opengl();
    const auto guarded = plain.with_near_clipping(false).with_guard_band({0, 0, 1000, 700}, {12, 4});
    hs::MeshClipper<Vertex> clipper(isa);
    for (const auto& space : {plain, *guarded->with_user_plane({{0.3F, -0.7F, 0.1F, 0.9F}, 0})}) {
        for (std::size_t i = 0; i < vertices.size(); i += 3) {
            for (const Vertex& v :
                 hs::clip(hs::Triangle{vertices[i], vertices[i + 1], vertices[i + 2]}, space)) {
                record(v);
            }
        }
        for (const hs::Topology topology : {hs::Topology::triangle_strip, hs::Topology::lines}) {
            const auto mesh = *clipper.clip(vertices, space, {topology, false, true, true, true});
            for (const std::uint32_t index : mesh.indices) {
                record(mesh.vertex(vertices, index));
            }
            for (const auto& added : mesh.barycentrics) {
                golden::record(static_cast<double>(added.weights[1]));
            }
        }
    }
}

void clip_by_planes(std::span<const double> d, hs::Isa isa) {
    std::vector<glm::dvec3> points(d.size() / 3);
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] = {d[3 * i], d[3 * i + 1], d[3 * i + 2]};
    }
    using Plane = hs::Plane<3, double>;
    const auto region = *hs::ConvexRegion<3, double>::from_planes(
        {*Plane::from_points(points[0], points[1], points[2]), Plane::through(points[3], points[4])});
    std::vector<double> distances(2 * points.size());
    hs::signed_distances(points, region, distances, isa).value();
    for (const double distance : distances) {
        golden::record(distance);
    }
    for (std::size_t i = 0; i + 5 <= points.size(); i += 3) {
        for (const glm::dvec3& p : hs::clip(std::span(points).subspan(i, 3 + i % 2 * 2), region)) {
            record(p);
        }
    }
}

bool run(const golden::Input& input, int number) {
    const auto isa = static_cast<hs::Isa>(number);
    if (!hs::is_supported(isa)) {
        return false;
    }
    clip_in_view(input.floats, isa);
    clip_by_planes(input.doubles, isa);
    return true;
}

[[maybe_unused]] const bool enrolled = golden::enrol(GOLDEN_BUILD, run);

} // namespace
