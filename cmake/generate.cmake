# Writes the generated files: the single header, and the version in the vcpkg port.
#
#   cmake -P cmake/generate.cmake              rewrites them
#   cmake -DCHECK=ON -P cmake/generate.cmake   fails if one is stale
cmake_minimum_required(VERSION 3.21)
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)
include("${root}/cmake/version.cmake")

# Sets `out` to a file's text with the library's own includes pasted in. A kernel's .inl is pasted each time, once
# for each instruction set, and a header only the first time.
function(expand path out)
  set(${out} "" PARENT_SCOPE)
  get_property(seen GLOBAL PROPERTY "seen ${path}")
  if(seen AND NOT path MATCHES "[.]inl$")
    return()
  endif()
  set_property(GLOBAL PROPERTY "seen ${path}" TRUE)

  file(READ "${root}/include/${path}" text)
  string(REPLACE "#pragma once\n" "" text "${text}")
  set(text "// ---- ${path}\n${text}")
  set(done "")
  while(text MATCHES "\n#include \"([^\"]+)\"")
    set(line "${CMAKE_MATCH_0}")
    cmake_path(REPLACE_FILENAME path "${CMAKE_MATCH_1}" OUTPUT_VARIABLE included)
    cmake_path(NORMAL_PATH included)
    expand("${included}" pasted)
    string(FIND "${text}" "${line}" start)
    string(LENGTH "${line}" length)
    math(EXPR end "${start} + ${length}")
    string(SUBSTRING "${text}" 0 ${start} before)
    string(SUBSTRING "${text}" ${end} -1 text)
    string(APPEND done "${before}${pasted}")
  endwhile()
  set(${out} "\n${done}${text}" PARENT_SCOPE)
endfunction()

function(update path text)
  set(old "")
  if(EXISTS "${root}/${path}")
    file(READ "${root}/${path}" old)
  endif()
  if(old STREQUAL text)
    return()
  elseif(CHECK)
    message(FATAL_ERROR "${path} is stale. Run: cmake -P cmake/generate.cmake")
  endif()
  file(WRITE "${root}/${path}" "${text}")
endfunction()

expand(halfspace/halfspace.hpp library)
file(READ "${root}/LICENSE" license)
update(single_include/halfspace.hpp "// halfspace ${halfspace_version} as one header. It needs C++20 and GLM.
// GENERATED from include/halfspace/ by cmake/generate.cmake. Do not edit.
/*
${license}*/
#ifndef HALFSPACE_SINGLE_HEADER
#define HALFSPACE_SINGLE_HEADER
${library}
#endif
")

set(manifest cmake/vcpkg/halfspace/vcpkg.json)
file(READ "${root}/${manifest}" port)
string(REGEX REPLACE "\"version\": \"[^\"]*\"" "\"version\": \"${halfspace_version}\"" port "${port}")
update(${manifest} "${port}")
