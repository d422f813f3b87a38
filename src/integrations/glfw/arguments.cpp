// The command line of an App.
#include "platform/arguments.hpp"
#include "platform/console.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <locale>
#include <span>
#include <sstream>

namespace clipwise::glfw {
namespace {

constexpr int bad_usage_status = 2;

std::optional<std::uint32_t> parse_whole_number(std::string_view text) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

tl::unexpected<Error> expected(std::string_view wanted, std::string_view text) {
    return fail(ErrorCode::invalid_argument, "expected " + std::string(wanted) + ", not \"" + std::string(text) + "\"");
}

Result<void> set_backend(AppDesc& desc, std::string_view text) {
    return parse_backend(text).map([&](Backend backend) { desc.device.backend = backend; });
}

Result<void> set_adapter(AppDesc& desc, std::string_view text) {
    desc.device.adapter = parse_whole_number(text);
    return desc.device.adapter ? Result<void>{} : expected("a whole number", text);
}

Result<void> set_convention(AppDesc& desc, std::string_view text) {
    return Convention::parse(text).map([&](Convention convention) { desc.device.convention = convention; });
}

Result<void> set_size(AppDesc& desc, std::string_view text) {
    const std::size_t cross = text.find_first_of("xX");
    desc.size = {parse_whole_number(text.substr(0, cross)).value_or(0),
                 cross == std::string_view::npos ? 0 : parse_whole_number(text.substr(cross + 1)).value_or(0)};
    return desc.size.width > 0 && desc.size.height > 0 ? Result<void>{} : expected("a size such as 960x540", text);
}

Result<void> set_output(AppDesc& desc, std::string_view text) {
    desc.output = text;
    return !text.empty() ? Result<void>{} : expected("a file name", text);
}

Result<void> set_frames(AppDesc& desc, std::string_view text) {
    desc.frames = parse_whole_number(text).value_or(0);
    return desc.frames > 0 ? Result<void>{} : expected("a whole number above 0", text);
}

Result<void> set_time(AppDesc& desc, std::string_view text) {
    // Not from_chars, which Apple's standard library lacks for floating point.
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    const bool read = stream >> std::noskipws >> desc.time.emplace() && stream.eof();
    return read && std::isfinite(*desc.time) ? Result<void>{} : expected("a number of seconds", text);
}

struct Option {
    std::string_view name;
    std::string_view value; // Empty for a flag.
    const char* help;
    Result<void> (*set)(AppDesc&, std::string_view) = nullptr;
    void (*raise)(AppDesc&) = nullptr;
};

constexpr std::array<Option, 10> options{{
    {"--backend", "NAME", "vulkan, opengl or gles", set_backend},
    {"--adapter", "N", "one of the backend's adapters, counted from 0 as `clipwise info` lists them", set_adapter},
    {"--convention", "NAME", "opengl, vulkan, direct3d, webgpu or (rh|lh)-(zo|no)-(yup|ydown)[-rev]", set_convention},
    {"--size", "WxH", "the size of the window or picture", set_size},
    {"--output", "FILE.png", "open no window, and write the last frame to this file; -o for short", set_output},
    {"--frames", "N", "stop after this many frames", set_frames},
    {"--time", "SECONDS", "stop the clock at this time", set_time},
    {"--no-vsync", "", "do not wait for the display", nullptr, [](AppDesc& desc) { desc.swapchain.vsync = false; }},
    {"--validate", "", "turn on the driver's validation", nullptr,
     [](AppDesc& desc) { desc.device.validation = true; }},
    {"--verbose", "", "print the backend, convention and adapter", nullptr, [](AppDesc& desc) { desc.verbose = true; }},
}};

[[noreturn]] void exit_with_help(const std::string& program, const AppDesc& desc, bool takes_file) {
    platform::print(stdout,
                    desc.title + "\nUsage: " + program + (takes_file ? " [OPTIONS] [FILE]\n\n" : " [OPTIONS]\n\n"));
    for (const Option& option : options) {
        std::printf("  %-20s %s\n", (std::string(option.name) + " " + std::string(option.value)).c_str(), option.help);
    }
    std::exit(EXIT_SUCCESS);
}

[[noreturn]] void exit_with_bad_usage(std::string_view argument, const std::string& cause) {
    platform::print(stderr, "error: " + std::string(argument) + ": " + cause + "\nRun with --help for the options.\n");
    std::exit(bad_usage_status);
}

// Applies the option at `index`, and moves `index` on to its value if that is the next argument.
void apply_option(AppDesc& desc, std::span<const std::string> arguments, std::size_t& index) {
    const std::string_view argument = arguments[index];
    const std::size_t equals = argument.find('=');
    const bool joined = equals != std::string_view::npos;
    const std::string_view name = argument.substr(0, equals);
    const auto option = std::ranges::find(options, name == "-o" ? "--output" : name, &Option::name);
    if (option == options.end()) {
        exit_with_bad_usage(name, "unknown option");
    }
    if (option->value.empty()) {
        if (joined) {
            exit_with_bad_usage(name, "takes no value");
        }
        option->raise(desc);
        return;
    }
    index += joined ? 0 : 1;
    if (!joined && (index == arguments.size() || arguments[index].starts_with("--"))) {
        exit_with_bad_usage(name, "needs " + std::string(option->value));
    }
    if (const auto set = option->set(desc, joined ? argument.substr(equals + 1) : arguments[index]); !set) {
        exit_with_bad_usage(name, set.error().message);
    }
}

} // namespace

AppDesc parse_arguments(int argc, const char* const* argv, AppDesc defaults, std::string* file) {
    const std::vector<std::string> arguments = platform::utf8_arguments(argc, argv);
    bool options_ended = false;
    bool has_file = false;
    for (std::size_t index = 1; index < arguments.size(); ++index) {
        const std::string_view argument = arguments[index];
        if (options_ended || !argument.starts_with('-')) {
            if (file == nullptr || std::exchange(has_file, true)) {
                exit_with_bad_usage(argument, "unexpected argument");
            }
            *file = argument;
        } else if (argument == "--") {
            options_ended = true;
        } else if (argument == "--help" || argument == "-h") {
            exit_with_help(arguments[0], defaults, file != nullptr);
        } else {
            apply_option(defaults, arguments, index);
        }
    }
    return defaults;
}

} // namespace clipwise::glfw
