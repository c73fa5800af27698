add_executable(halfspace_demo_tests obj_test.cpp program_test.cpp render_test.cpp)
target_include_directories(halfspace_demo_tests PRIVATE .. "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(halfspace_demo_tests PRIVATE halfspace_demo_parts)
# The work is done in halfspace_demo_parts; optimising the assertions would only slow the build.
target_compile_options(halfspace_demo_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)

halfspace_use_catch(halfspace_demo_tests TEST_PREFIX "demo:")

add_test(NAME "demo:the executable succeeds" COMMAND halfspace_demo --size 64x36 --out pictures)
add_test(NAME "demo:the executable fails on a missing file" COMMAND halfspace_demo missing.obj)
set_tests_properties("demo:the executable fails on a missing file" PROPERTIES WILL_FAIL ON)
