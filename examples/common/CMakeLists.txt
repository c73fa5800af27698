find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)
# Where stb is installed as headers only, image.cpp compiles its code.
find_library(STB_LIBRARY stb)

add_library(halfspace_example_common STATIC image.cpp)
target_include_directories(halfspace_example_common PUBLIC ..)
target_include_directories(halfspace_example_common SYSTEM PUBLIC "${STB_INCLUDE_DIR}")
target_link_libraries(halfspace_example_common PUBLIC halfspace_development)
if(STB_LIBRARY)
  target_link_libraries(halfspace_example_common PRIVATE "${STB_LIBRARY}")
else()
  target_compile_definitions(halfspace_example_common PRIVATE STB_IMAGE_WRITE_IMPLEMENTATION)
endif()
