# The choice of GLM's target, for the source tree and for the installed package.

# Sets `out` to a target that exists already, else to one from find_package, else to nothing. In GLM 1.0 glm::glm
# may be a compiled library; Debian's 0.9.9.8 has no other target, and Conan's header-only 1.0 lacks it.
function(halfspace_find_glm out)
  foreach(look IN ITEMS existing installed)
    if(look STREQUAL "installed")
      find_package(glm CONFIG QUIET)
    endif()
    foreach(name IN ITEMS glm::glm-header-only glm::glm glm)
      if(TARGET ${name})
        set(${out} ${name} PARENT_SCOPE)
        return()
      endif()
    endforeach()
  endforeach()
  set(${out} "" PARENT_SCOPE)
endfunction()

function(halfspace_fetch_glm out)
  include(FetchContent)
  # That subfolder has no CMakeLists.txt, so GLM's own library, tests and install rules stay out.
  FetchContent_Declare(glm GIT_REPOSITORY https://github.com/g-truc/glm.git
                       GIT_TAG 0af55ccecd98d4e5a8d1fad7de25ba429d60e863 SOURCE_SUBDIR doc)
  FetchContent_MakeAvailable(glm)
  FetchContent_GetProperties(glm)
  # A parent's own declaration of glm wins over this one, and then defines the target.
  if(NOT TARGET glm::glm-header-only)
    add_library(glm::glm-header-only INTERFACE IMPORTED GLOBAL)
    target_include_directories(glm::glm-header-only INTERFACE "${glm_SOURCE_DIR}")
  endif()
  set(${out} glm::glm-header-only PARENT_SCOPE)
endfunction()
