// General polygons and solids, on the uniform quarter of the input and on the grid.

void record_rings(const hs::Shape<glm::dvec2>& shape) {
    for (const auto& ring : shape.rings) {
        record_all(ring);
        record(hs::signed_area(ring));
    }
}

void overlay_shapes(std::span<const double> d) {
    const auto points = points_of<2>(d);
    for (std::size_t i = 0; i < 24; ++i) {
        const glm::dvec2* first = &points[200 * i];
        const hs::Shape<glm::dvec2> a{{{first, first + 9}, {first + 9, first + 14}}};
        const hs::Shape<glm::dvec2> b{{{first + 20, first + 28}}};
        const auto result = *hs::boolean(static_cast<hs::Op>(i % 4), a, b);
        record_rings(result);
        record_all(hs::triangulate(result)->indices);
        record_rings(*hs::clip(result, hs::Plane<2, double>{{0.3, 0.7}, -0.4}));
        for (const auto& tile : *hs::tiles(result, {{{-1, -1.1}, {0.9, 1.8}}, 3, 2, 0.01})) {
            record_rings(tile.shape);
        }
    }
}

void cut_solids(std::span<const double> d) {
    const auto points = points_of<3>(d);
    for (std::size_t i = 0; i < 16; ++i) {
        const glm::dvec3* p = &points[200 * i];
        auto cell = *hs::ConvexPolyhedron<double>::from_box({glm::dvec3(-1), glm::dvec3(1)});
        for (int k = 0; k < 12; ++k) {
            cell.clip({p[k], 1.5}, {.id = k});
        }
        record(cell.volume());
        const hs::Mesh<glm::dvec3> mesh = cell.triangles();
        const hs::Plane<3, double> plane{{p[20].x, p[20].y, 0.5}, 0};
        const auto halves = *hs::slice(mesh, plane);
        record_all(halves.inside.vertices);
        record_all(halves.inside.indices);
        record_all(halves.outside.indices);
        record_rings(hs::section(mesh, plane)->shape);
    }
}
