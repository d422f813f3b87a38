#include "conformance/command.hpp"

#include "conformance/model_scene.hpp"
#include "conformance/report.hpp"
#include "gltf/load.hpp"
#include "options/options.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cctype>
#include <iomanip>
#include <iostream>
#include <thread>

namespace clipwise::tool {
namespace {

using conformance::Plan;
using conformance::Results;
using conformance::Scene;

struct AdapterChoice {
    std::optional<Backend> backend; // Unset: every backend.
    std::uint32_t index = 0;
};

struct ConformArguments {
    Plan plan;
    std::vector<std::string> files;
    std::vector<std::string> scene_names;
    std::vector<AdapterChoice> adapters;
    gltf::PictureOptions picture;
    std::optional<std::filesystem::path> report;
    std::optional<std::uint32_t> jobs;
    bool list = false;
};

Result<AdapterChoice> parse_adapter(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        return parse_index(text).map([](std::uint32_t index) { return AdapterChoice{.index = index}; });
    }
    return parse_backend(text.substr(0, equals)).and_then([&](Backend backend) {
        return parse_index(text.substr(equals + 1)).map([&](std::uint32_t index) {
            return AdapterChoice{backend, index};
        });
    });
}

Result<std::uint32_t> parse_jobs(std::string_view text) {
    auto jobs = parse_index(text);
    return jobs && *jobs == 0 ? fail(ErrorCode::invalid_argument, "at least one device has to run at a time") : jobs;
}

Result<std::filesystem::path> parse_folder(std::string_view text) {
    if (text.empty()) {
        return fail(ErrorCode::invalid_argument, "the folder's name is empty");
    }
    return platform::path_from_utf8(text);
}

Result<std::string> parse_scene_name(std::string_view text) {
    std::string spelled(text);
    for (char& letter : spelled) {
        letter = letter == '-' ? '_' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    if (std::ranges::count(conformance::built_in_scenes(), spelled, &Scene::name) == 0) {
        return fail(ErrorCode::invalid_argument, "unknown scene \"" + std::string(text) + "\": --list shows them all");
    }
    return spelled;
}

/// What was chosen, each once, or else all that there is.
template <class T, class All>
void choose(std::vector<T>& chosen, const All& all) {
    std::vector<T> once;
    for (const T& item : chosen.empty() ? std::vector<T>(all.begin(), all.end()) : chosen) {
        if (std::ranges::find(once, item) == once.end()) {
            once.push_back(item);
        }
    }
    chosen = std::move(once);
}

Result<std::vector<Scene>> gather_scenes(const ConformArguments& arguments) {
    std::vector<Scene> scenes;
    for (Scene& scene : conformance::built_in_scenes()) {
        const bool whole_suite = arguments.files.empty() && arguments.scene_names.empty();
        if (whole_suite || std::ranges::count(arguments.scene_names, scene.name) > 0) {
            scenes.push_back(std::move(scene));
        }
    }
    for (const std::string& file : arguments.files) {
        auto model = gltf::load(platform::path_from_utf8(file));
        if (!model) {
            return fail(model.error());
        }
        for (const std::string& warning : model->warnings) {
            std::cerr << "clipwise: warning: " << file << ": " << warning << '\n';
        }
        scenes.push_back(conformance::model_scene(file, std::move(*model), arguments.picture));
    }
    return scenes;
}

void complete_plan(ConformArguments& arguments) {
    Plan& plan = arguments.plan;
    choose(plan.backends, backends());
    choose(plan.conventions, Convention::all());
    choose(plan.clip_paths, conformance::all_clip_paths);
    for (const AdapterChoice& choice : arguments.adapters) {
        for (const Backend backend : plan.backends) {
            if (choice.backend.value_or(backend) == backend) {
                plan.adapters[backend] = choice.index;
            }
        }
    }
    // The Vulkan validation layer is not safe against one thread making a device while another uses its own.
    constexpr unsigned most_usual_jobs = 4;
    plan.jobs =
        plan.validate ? 1 : arguments.jobs.value_or(std::min(std::thread::hardware_concurrency(), most_usual_jobs));
    // A dot for every 2 %, on one line, reads as well in a log as on a terminal.
    plan.on_progress = [dots = std::size_t{0}](std::size_t done, std::size_t total) mutable {
        std::cerr << (done == 1 ? "Running " + std::to_string(total) + ": " : "");
        while (dots < done * 50 / total) {
            std::cerr << (++dots % 5 == 0 ? std::to_string(dots * 2) + "%" : ".");
        }
        std::cerr << (done == total ? "\n" : "") << std::flush;
    };
}

/// Two blank pictures agree too, and a model has no values to tell that by.
void warn_of_blank_models(const Results& results, std::size_t models) {
    for (std::size_t scene = results.scenes.size() - models; scene < results.scenes.size(); ++scene) {
        for (const auto& picture : results.outcomes[scene].front().pictures) {
            if (std::equal(picture->bytes.begin() + 4, picture->bytes.end(), picture->bytes.begin())) {
                std::cerr << "clipwise: warning: " << results.scenes[scene].name
                          << ": the picture is all one colour, so its agreement shows little\n";
            }
        }
    }
}

Result<void> write_report(const std::filesystem::path& folder, const Results& results) {
    return conformance::as_html(results)
        .and_then([&](const std::string& page) { return platform::write_output_file(folder / "index.html", page); })
        .and_then([&] { return platform::write_output_file(folder / "results.json", conformance::as_json(results)); });
}

int conform(ConformArguments& arguments) {
    auto scenes = gather_scenes(arguments);
    if (!scenes) {
        return report_error(scenes.error().message);
    }
    if (arguments.list) {
        for (const Scene& scene : *scenes) {
            std::cout << std::left << std::setw(24) << scene.name << ' ' << scene.summary << '\n';
        }
        return 0;
    }
    arguments.plan.scenes = std::move(*scenes);
    complete_plan(arguments);
    if (arguments.plan.backends.empty()) {
        return report_error("this build has no backend");
    }
    // Before the run, so that a bad folder does not waste it.
    if (std::error_code error; arguments.report && !create_directories(*arguments.report, error) && error) {
        return report_error("cannot make the folder " + platform::to_utf8(*arguments.report) + ": " + error.message());
    }

    const Results results = conformance::run(arguments.plan);
    std::cout << conformance::as_text(results) << std::flush;
    warn_of_blank_models(results, arguments.files.size());
    if (arguments.report) {
        if (const auto written = write_report(*arguments.report, results); !written) {
            return report_error(written.error().message);
        }
        std::cout << "Report: " << platform::to_utf8(*arguments.report / "index.html") << '\n';
    }
    if (const auto first = conformance::first_fault(results)) {
        return report_error("conformance failed: " + *first);
    }
    return std::cout.flush() ? 0 : report_error("cannot write to standard output");
}

} // namespace

void add_conform_command(CLI::App& app, int& exit_status) {
    const auto arguments = std::make_shared<ConformArguments>();
    Plan& plan = arguments->plan;
    CLI::App& command =
        *app.add_subcommand("conform", "Check that every backend and convention gives the same picture");
    CLI::Option* const files =
        command.add_option("files", arguments->files, "glTF files to draw in place of the suite")->type_name("FILE");
    add_list_option(command, {"--scene", "NAME", "Only this scene of the suite"}, arguments->scene_names,
                    parse_scene_name);
    add_list_option(command, {"--backend", "NAME", "Only vulkan, opengl or gles"}, plan.backends, parse_backend);
    add_list_option(command, {"--convention", "NAME", "Only this one, such as lh-zo-yup or direct3d"}, plan.conventions,
                    Convention::parse);
    add_list_option(command, {"--clip-path", "NAME", "Only automatic or epilogue"}, plan.clip_paths, parse_clip_path);
    add_list_option(command, {"--adapter", "[BACKEND=]N", "An adapter, as `clipwise info` numbers them"},
                    arguments->adapters, parse_adapter);
    add_option(command, {"--report", "DIR", "Write results.json and index.html there"}, arguments->report,
               parse_folder);
    add_option(command, {"--jobs", "N", "Devices to run at once (default: one a core, up to 4; 1 with --validate)"},
               arguments->jobs, parse_jobs);
    command.add_flag("--validate", plan.validate, "Fail on any message of the Vulkan validation layer or KHR_debug");
    command.add_flag("--list", arguments->list, "List the scenes and run nothing");
    add_size_option(command, arguments->picture.size);
    add_msaa_option(command, arguments->picture.samples);
    add_option(command, {"--camera", "N", "One of the file's cameras (default: a view that frames the model)"},
               arguments->picture.camera, parse_index);
    for (const char* flag : {"--size", "--msaa", "--camera"}) {
        command.get_option(flag)->needs(files);
    }
    command.footer("--scene, --backend, --convention, --clip-path and --adapter may repeat.\n"
                   "The exit status is 1 if anything fails, or if a backend does not start.");
    command.callback([arguments, &exit_status] { exit_status = conform(*arguments); });
}

} // namespace clipwise::tool
