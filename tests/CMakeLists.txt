set(HALFSPACE_TEST_DATA "" CACHE PATH "The folder that holds hard-cases.json; without it those tests are skipped")

find_package(Catch2 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMPXX REQUIRED IMPORTED_TARGET gmpxx)

add_executable(halfspace_tests)
halfspace_add_folders(halfspace_tests support core simd line convex view view/scene planar solid)
target_link_libraries(halfspace_tests PRIVATE halfspace_development nlohmann_json::nlohmann_json PkgConfig::GMPXX)
target_compile_definitions(halfspace_tests PRIVATE "HALFSPACE_TEST_DATA=\"${HALFSPACE_TEST_DATA}\"")

if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_link_libraries(halfspace_tests PRIVATE Catch2::Catch2WithMain)
  target_compile_definitions(halfspace_tests PRIVATE HALFSPACE_CATCH2_V3)
else()
  # Debian's Catch2 2 comes with its main() compiled.
  if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(halfspace_tests PRIVATE Catch2::Catch2WithMain)
  else()
    file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    target_sources(halfspace_tests PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp")
    target_link_libraries(halfspace_tests PRIVATE Catch2::Catch2)
  endif()
endif()

list(APPEND CMAKE_MODULE_PATH "${Catch2_DIR}")
include(Catch)
catch_discover_tests(halfspace_tests PROPERTIES SKIP_REGULAR_EXPRESSION "skipped:")

# Inlined into their callers, the replaced operators would look mismatched to GCC.
set_source_files_properties(support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

find_package(meshoptimizer CONFIG REQUIRED)
find_package(Threads REQUIRED)
target_link_libraries(halfspace_tests PRIVATE meshoptimizer::meshoptimizer Threads::Threads)
