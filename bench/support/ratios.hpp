// Benchmarks that are judged as ratios to a peer in the same run.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// One pass over a case's input, which has `items` triangles, points or the like.
struct Work {
    std::function<void()> pass;
    std::size_t items = 1;
};

/// Names a case for compare(). `prepare` is called once, and only if the case is run.
void add_case(const std::string& name, std::function<Work()> prepare);

/// Which way up a ratio is.
enum class Measure {
    speed_up, ///< the peer's time over ours, to reach the target
    time,     ///< our time over the peer's, to stay within the target
};

/// Registers a benchmark, and a row of the table: the case `name` beside the fastest of `peers`. A target of
/// 0 is none.
void compare(const std::string& name, std::vector<std::string> peers, double target = 0,
             Measure measure = Measure::speed_up);

/// Runs `add` before main(), as in `const bench::Suite suite([] { ... });`.
struct Suite {
    explicit Suite(void (*add)()) noexcept { add(); }
};

/// Ends the run if a case's result is wrong: the time of wrong work means nothing.
void require(bool condition, const char* what);

} // namespace bench
