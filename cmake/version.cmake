# Sets halfspace_version from core/config.hpp, the one place where it is written.
file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/../include/halfspace/core/config.hpp" halfspace_version
     REGEX "^#define HALFSPACE_VERSION_")
list(TRANSFORM halfspace_version REPLACE "[^0-9]" "")
list(JOIN halfspace_version . halfspace_version)
