# Compiles SOURCE with MISTAKE defined, and fails unless the only error is the library's and says WORDS.
list(TRANSFORM INCLUDES PREPEND -I)
set(ENV{LC_ALL} C)
execute_process(COMMAND ${COMPILER} -std=c++20 -fsyntax-only ${INCLUDES} -D${MISTAKE} ${SOURCE} ERROR_VARIABLE text)
string(REGEX MATCHALL "error: " errors "${text}")
list(LENGTH errors count)
if(NOT count EQUAL 1 OR NOT text MATCHES "error: [^\n]*halfspace: ${WORDS}")
  message(FATAL_ERROR "Wanted one error that says '${WORDS}', and got ${count}:\n${text}")
endif()
