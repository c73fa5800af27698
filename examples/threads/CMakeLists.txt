find_package(OpenMP COMPONENTS CXX)
if(NOT OpenMP_CXX_FOUND)
  message(WARNING "No OpenMP: the threads example is left out")
  return()
endif()

add_executable(halfspace_threads main.cpp)
target_link_libraries(halfspace_threads PRIVATE halfspace_example_common OpenMP::OpenMP_CXX)

add_test(NAME "threads:three threads draw what one does" COMMAND halfspace_threads pictures)
set_tests_properties("threads:three threads draw what one does" PROPERTIES ENVIRONMENT OMP_NUM_THREADS=3)
