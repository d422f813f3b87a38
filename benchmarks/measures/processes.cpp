// Measures that need a process to themselves. The program starts itself again for each sample.
#include "measures/measures.hpp"

#include "platform/child.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "platform/process.hpp"

#include <fstream>
#include <limits>
#include <sstream>
#include <stdexcept>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_START_INSTRUMENTATION
#define CALLGRIND_STOP_INSTRUMENTATION
#endif

namespace bench {
namespace {

namespace platform = clipwise::platform;

constexpr double mebibyte = 1 << 20;

// One figure from run_alone() in a fresh process.
double figure_of_run(const std::string& figure, Path path, const Case& test, std::uint32_t frames) {
    std::vector<std::string> arguments{"run",
                                       "--path=" + std::string(name(path)),
                                       "--backend=" + std::string(name(test.backend)),
                                       "--workload=" + std::string(name(test.workload)),
                                       "--draws=" + std::to_string(test.draws),
                                       "--frames=" + std::to_string(frames)};
    if (!test.merge_draws) {
        arguments.emplace_back("--no-merge");
    }
    return figure_of_child(figure, arguments);
}

} // namespace

double figure_of_child(const std::string& figure, const std::vector<std::string>& arguments) {
    platform::ChildDesc child{.arguments = {platform::to_utf8(platform::own_program()), "--json"},
                              .output = platform::draft_beside(std::filesystem::temp_directory_path() / "figures")};
    child.arguments.insert(child.arguments.end(), arguments.begin(), arguments.end());
    const int status = platform::Child(child).wait();
    std::ostringstream output;
    output << std::ifstream(child.output).rdbuf();
    std::filesystem::remove(child.output);
    if (status != 0) {
        std::string command;
        for (const std::string& argument : arguments) {
            command.append(argument).append(" ");
        }
        throw std::runtime_error(command + "ended with status " + std::to_string(status));
    }
    return first_figure(output.str(), figure);
}

Row run_alone(Path path, const Case& test, std::uint32_t frames) {
    const Scene scene = make_scene(test);
    const Clock::time_point start = Clock::now();
    const std::unique_ptr<Renderer> renderer = make_renderer(path, test, scene);
    renderer->frame();
    const Pixels picture = renderer->picture();
    const Seconds first_pixel = Clock::now() - start;

    if (frames > 0) {
        renderer->settle();
    }
    for (std::uint32_t frame = 1; frame < frames; ++frame) {
        renderer->frame();
    }
    if (frames > 0) {
        CALLGRIND_START_INSTRUMENTATION;
        renderer->frame();
        CALLGRIND_STOP_INSTRUMENTATION;
    }
    const auto peak = static_cast<double>(platform::peak_resident_bytes());
    check_picture(picture, path, test, scene);
    return row_for(test, {{"path", std::string(name(path))},
                          {"first_pixel_ms", first_pixel.count() * 1000},
                          {"peak_mib", peak / mebibyte},
                          {"adapter", renderer->adapter()}});
}

double peak_memory(Path path, const Case& test) {
    // A process that has to fill the driver's shader cache is larger than one that finds it filled, and a driver whose
    // threads fall behind queues more work. Both only ever add, so the least of a few runs is taken.
    constexpr int runs = 4;
    double least = std::numeric_limits<double>::infinity();
    for (int run = 0; run < runs; ++run) {
        least = std::min(least, figure_of_run("peak_mib", path, test, frames_until_steady));
    }
    return least * mebibyte;
}

Row measure_memory(const Case& test) {
    const double library = peak_memory(Path::clipwise, test) / mebibyte;
    const double raw = peak_memory(Path::raw, test) / mebibyte;
    return row_for(test, {{"mib_over_raw", library - raw}, {"clipwise_mib", library}, {"raw_mib", raw}});
}

Row measure_startup(const Case& test, Seconds budget) {
    const Clock::time_point deadline = after(budget);
    const auto sample = [&](Path path) { return figure_of_run("first_pixel_ms", path, test, 0); };
    // Both start with the driver's files and its shader cache warm.
    sample(Path::clipwise);
    sample(Path::raw);
    Pairs times;
    take_turns(
        deadline, [&] { times.first.push_back(sample(Path::clipwise)); },
        [&] { times.second.push_back(sample(Path::raw)); });
    return row_for(test, {{"ratio_to_raw", median(times.ratios())},
                          {"clipwise_ms", median(times.first)},
                          {"raw_ms", median(times.second)},
                          {"starts", times.first.size()},
                          {"draws", std::size_t{test.draws}}});
}

} // namespace bench
