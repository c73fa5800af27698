# Needs libvtk9-dev, libcgal-dev and libcgal-demo. VTK's package looks for MPI, which needs C.
enable_language(C)
find_package(VTK REQUIRED COMPONENTS CommonCore CommonDataModel CommonExecutionModel FiltersGeneral)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON CACHE BOOL "")
find_package(CGAL REQUIRED)
find_file(HALFSPACE_CGAL_DATA data.tar.gz PATH_SUFFIXES share/doc/libcgal-dev REQUIRED DOC "CGAL's data archive")
set(meshes "${CMAKE_CURRENT_BINARY_DIR}/data/meshes")
if(NOT EXISTS "${meshes}")
  file(ARCHIVE_EXTRACT INPUT "${HALFSPACE_CGAL_DATA}" DESTINATION "${CMAKE_CURRENT_BINARY_DIR}" PATTERNS "data/meshes/*")
endif()

add_library(halfspace_mesh_reader STATIC read_mesh.cpp)
target_include_directories(halfspace_mesh_reader PUBLIC ../..)
target_link_libraries(halfspace_mesh_reader PUBLIC halfspace_development PRIVATE CGAL::CGAL)

add_library(halfspace_solid_peers OBJECT cgal.cpp rows.cpp vtk.cpp)
target_link_libraries(halfspace_solid_peers PUBLIC halfspace_mesh_reader PRIVATE CGAL::CGAL ${VTK_LIBRARIES})
target_compile_definitions(halfspace_solid_peers PRIVATE "HALFSPACE_CGAL_MESHES=\"${meshes}\"")
target_link_libraries(halfspace_bench PRIVATE halfspace_solid_peers)

add_executable(halfspace_survey survey.cpp)
target_include_directories(halfspace_survey PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(halfspace_survey PRIVATE halfspace_mesh_reader)
