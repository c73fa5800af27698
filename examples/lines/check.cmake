# Runs the example at PROGRAM and checks what it writes.

file(REMOVE lines.svg)
execute_process(COMMAND "${PROGRAM}" lines.svg COMMAND_ERROR_IS_FATAL ANY)
file(READ lines.svg picture)

function(expect pattern wanted)
  string(REGEX MATCHALL "${pattern}" found "${picture}")
  list(LENGTH found count)
  if(NOT count EQUAL wanted)
    message(FATAL_ERROR "${count} matches of ${pattern}, not ${wanted}")
  endif()
endfunction()

expect("class=\"panel\"" 8)
expect("class=\"cut\"" 45)
expect("class=\"dashed_in\"" 5)
expect("class=\"dashed_out\"" 5)
expect("code.a. &amp" 1)
expect("w &lt" 1)

execute_process(COMMAND "${PROGRAM}" no/such/folder.svg RESULT_VARIABLE status ERROR_VARIABLE complaint)
if(NOT status EQUAL 1 OR NOT complaint MATCHES "cannot write no/such/folder.svg")
  message(FATAL_ERROR "an unwritable path gave status ${status} and: ${complaint}")
endif()
