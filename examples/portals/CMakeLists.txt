add_executable(halfspace_portals main.cpp rooms.cpp)
target_link_libraries(halfspace_portals PRIVATE halfspace_example_common)

add_test(NAME "portals:the walk sees the right rooms" COMMAND halfspace_portals pictures)
set_tests_properties("portals:the walk sees the right rooms" PROPERTIES PASS_REGULAR_EXPRESSION
  "rooms 4 5 6 7 8. 15 .*rooms 4 5 6 7 1 9. 13 .*rooms 5 6 7 10 11. 13 .*rooms 6 5 2 1. 9 .*wrote")
