#include "cli/commands.hpp"
#include "conformance/command.hpp"
#include "matrix/commands.hpp"
#include "options/options.hpp"
#include "platform/console.hpp"

#include <CLI/CLI.hpp>

#include <exception>
#include <new>

namespace clipwise::tool {

namespace {

int run(int argc, const char* const* argv) {
    CLI::App app("One picture on Vulkan and OpenGL, under any clip-space convention.", "clipwise");
    app.set_version_flag("--version", "clipwise " CLIPWISE_VERSION);
    app.ignore_case();
    app.allow_windows_style_options(false); // On Windows too, /models/a.glb is a file.
    app.require_subcommand(0, 1);           // Requiring one here would hide the name of a misspelt command.

    int status = 0;
    add_render_command(app, status);
    add_conform_command(app, status);
    add_info_command(app, status);
    add_matrix_command(app, status);
    add_explain_command(app, status);

    if (const std::optional<int> early_status = parse_command_line(app, argc, argv)) {
        return *early_status;
    }
    if (app.get_subcommands().empty()) {
        return report_error("name a command\n\n" + app.help(), bad_usage_status);
    }
    return status;
}

} // namespace

} // namespace clipwise::tool

int main(int argc, char** argv) {
    try {
        clipwise::platform::prepare_standard_streams();
        return clipwise::tool::run(argc, argv);
    } catch (const std::bad_alloc&) {
        return clipwise::tool::report_error("out of memory");
    } catch (const std::exception& error) {
        return clipwise::tool::report_error(error.what());
    }
}
