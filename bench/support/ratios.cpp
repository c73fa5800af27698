#include "ratios.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>

namespace bench {
namespace {

struct Case {
    std::function<Work()> prepare;
    Work work;
};

struct Row {
    std::string name;
    std::vector<std::string> peers;
    double target;
    Measure measure;
};

std::map<std::string, Case>& cases() {
    static std::map<std::string, Case> all;
    return all;
}

std::vector<Row>& rows() {
    static std::vector<Row> all;
    return all;
}

/// Repeats a pass for at least `seconds`, and returns the seconds that one took.
double time_passes(const Work& work, double seconds) {
    const auto start = std::chrono::steady_clock::now();
    std::size_t passes = 0;
    double elapsed = 0;
    // Doubling, so that reading the clock costs nothing beside even the shortest pass.
    for (std::size_t more = 1; elapsed < seconds; more = passes) {
        for (std::size_t i = 0; i < more; ++i) {
            work.pass();
            benchmark::ClobberMemory();
        }
        passes += more;
        elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    return elapsed / static_cast<double>(passes);
}

double nanoseconds_an_item(const std::string& name) {
    Case& timed = cases().at(name);
    if (!timed.work.pass) {
        timed.work = timed.prepare();
    }
    // Another case has just run: warm the buffers, the caches and the clock rate. That is nothing beside a
    // pass of a second.
    const double warming = time_passes(timed.work, 0.002);
    return 1e9 * (warming > 1 ? warming : time_passes(timed.work, 0.005)) /
           static_cast<double>(timed.work.items);
}

/// A shared machine's speed changes from one second to the next, so each repetition times a case and its
/// peers back to back, and it is their ratio that the median is taken of.
void run_row(benchmark::State& state, const Row& row) {
    for ([[maybe_unused]] auto iteration : state) {
        const double ours = nanoseconds_an_item(row.name);
        state.SetIterationTime(ours * 1e-9);
        for (const std::string& peer : row.peers) {
            const double theirs = nanoseconds_an_item(peer);
            state.counters[peer] = theirs;
            state.counters[peer + "/ratio"] =
                row.measure == Measure::speed_up ? theirs / ours : ours / theirs;
        }
    }
}

/// Keeps each row's medians, and prints the table at the end.
class RatioReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetErrorStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median" || run.repetitions == 1) {
                medians_[run.run_name.function_name] = run;
            }
        }
    }

    void Finalize() override {
        std::puts("| Case | ns an item | Peer | ns an item | Ratio | Target |\n|---|--:|---|--:|--:|---|");
        for (const Row& row : rows()) {
            if (medians_.contains(row.name)) {
                print(row, medians_.at(row.name));
            }
        }
    }

private:
    static void print(const Row& row, const Run& run) {
        const auto median = [&](const std::string& name) { return run.counters.at(name).value; };
        const std::string& peer =
            *std::min_element(row.peers.begin(), row.peers.end(),
                              [&](const auto& a, const auto& b) { return median(a) < median(b); });
        const bool speed_up = row.measure == Measure::speed_up;
        const double ratio = median(peer + "/ratio");
        std::printf("| %s | %.3g | %s | %.3g | %.2fx%s |", row.name.c_str(), run.GetAdjustedRealTime(),
                    peer.substr(peer.rfind('/') + 1).c_str(), median(peer), ratio,
                    speed_up ? "" : " the time");
        if (row.target > 0) {
            const bool met = speed_up ? ratio >= row.target : ratio <= row.target;
            std::printf(" %s %gx: %s", speed_up ? "at least" : "at most", row.target, met ? "met" : "missed");
        }
        std::puts(" |");
    }

    std::map<std::string, Run> medians_;
};

} // namespace

void add_case(const std::string& name, std::function<Work()> prepare) {
    cases()[name] = {std::move(prepare), {}};
}

void compare(const std::string& name, std::vector<std::string> peers, double target, Measure measure) {
    rows().push_back({name, std::move(peers), target, measure});
    benchmark::RegisterBenchmark(name.c_str(), run_row, rows().back())->Iterations(1)->UseManualTime();
}

void require(bool condition, const char* what) {
    if (!condition) {
        std::fprintf(stderr, "wrong result: %s\n", what);
        std::abort();
    }
}

} // namespace bench

int main(int argc, char** argv) {
    // Many short, shuffled repetitions spread a noisy spell over all cases. Later flags override these.
    std::vector<std::string> flags{"--benchmark_repetitions=21",
                                   "--benchmark_enable_random_interleaving=true"};
    std::vector<char*> arguments{argv[0]};
    for (std::string& flag : flags) {
        arguments.push_back(flag.data());
    }
    arguments.insert(arguments.end(), argv + 1, argv + argc);
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return EXIT_FAILURE;
    }
    bench::RatioReporter reporter;
    const std::size_t ran = benchmark::RunSpecifiedBenchmarks(&reporter);
    benchmark::Shutdown();
    return ran > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
