add_executable(halfspace_solids bsp.cpp canvas.cpp cutaway.cpp decal.cpp fracture.cpp main.cpp)
target_link_libraries(halfspace_solids PRIVATE halfspace_demo_parts)

if(HALFSPACE_BUILD_TESTS)
  find_file(HALFSPACE_BUNNY bunny.obj PATH_SUFFIXES share/glmark2/models REQUIRED DOC "glmark2's bunny.obj")
  add_test(NAME "solids:the examples close every loop of the bunny" COMMAND halfspace_solids "${HALFSPACE_BUNNY}" pictures 48)
  set_tests_properties("solids:the examples close every loop of the bunny" PROPERTIES
    PASS_REGULAR_EXPRESSION "^cutaway: 69666 triangles, 0 open loops\ndecal: [1-9][0-9]* triangles\nfracture: [1-9][0-9]+ shards, 0 open loops\nbsp: 4 panes in 9 parts\n$")
  add_test(NAME "solids:a missing file is named" COMMAND halfspace_solids missing.obj)
  set_tests_properties("solids:a missing file is named" PROPERTIES PASS_REGULAR_EXPRESSION "halfspace_solids: missing.obj: ")
endif()
