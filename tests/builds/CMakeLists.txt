# Tests of the library under other compiler flags and macros, and of what must not compile.

set(odd_glm -DGLM_FORCE_DEFAULT_ALIGNED_GENTYPES -DGLM_FORCE_INTRINSICS -DGLM_FORCE_SIZE_T_LENGTH)

# The arguments after the source are its flags. It stays out of compile_commands.json, so that the linter
# does not read one file many times.
function(add_variant target source)
  add_library(${target} OBJECT ${source})
  target_link_libraries(${target} PRIVATE halfspace_development)
  target_compile_options(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
endfunction()

string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
string(REGEX MATCH "-fsanitize" sanitized "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}")
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native HALFSPACE_HAS_MARCH_NATIVE)

# Same bits: one workload under several sets of flags, against one recorded hash. Sanitizers would hide
# the code that users get.
add_variant(golden_main golden.cpp "-I${CMAKE_CURRENT_SOURCE_DIR}/.." -O0)
add_variant(golden_odd_main golden.cpp "-I${CMAKE_CURRENT_SOURCE_DIR}/.." -O0 ${odd_glm})
function(add_golden build main)
  add_variant(workload_${build} workload.cpp "-DGOLDEN_BUILD=\"${build}\"" -fno-sanitize=all ${ARGN})
  add_executable(golden_${build})
  target_link_libraries(golden_${build} PRIVATE ${main} workload_${build})
  add_test(NAME "Same bits: the golden hash, ${build}" COMMAND golden_${build})
endfunction()
add_golden(O0 golden_main -O0)
add_golden(O2_odd_glm golden_odd_main -O2 ${odd_glm})
add_golden(O3_native golden_main -O3 $<$<BOOL:${HALFSPACE_HAS_MARCH_NATIVE}>:-march=native>)
set_target_properties(golden_main workload_O0 PROPERTIES EXPORT_COMPILE_COMMANDS "${CMAKE_EXPORT_COMPILE_COMMANDS}")

# Two translation units with different -m flags in one program.
add_executable(golden_mixed)
target_link_libraries(golden_mixed PRIVATE workload_O3_native workload_O0 golden_main)
add_test(NAME "Same bits: the golden hash, mixed flags" COMMAND golden_mixed)

if(sanitized)
  # Only a sanitizer can see this fail. Linking with the flag also flushes denormals to zero.
  add_variant(workload_fast_math workload.cpp "-DGOLDEN_BUILD=\"fast_math\"" -ffast-math -fno-sanitize=undefined)
  add_executable(golden_fast_math)
  target_link_libraries(golden_fast_math PRIVATE golden_main workload_fast_math)
  target_link_options(golden_fast_math PRIVATE -ffast-math)
  add_test(NAME "Total: -ffast-math stays memory-safe" COMMAND golden_fast_math any-hash)
else()
  add_golden(no_simd golden_main -O0 -DHALFSPACE_NO_SIMD)
  add_variant(foreign_names_no_simd foreign_names.cpp -O0 -DHALFSPACE_NO_SIMD)
  add_variant(foreign_names_odd_glm foreign_names.cpp -O0 ${odd_glm})

  # Each header alone. One that is the first include of another is already compiled alone there.
  set(root "${PROJECT_SOURCE_DIR}/include")
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${root}" "${root}/*.hpp")
  foreach(header IN LISTS headers)
    file(STRINGS "${root}/${header}" first REGEX "^#(include|if)" LIMIT_COUNT 1)
    if(first MATCHES "^#include \"(.*)\"")
      cmake_path(REPLACE_FILENAME header "${CMAKE_MATCH_1}")
      cmake_path(NORMAL_PATH header)
      list(REMOVE_ITEM headers "${header}")
    endif()
  endforeach()
  set(sources)
  foreach(header IN LISTS headers)
    file(CONFIGURE OUTPUT alone/${header}.cpp CONTENT "#include <${header}>\n")
    list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/alone/${header}.cpp")
  endforeach()
  add_variant(headers_alone "${sources}" -O0)
  # It is slow, so only the strict build includes it, and what nearly every header reads is precompiled.
  set_target_properties(headers_alone PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${HALFSPACE_WERROR}>>)
  target_precompile_headers(headers_alone PRIVATE <cmath> <glm/vec2.hpp> <glm/vec3.hpp> <glm/vec4.hpp>)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_precompile_headers(headers_alone PRIVATE <immintrin.h>)
  endif()
endif()

function(add_mistake mistake words)
  add_test(NAME "A wrong vertex type gets one message: ${mistake}"
           COMMAND "${CMAKE_COMMAND}" "-DCOMPILER=${CMAKE_CXX_COMPILER}" -DMISTAKE=${mistake} "-DWORDS=${words}"
                   "-DINCLUDES=$<TARGET_PROPERTY:workload_O0,INCLUDE_DIRECTORIES>"
                   "-DSOURCE=${CMAKE_CURRENT_SOURCE_DIR}/wrong_vertex.cpp"
                   -P "${CMAKE_CURRENT_SOURCE_DIR}/one_error.cmake")
endfunction()
add_mistake(TRIANGLE "a vertex is a GLM vector")
add_mistake(MESH_CLIPPER "a vertex is a GLM vector")
add_mistake(POSITION "Layout's first argument")
add_mistake(MEMBER "an interpolated member")
