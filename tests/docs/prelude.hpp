// What the manual's snippets may assume.
#pragma once

#include <halfspace/halfspace.hpp>

#include <cstdio>

namespace hs = halfspace;

struct Vertex {
    glm::vec4 position;
    glm::vec2 uv;
};

struct Model {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
};

template <>
struct hs::VertexTraits<Vertex> : hs::Layout<&Vertex::position, hs::Smooth<&Vertex::uv>> {};
template <>
struct hs::VertexTraits<Model>
    : hs::Layout<&Model::position, hs::Smooth<&Model::normal>, hs::Smooth<&Model::uv>> {};

/// Stands for the reader's own code.
void draw(const auto&... /*anything*/) {}
