// One figure for several comparisons.
#pragma once

#include "support/ratios.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

namespace bench::planar {

/// Watches our four overlays and Clipper 6's. If all were run, it adds a last row to the table at exit: the
/// geometric mean of our speed over Clipper2's, from the median times.
class MeanRatio {
public:
    static constexpr std::size_t count = 4;

    Work ours(std::size_t i, const Work& work) { return watched(work, ours_.at(i), 1); }

    /// Clipper2 is `factor` times as fast as `work`.
    Work theirs(std::size_t i, const Work& work, double factor) {
        return watched(work, theirs_.at(i), factor);
    }

    ~MeanRatio() {
        double product = 1;
        for (std::size_t i = 0; i < count; ++i) {
            if (ours_[i].empty() || theirs_[i].empty()) {
                return;
            }
            product *= median(theirs_[i]) / median(ours_[i]);
        }
        const double mean = std::pow(product, 1.0 / count);
        std::printf("| planar/four_overlays | | Clipper2, inferred | | %.2fx | at least 2x: %s |\n", mean,
                    mean >= 2 ? "met" : "missed");
    }

private:
    using Times = std::vector<double>;

    static Work watched(const Work& work, Times& times, double factor) {
        return {[work, &times, factor] {
                    const auto start = std::chrono::steady_clock::now();
                    work.pass();
                    times.push_back(
                        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
                        factor);
                },
                work.items};
    }

    static double median(Times& times) {
        std::sort(times.begin(), times.end());
        return times[times.size() / 2];
    }

    std::array<Times, count> ours_;
    std::array<Times, count> theirs_;
};

} // namespace bench::planar
