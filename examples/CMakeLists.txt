# Each example is a folder with its own CMakeLists.txt.
add_subdirectory(common)
add_subdirectory(demo)
add_subdirectory(portals)
add_subdirectory(threads)
add_subdirectory(lines)
add_subdirectory(solids)
add_subdirectory(map)
