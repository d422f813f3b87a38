// The command line of clipwise-bench.
#include "measures/measures.hpp"
#include "platform/console.hpp"

#include <CLI/CLI.hpp>

#include <exception>
#include <functional>
#include <iostream>
#include <optional>

namespace bench {
namespace {

constexpr std::array all_backends = {clipwise::Backend::opengl, clipwise::Backend::vulkan};
constexpr std::array all_paths = {Path::clipwise, Path::raw};

enum class Measure { frames, merging, scaling, startup, memory, pipelines, make_pipelines, run };

struct Options {
    Measure measure = Measure::frames;
    std::vector<std::string> backends;
    std::vector<std::string> workloads;
    std::string path = "clipwise";
    std::optional<std::uint32_t> draws;
    std::uint32_t frames = frames_until_steady;
    std::uint32_t threads = 1;
    std::string cache;
    double seconds = 30;
    bool no_merge = false;
    bool json = false;
};

// Takes the name of one of the values, in any letter case.
template <class Values>
CLI::Validator one_of(const Values& values) {
    std::vector<std::string> names;
    names.reserve(values.size());
    for (const auto value : values) {
        names.emplace_back(name(value));
    }
    return CLI::IsMember(names, CLI::ignore_case);
}

void declare(CLI::App& app, Options& options) {
    app.add_option("--backend", options.backends, "Only this backend; may repeat")
        ->transform(one_of(all_backends))
        ->allow_extra_args(false);
    app.add_option("--workload", options.workloads, "Only this workload; may repeat")
        ->transform(one_of(all_workloads))
        ->allow_extra_args(false);
    app.add_option("--draws", options.draws, "Draws a frame: 10000, or 1 for startup; for scene, objects: 2000")
        ->check(CLI::Range(1, 1'000'000));
    app.add_option("--seconds", options.seconds, "Time to share among the cases; each gets at least one round")
        ->check(CLI::Range(0.0, 3600.0))
        ->capture_default_str();
    app.add_flag("--no-merge", options.no_merge, "Turn Clipwise's merging of draws off");
    app.add_flag("--json", options.json, "Print JSON in place of a table");

    app.require_subcommand(0, 1)->fallthrough();
    const auto add = [&](Measure measure, const char* command, const char* description) {
        return app.add_subcommand(command, description)->callback([&options, measure] { options.measure = measure; });
    };
    add(Measure::frames, "frames", "Whole-frame time over hand-written (the default)");
    add(Measure::merging, "merging", "Whole-frame time of lit meshes over that without merging");
    add(Measure::scaling, "scaling", "Time and memory a draw, at --draws and at ten times as many");
    add(Measure::startup, "startup", "Time to the first pixel over hand-written");
    add(Measure::memory, "memory", "Peak resident memory beside hand-written");
    add(Measure::pipelines, "pipelines", "Time to make a pipeline with a cache, and on two threads, over that without");
    CLI::App* make = add(Measure::make_pipelines, "make-pipelines", "Make those pipelines once, for a profiler");
    make->add_option("--threads", options.threads, "Threads that share the work")->check(CLI::Range(1, 64));
    make->add_option("--cache", options.cache, "The cache's folder");
    CLI::App* run = add(Measure::run, "run", "Run one path alone, for a profiler");
    run->add_option("--path", options.path, "Whose loop to run")->transform(one_of(all_paths))->capture_default_str();
    run->add_option("--frames", options.frames, "Frames after the first; callgrind is switched on for the last")
        ->capture_default_str();
}

bool chosen(const std::vector<std::string>& names, std::string_view candidate) {
    return names.empty() || std::ranges::find(names, candidate) != names.end();
}

bool wanted(const Options& options, Workload workload) {
    if (options.measure == Measure::scaling && !draws_dots(workload)) {
        return false;
    }
    if (options.measure == Measure::startup && options.workloads.empty()) {
        return workload == Workload::same_mesh;
    }
    return chosen(options.workloads, name(workload));
}

std::uint32_t usual_draws(Measure measure, Workload workload) {
    if (workload == Workload::scene) {
        return level::standard_objects;
    }
    return measure == Measure::startup ? 1 : standard_draws;
}

Row measure(const Options& options, const Case& test, Seconds budget) {
    switch (options.measure) {
    case Measure::scaling: return measure_scaling(test, budget);
    case Measure::startup: return measure_startup(test, budget);
    case Measure::memory: return measure_memory(test);
    case Measure::run:
        return run_alone(options.path == name(Path::raw) ? Path::raw : Path::clipwise, test, options.frames);
    default: return measure_frames(test, budget);
    }
}

// Gives one row, in about the time that it is given.
using Job = std::function<Row(Seconds)>;

void add_jobs(const Options& options, clipwise::Backend backend, std::vector<Job>& jobs) {
    Case test{.backend = backend, .merge_draws = !options.no_merge};
    if (options.measure == Measure::pipelines) {
        jobs.emplace_back([backend](Seconds budget) { return measure_pipelines(backend, budget); });
        return;
    }
    if (options.measure == Measure::make_pipelines) {
        jobs.emplace_back(
            [&options, backend](Seconds) { return make_pipelines(backend, options.threads, options.cache); });
        return;
    }
    if (options.measure == Measure::merging) {
        for (const Crowd& crowd : all_crowds) {
            test.draws = options.draws.value_or(crowd.meshes);
            jobs.emplace_back([test, crowd](Seconds budget) { return measure_merging(test, crowd, budget); });
        }
        return;
    }
    for (const Workload workload : all_workloads) {
        if (wanted(options, workload)) {
            test.workload = workload;
            test.draws = options.draws.value_or(usual_draws(options.measure, workload));
            jobs.emplace_back([&options, test](Seconds budget) { return measure(options, test, budget); });
        }
    }
}

int run(int argc, char** argv) {
    constexpr int bad_usage = 2;
    CLI::App app("Runs Clipwise beside hand-written Vulkan and OpenGL, and checks every picture.", "clipwise-bench");
    Options options;
    declare(app, options);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : bad_usage;
    }
    std::vector<Job> jobs;
    for (const clipwise::Backend backend : all_backends) {
        if (chosen(options.backends, name(backend))) {
            add_jobs(options, backend, jobs);
        }
    }
    if (jobs.empty()) {
        std::cerr << "clipwise-bench: scaling needs a workload of one-pixel triangles\n";
        return bad_usage;
    }

    // A case that overruns takes the time from those after it, so the whole run keeps to its length.
    const Clock::time_point deadline = after(Seconds(options.seconds));
    std::vector<Row> rows;
    for (const Job& job : jobs) {
        const Seconds budget = (deadline - Clock::now()) / static_cast<double>(jobs.size() - rows.size());
        rows.push_back(job(budget));
    }
    (options.json ? print_json : print_table)(std::cout, rows);
    return 0;
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
    try {
        clipwise::platform::prepare_standard_streams();
        return bench::run(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "clipwise-bench: " << error.what() << '\n';
        return 1;
    }
}
