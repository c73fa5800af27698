find_package(Catch2 CONFIG REQUIRED)

add_executable(halfspace_demo_tests obj_test.cpp program_test.cpp render_test.cpp)
target_include_directories(halfspace_demo_tests PRIVATE .. "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(halfspace_demo_tests PRIVATE halfspace_demo_parts)
# The work is done in halfspace_demo_parts; optimising the assertions would only slow the build.
target_compile_options(halfspace_demo_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)

if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_compile_definitions(halfspace_demo_tests PRIVATE HALFSPACE_CATCH2_V3)
endif()
if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(halfspace_demo_tests PRIVATE Catch2::Catch2WithMain)
else()
  file(CONFIGURE OUTPUT main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  target_sources(halfspace_demo_tests PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/main.cpp")
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/main.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(halfspace_demo_tests PRIVATE Catch2::Catch2)
endif()

list(APPEND CMAKE_MODULE_PATH "${Catch2_DIR}")
include(Catch)
catch_discover_tests(halfspace_demo_tests TEST_PREFIX "demo:")

add_test(NAME "demo:the executable succeeds" COMMAND halfspace_demo --size 64x36 --out pictures)
add_test(NAME "demo:the executable fails on a missing file" COMMAND halfspace_demo missing.obj)
set_tests_properties("demo:the executable fails on a missing file" PROPERTIES WILL_FAIL ON)
