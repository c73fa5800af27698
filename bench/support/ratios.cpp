#include "ratios.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>

namespace bench {
namespace {

struct Row {
    std::string name;
    std::vector<std::string> peers;
    double target;
    Measure measure;
};

std::vector<Row>& rows() {
    static std::vector<Row> all;
    return all;
}

/// Keeps each case's median time for an item, and prints the table at the end.
class RatioReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetErrorStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median" || run.repetitions == 1) {
                nanoseconds_[run.run_name.function_name] =
                    run.GetAdjustedRealTime() / run.counters.at("items");
            }
        }
    }

    void Finalize() override {
        std::puts("| Case | ns an item | Peer | ns an item | Ratio | Target |\n|---|--:|---|--:|--:|---|");
        for (const Row& row : rows()) {
            print(row);
        }
    }

private:
    void print(const Row& row) const {
        const auto ran = [&](const std::string& name) { return nanoseconds_.contains(name); };
        if (!ran(row.name) || !std::all_of(row.peers.begin(), row.peers.end(), ran)) {
            return;
        }
        const std::string& peer =
            *std::min_element(row.peers.begin(), row.peers.end(), [&](const auto& a, const auto& b) {
                return nanoseconds_.at(a) < nanoseconds_.at(b);
            });
        const double ours = nanoseconds_.at(row.name);
        const double theirs = nanoseconds_.at(peer);
        const bool speed_up = row.measure == Measure::speed_up;
        const double ratio = speed_up ? theirs / ours : ours / theirs;
        std::printf("| %s | %.3g | %s | %.3g | %.2fx%s |", row.name.c_str(), ours,
                    peer.substr(peer.rfind('/') + 1).c_str(), theirs, ratio, speed_up ? "" : " the time");
        if (row.target > 0) {
            const bool met = speed_up ? ratio >= row.target : ratio <= row.target;
            std::printf(" %s %gx: %s", speed_up ? "at least" : "at most", row.target, met ? "met" : "missed");
        }
        std::puts(" |");
    }

    std::map<std::string, double> nanoseconds_;
};

} // namespace

void add_case(const std::string& name, std::function<Work()> prepare) {
    const auto run = [prepare = std::move(prepare),
                      work = std::make_shared<Work>()](benchmark::State& state) {
        if (!work->pass) {
            *work = prepare();
        }
        // Another case has run since: warm the buffers and the caches.
        work->pass();
        for ([[maybe_unused]] auto iteration : state) {
            work->pass();
            benchmark::ClobberMemory();
        }
        state.counters["items"] = static_cast<double>(work->items);
    };
    benchmark::RegisterBenchmark(name.c_str(), run)->UseRealTime();
}

void compare(const std::string& name, std::vector<std::string> peers, double target, Measure measure) {
    rows().push_back({name, std::move(peers), target, measure});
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
    std::vector<std::string> flags{"--benchmark_repetitions=15", "--benchmark_min_time=0.02",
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
