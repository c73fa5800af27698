# The golden hash. It needs only GLM, so this is also a project of its own for systems without the tests' packages.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET halfspace)
  project(halfspace_golden CXX)
  add_subdirectory(../.. halfspace)
  include(../../cmake/development.cmake)
  enable_testing()
endif()

add_executable(halfspace_golden golden.cpp workload.cpp)
set_target_properties(halfspace_golden PROPERTIES UNITY_BUILD OFF)
target_link_libraries(halfspace_golden PRIVATE halfspace_development)
if(PROJECT_NAME STREQUAL halfspace_golden)
  add_test(NAME "Same bits: the golden hash" COMMAND halfspace_golden)
else()
  # ./dev matrix builds it; here it is only declared for the linter.
  set_target_properties(halfspace_golden PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
