// What clipwise-bench can measure. Each gives one row of a report, and throws if a picture is wrong.
#pragma once

#include "renderers/crowd.hpp"
#include "renderers/renderer.hpp"
#include "report.hpp"

#include <algorithm>
#include <chrono>
#include <vector>

namespace bench {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// Whole-frame time of Clipwise over hand-written, taking turns in this process until the time is up.
[[nodiscard]] Row measure_frames(const Case& test, Seconds budget);

/// Whole-frame time of a crowd over that with merging turned off.
[[nodiscard]] Row measure_merging(Case test, const Crowd& crowd, Seconds budget);

/// Time and memory a draw, at the case's draws and at ten times as many.
[[nodiscard]] Row measure_scaling(const Case& test, Seconds budget);

/// Time from nothing to a first picture in host memory, over hand-written, in fresh processes that take turns.
[[nodiscard]] Row measure_startup(const Case& test, Seconds budget);

/// Peak resident memory beside hand-written, in fresh processes.
[[nodiscard]] Row measure_memory(const Case& test);

/// Time to make a pipeline with a warm cache, and on two threads, over that on one without. Each is a fresh process.
[[nodiscard]] Row measure_pipelines(clipwise::Backend backend, Seconds budget);

/// Makes those pipelines in this process.
[[nodiscard]] Row make_pipelines(clipwise::Backend backend, std::uint32_t threads, const std::string& cache_directory);

/// Starts this program again with these arguments, and gives one figure of what it reports.
[[nodiscard]] double figure_of_child(const std::string& figure, const std::vector<std::string>& arguments);

/// Runs one path alone in this process: a first frame that is read back, and then `frames` more.
[[nodiscard]] Row run_alone(Path path, const Case& test, std::uint32_t frames);

/// The peak resident bytes of a fresh process that runs one path until it is steady.
[[nodiscard]] double peak_memory(Path path, const Case& test);

/// After so many frames every pool and ring has reached its size.
inline constexpr std::uint32_t frames_until_steady = 8;

/// A row that starts by naming its case.
[[nodiscard]] inline Row row_for(const Case& test, const Row& figures) {
    Row row = {{"backend", std::string(name(test.backend))}, {"workload", std::string(name(test.workload))}};
    row.insert(row.end(), figures.begin(), figures.end());
    return row;
}

/// Samples of two things, taken side by side.
struct Pairs {
    std::vector<double> first;
    std::vector<double> second;

    /// First over second, pair by pair.
    [[nodiscard]] std::vector<double> ratios() const {
        std::vector<double> result(first.size());
        std::ranges::transform(first, second, result.begin(), [](double a, double b) { return a / b; });
        return result;
    }
};

/// The value that `fraction` of the values lie below. There is at least one.
[[nodiscard]] inline double quantile(std::vector<double> values, double fraction) {
    std::ranges::sort(values);
    const double place = fraction * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    const std::size_t above = std::min(below + 1, values.size() - 1);
    return values[below] + (values[above] - values[below]) * (place - static_cast<double>(below));
}

[[nodiscard]] inline double median(const std::vector<double>& values) {
    return quantile(values, 0.5);
}

/// Calls both once, and again until the deadline. They swap places each round, so that neither gains by going first.
template <class First, class Second>
void take_turns(Clock::time_point deadline, First first, Second second) {
    bool swapped = false;
    do {
        if (swapped) {
            second();
            first();
        } else {
            first();
            second();
        }
        swapped = !swapped;
    } while (Clock::now() < deadline);
}

[[nodiscard]] inline Clock::time_point after(Seconds time) {
    return Clock::now() + std::chrono::duration_cast<Clock::duration>(time);
}

} // namespace bench
