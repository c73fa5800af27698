// Macros of windows.h and X11, to be included before the library.
#pragma once

// The standard library and GLM guard themselves against these, or are included first in practice.
#include <bits/stdc++.h>
#include <glm/glm.hpp>

#include <X11/Xlib.h>

#define near
#define far
#define min(a, b) !"windows.h defines min"
#define max(a, b) !"windows.h defines max"
#define small char
#define interface struct
