find_package(Eigen3 CONFIG REQUIRED)

add_executable(halfspace_foreign main.cpp)
target_link_libraries(halfspace_foreign PRIVATE halfspace_development Eigen3::Eigen)

add_test(NAME "foreign:Eigen vectors and a raw buffer are clipped in place" COMMAND halfspace_foreign)
