// Each of these mistakes must get one error, the library's own. one_error.cmake compiles them.
#ifdef MESH_CLIPPER
#include <halfspace/view/mesh_clipper.hpp>
#else
#include <halfspace/core/primitives.hpp>
#endif

struct Undeclared {
    glm::vec4 position;
    const char* name;
};

#if defined(TRIANGLE)
const halfspace::Triangle triangle{Undeclared{}, Undeclared{}, Undeclared{}};
#elif defined(MESH_CLIPPER)
halfspace::MeshClipper<Undeclared> clipper;
#elif defined(POSITION)
template <>
struct halfspace::VertexTraits<Undeclared> : Layout<&Undeclared::name> {};
#elif defined(MEMBER)
template <>
struct halfspace::VertexTraits<Undeclared> : Layout<&Undeclared::position, Smooth<&Undeclared::name>> {};
#endif
