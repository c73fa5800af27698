// The library compiles after the macros of windows.h and X11, and beside a user's own Vertex.

// The standard library and GLM guard themselves against these, or are included first in practice.
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#endif
#include <glm/glm.hpp>

#define near
#define far
#define min(a, b) !"windows.h defines min"
#define max(a, b) !"windows.h defines max"
#define small char
#define interface struct
#define None 0L
#define Status int
#define Bool int
#define Success 0
#define Always 2
#define Complex 0
#define Convex 2
#define Above 0
#define Below 1

#include <halfspace/halfspace.hpp>
namespace hs = halfspace;

struct Vertex {
    glm::vec4 position;
    glm::vec2 uv;
    float fog;
    int material;
};
template <>
struct hs::VertexTraits<Vertex>
    : hs::Layout<&Vertex::position, hs::Smooth<&Vertex::uv>, hs::NoPerspective<&Vertex::fog>> {};

static_assert(hs::VertexIn<Vertex, 4, float>);
