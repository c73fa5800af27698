set(HALFSPACE_TEST_DATA "" CACHE PATH "The folder that holds hard-cases.json; without it those tests are skipped")

find_package(nlohmann_json CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMPXX REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(OSMESA REQUIRED IMPORTED_TARGET osmesa)

add_executable(halfspace_tests)
halfspace_add_folders(halfspace_tests support simd line view/scene planar solid)
target_link_libraries(halfspace_tests PRIVATE halfspace_development nlohmann_json::nlohmann_json PkgConfig::GMPXX
                      PkgConfig::OSMESA)
target_compile_definitions(halfspace_tests PRIVATE "HALFSPACE_TEST_DATA=\"${HALFSPACE_TEST_DATA}\"")
halfspace_use_catch(halfspace_tests PROPERTIES SKIP_REGULAR_EXPRESSION "skipped:")

# These folders are mostly assertions, which are slow to optimise. Their property tests call the optimised
# library in support/.
add_library(halfspace_assertions OBJECT)
halfspace_add_folders(halfspace_assertions core convex view)
target_compile_options(halfspace_assertions PRIVATE -O0)
target_link_libraries(halfspace_assertions PRIVATE halfspace_development)
foreach(property COMPILE_DEFINITIONS INCLUDE_DIRECTORIES)
  set_property(TARGET halfspace_assertions APPEND PROPERTY ${property} "$<TARGET_PROPERTY:halfspace_tests,${property}>")
endforeach()
target_sources(halfspace_tests PRIVATE $<TARGET_OBJECTS:halfspace_assertions>)

add_subdirectory(builds)

# Inlined into their callers, the replaced operators would look mismatched to GCC.
set_source_files_properties(support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

find_package(meshoptimizer CONFIG REQUIRED)
find_package(Threads REQUIRED)
target_link_libraries(halfspace_tests PRIVATE meshoptimizer::meshoptimizer Threads::Threads)

pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos)
target_link_libraries(halfspace_tests PRIVATE PkgConfig::GEOS)

add_subdirectory(fuzz)
