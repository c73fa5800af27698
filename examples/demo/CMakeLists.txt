find_package(tinyobjloader CONFIG REQUIRED)

# Everything but main(), so that the tests can call it.
add_library(halfspace_demo_parts STATIC
  clipping.cpp demo.cpp model.cpp obj.cpp obj_text.cpp options.cpp outside.cpp overlay.cpp render.cpp
  scene.cpp shading.cpp shapes.cpp triangulate.cpp)
set_target_properties(halfspace_demo_parts PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(clipping.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Doubles keep the detail of a model that lies far from its origin.
target_link_libraries(halfspace_demo_parts
  PUBLIC halfspace_example_common PRIVATE tinyobjloader::tinyobjloader_double)

add_executable(halfspace_demo main.cpp)
target_link_libraries(halfspace_demo PRIVATE halfspace_development halfspace_demo_parts)

if(HALFSPACE_BUILD_TESTS)
  add_subdirectory(tests)
endif()
