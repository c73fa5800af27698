"""For tests with no remote in reach: offers the system's GLM under the target name of a header-only 1.0."""
import os

from conan import ConanFile
from conan.tools.files import copy


class SystemGlm(ConanFile):
    name = "glm"
    version = "0.9.9.8"
    package_type = "header-library"

    def package(self):
        copy(self, "*", "/usr/include/glm", os.path.join(self.package_folder, "include", "glm"))

    def package_info(self):
        self.cpp_info.set_property("cmake_target_name", "glm::glm-header-only")
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
