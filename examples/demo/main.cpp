// A small software renderer on halfspace. demo.cpp has the steps, and clipping.cpp the library's part.
#include "demo.hpp"

#include <iostream>

int main(int argc, char** argv) { return demo::run({argv + 1, argv + argc}, std::cout, std::cerr); }
