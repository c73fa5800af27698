# Each example is a folder with its own CMakeLists.txt.
add_subdirectory(common)
add_subdirectory(demo)
add_subdirectory(map)
# Those two read files. The rest add little to the sanitized tests but time.
if(HALFSPACE_TEST_SINGLE_HEADER)
  return()
endif()
add_subdirectory(portals)
add_subdirectory(threads)
add_subdirectory(lines)
add_subdirectory(solids)
add_subdirectory(foreign)
