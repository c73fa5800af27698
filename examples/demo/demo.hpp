// The whole program.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace demo {

/// Takes the arguments after the program's name. Returns the exit status: 0, 1 for a file that cannot
/// be used, or 2 for a wrong command line.
int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors);

} // namespace demo
