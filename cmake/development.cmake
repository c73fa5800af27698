# Settings for the project's own programs. None of them reaches a user of the library.

option(HALFSPACE_WERROR "Treat warnings as errors" OFF)
option(HALFSPACE_ONE_UNIT "In a unity build, make all of a program's folders one translation unit" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)

add_library(halfspace_development INTERFACE)
target_link_libraries(halfspace_development INTERFACE halfspace::halfspace)
if(MSVC)
  target_compile_options(halfspace_development INTERFACE /W4 /bigobj $<$<BOOL:${HALFSPACE_WERROR}>:/WX>)
else()
  target_compile_options(halfspace_development INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wdouble-promotion -Wold-style-cast
    -Wcast-qual -Wundef $<$<BOOL:${HALFSPACE_WERROR}>:-Werror>)
endif()

# Adds the .cpp files of each folder under the current one to `target`. In a unity build each folder is
# one translation unit, which instantiates the library's templates once instead of once a file.
function(halfspace_add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    if(HALFSPACE_ONE_UNIT)
      set(group all)
    endif()
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# Makes `target` a Catch2 program, version 2 or 3, whose cases CTest runs. Further arguments go to
# catch_discover_tests.
function(halfspace_use_catch target)
  find_package(Catch2 CONFIG REQUIRED)
  if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
    target_compile_definitions(${target} PRIVATE HALFSPACE_CATCH2_V3)
  endif()
  # Debian's version 2 has its main() compiled too.
  if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(${target} PRIVATE Catch2::Catch2WithMain)
  else()
    set(main "${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp")
    file(CONFIGURE OUTPUT "${main}" CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    set_source_files_properties("${main}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_sources(${target} PRIVATE "${main}")
    target_link_libraries(${target} PRIVATE Catch2::Catch2)
  endif()
  list(APPEND CMAKE_MODULE_PATH "${Catch2_DIR}")
  include(Catch)
  catch_discover_tests(${target} ${ARGN})
endfunction()
