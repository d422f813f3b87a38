#include "cli/commands.hpp"
#include "gltf/load.hpp"
#include "gltf/picture.hpp"
#include "options/options.hpp"
#include "platform/paths.hpp"

#include <CLI/CLI.hpp>

#include <atomic>
#include <memory>

namespace clipwise::tool {

namespace {

struct RenderArguments {
    std::string scene;
    std::string output;
    std::string root;
    DeviceDesc device;
    gltf::PictureOptions picture;
};

/// The device is gone when this returns, so that what validation says about its end counts too.
Result<Image> draw(const gltf::Model& model, const RenderArguments& arguments, std::atomic<bool>& complained) {
    DeviceDesc desc = arguments.device;
    if (desc.validation) {
        desc.on_message = [&complained](std::string_view message) {
            complained = true;
            report_error("validation: " + std::string(message));
        };
    }
    return Device::create(desc).and_then(
        [&](Device&& device) { return gltf::render_picture(device, model, arguments.picture); });
}

int render(const RenderArguments& arguments) {
    const gltf::PictureOptions& options = arguments.picture;
    if (std::uint64_t{options.size.width} * options.size.height * options.samples > max_picture_samples) {
        return report_error("--size times --msaa is past the limit of " + std::to_string(max_picture_samples) +
                                " samples",
                            bad_usage_status);
    }
    const std::filesystem::path scene = platform::path_from_utf8(arguments.scene);
    const std::filesystem::path output = platform::path_from_utf8(arguments.output);
    if (std::error_code unrelated; std::filesystem::equivalent(scene, output, unrelated)) {
        return report_error("the output " + arguments.output + " would replace the scene", bad_usage_status);
    }
    const Result<gltf::Model> model = gltf::load(scene, {.root = platform::path_from_utf8(arguments.root)});
    if (!model) {
        return report_error(model.error().message);
    }
    for (const std::string& warning : model->warnings) {
        report_error("warning: " + arguments.scene + ": " + warning);
    }
    std::atomic<bool> complained = false;
    const Result<Image> picture = draw(*model, arguments, complained);
    if (!picture) {
        return report_error(picture.error().message);
    }
    if (complained) {
        return report_error("validation failed, so " + arguments.output + " was not written");
    }
    const Result<void> written = write_png(output, *picture);
    return written ? 0 : report_error(written.error().message);
}

} // namespace

void add_render_command(CLI::App& app, int& exit_status) {
    const auto arguments = std::make_shared<RenderArguments>();
    CLI::App& command = *app.add_subcommand("render", "Draw a .gltf or .glb file to a PNG");
    command.add_option("scene", arguments->scene, "The file to draw")->type_name("FILE")->required();
    command.add_option("-o,--output", arguments->output, "The PNG to write")->type_name("FILE")->required();
    add_size_option(command, arguments->picture.size);
    add_option(command, {"--camera", "N", "One of the file's cameras, from 0 (default: frame the model)"},
               arguments->picture.camera, parse_index);
    add_msaa_option(command, arguments->picture.samples);
    add_option(command, {"--background", "RRGGBB", "In sRGB (default: 202530)"}, arguments->picture.background,
               parse_color);
    command
        .add_option("--root", arguments->root, "The folder that its buffers and images lie within (default: its own)")
        ->type_name("FOLDER");
    add_device_options(command, arguments->device);
    command.callback([arguments, &exit_status] { exit_status = render(*arguments); });
}

} // namespace clipwise::tool
