// Culling, bounds and scenes.

void cull_and_draw(std::span<const float> f, hs::Isa isa) {
    const auto points = points_of<3>(f);
    const auto space = hs::ClipSpace<float>::vulkan();
    const glm::mat4 camera(1.7F, 0.1F, 0, 0, -0.2F, 2.1F, 0, 0, 0, 0, 1.1F, 1, 0.3F, 0, 1.2F, 1.5F);
    const auto frustum = *hs::Frustum<float>::from_matrix(camera, space);
    std::vector<hs::Sphere<3, float>> spheres;
    std::vector<hs::Box<3, float>> boxes;
    for (const glm::vec3& p : points) {
        spheres.push_back({p, 0.25F});
        boxes.push_back({p, glm::vec3(p.x + 0.5F, p.y + 0.25F, p.z + 1)});
    }
    std::vector<std::uint32_t> list(points.size());
    record_all(std::span(list).first(*hs::cull_indices(spheres, frustum, list, isa)));
    record_all(std::span(list).first(*hs::cull_indices(boxes, frustum, list, isa)));
    for (std::size_t i = 0; i < boxes.size(); i += 20) {
        record(hs::intersects(boxes[i], frustum));
    }

    // Each cluster is a small patch, so that every level has all three verdicts.
    std::vector<glm::vec3> patches;
    std::vector<std::uint32_t> indices;
    for (std::uint32_t i = 0; i < 1536; ++i) {
        const glm::vec3 center = points[i / 192];
        patches.emplace_back(center.x + points[i].x / 8, center.y + points[i].y / 8,
                             center.z + points[i].z / 8);
        indices.push_back(i);
    }
    record(hs::smallest_sphere(patches)->radius);
    const auto mesh = *hs::PreparedMesh<glm::vec3>::from_triangles(patches, indices);
    std::vector<hs::Instance<glm::vec3>> instances;
    for (std::size_t i = 0; i < 24; ++i) {
        instances.push_back({&mesh, glm::mat4(i % 2 == 0 ? 0.5F : 0.0625F)});
        instances.back().matrix[3] = glm::vec4(points[i].x, points[i].y, points[i].z, 1);
    }
    const auto shader = [](const glm::vec3& p, const glm::vec4& position, std::size_t /*instance*/) {
        return Textured{position, {p.x, p.y}};
    };
    hs::SceneClipper<Textured> clipper(isa);
    const auto scene = *clipper.clip(instances, camera, space, shader);
    for (const hs::ScenePart<Textured>& part : scene.parts) {
        for (const std::uint32_t index : part.indices) {
            record(part.vertices[index]);
        }
    }
    record(scene.counts.instances.accepted);
    record(scene.counts.clusters.rejected);
}
