// The rows of hard-cases.json, in the folder that HALFSPACE_TEST_DATA names.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace support {

/// A row with its JSON flattened, so that only one file pays for compiling the parser.
struct HardCase {
    std::string id;
    std::string kind;
    /// Every number or Boolean under a key such as "input/rect" or "expected/area", in order.
    /// A null has no entry.
    std::map<std::string, std::vector<double>> numbers;
    std::map<std::string, std::string> words;
};

/// The rows whose "op" is `op`. Without a data folder it marks the test as skipped and returns none;
/// with one it fails the test unless there are some.
std::vector<HardCase> hard_cases(const std::string& op);

} // namespace support
