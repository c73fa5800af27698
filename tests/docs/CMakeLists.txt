add_test(NAME "The manual's snippets compile"
         COMMAND "${CMAKE_COMMAND}" "-DCOMPILER=${CMAKE_CXX_COMPILER}"
                 "-DINCLUDES=$<TARGET_PROPERTY:halfspace_no_mistake,INCLUDE_DIRECTORIES>"
                 -P "${CMAKE_CURRENT_SOURCE_DIR}/snippets.cmake")
# The longest test starts first.
set_tests_properties("The manual's snippets compile" PROPERTIES COST 100)
