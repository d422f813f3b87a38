#include "options/options.hpp"

#include "platform/arguments.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>

namespace clipwise::tool {

int report_error(std::string_view message, int status) {
    std::cerr << "clipwise: " << message << '\n';
    return status;
}

std::optional<int> parse_command_line(CLI::App& app, int argc, const char* const* argv) {
    const std::vector<std::string> arguments = platform::utf8_arguments(argc, argv);
    std::vector<const char*> words(arguments.size());
    std::ranges::transform(arguments, words.begin(), [](const std::string& word) { return word.c_str(); });
    try {
        app.parse(static_cast<int>(words.size()), words.data());
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        return report_error(std::string(error.what()) + "\nRun with --help for usage.", bad_usage_status);
    }
    return std::nullopt;
}

void add_option(CLI::App& app, const OptionText& text, std::function<Result<void>(std::string_view)> take) {
    const auto take_each = [flag = text.flag, take = std::move(take)](const CLI::results_t& words) {
        for (const std::string& word : words) {
            if (const Result<void> taken = take(word); !taken) {
                throw CLI::ValidationError(flag, taken.error().message);
            }
        }
        return true;
    };
    app.add_option(text.flag, CLI::callback_t(take_each), text.help)
        ->type_name(text.value_name)
        ->multi_option_policy(text.repeats ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::Throw);
}

void add_device_options(CLI::App& app, DeviceDesc& device) {
    device.allow_lower_tier = true;
    add_option(app, {"--backend", "NAME", "vulkan, opengl or gles (default: a GPU before software)"}, device.backend,
               parse_backend);
    add_option(app, {"--convention", "NAME", "Such as lh-zo-yup or direct3d (default: the backend's own)"},
               device.convention, Convention::parse);
    add_option(app, {"--adapter", "N", "An adapter of the backend, as `clipwise info` numbers them"}, device.adapter,
               parse_index);
    add_option(app, {"--clip-path", "NAME", "automatic, or epilogue to do without the driver's clip control"},
               device.clip_path, parse_clip_path);
    app.add_flag("--validate", device.validation, "Run under the Vulkan validation layer or KHR_debug");
}

void add_size_option(CLI::App& app, Size& size) {
    const std::string usual = std::to_string(size.width) + "x" + std::to_string(size.height);
    add_option(app, {"--size", "WxH", "In pixels (default: " + usual + ")"}, size, parse_size);
}

void add_msaa_option(CLI::App& app, std::uint32_t& samples) {
    add_option(app, {"--msaa", "N", "Samples a pixel (default: " + std::to_string(samples) + ")"}, samples,
               parse_samples);
}

} // namespace clipwise::tool
