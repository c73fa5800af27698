// One workload, compiled under many flags, whose results must hash alike.
#pragma once

#include <cstdint>
#include <span>

namespace golden {

/// Plain numbers, because GLM's types differ between the builds.
struct Input {
    std::span<const float> floats;
    std::span<const double> doubles;
};

/// Adds a value to the hash. It is compiled apart, so that the optimiser cannot drop the work.
void record(double value);

/// Prints the hash so far, to show where two runs part.
void mark(const char* part);

/// Returns false if the instruction set of that number cannot run.
using Workload = bool (*)(const Input& input, int isa);

/// Each build of the workload that is linked in calls this before main().
bool enrol(Workload workload) noexcept;

} // namespace golden
