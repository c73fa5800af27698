find_package(benchmark CONFIG REQUIRED)
find_package(tinyobjloader CONFIG REQUIRED)
find_file(HALFSPACE_BUNNY bunny.obj PATH_SUFFIXES share/glmark2/models REQUIRED DOC "glmark2's bunny.obj")

add_executable(halfspace_bench)
halfspace_add_folders(halfspace_bench support simd line view view/scene planar solid)
target_link_libraries(halfspace_bench PRIVATE halfspace_development benchmark::benchmark tinyobjloader::tinyobjloader)
target_compile_definitions(halfspace_bench PRIVATE "HALFSPACE_BUNNY=\"${HALFSPACE_BUNNY}\"")
