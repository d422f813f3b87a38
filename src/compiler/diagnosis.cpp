#include "compiler/diagnosis.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>
#include <string_view>

namespace clipwise::compiler {
namespace {

std::string_view first_line(const Error& error) {
    return std::string_view(error.message).substr(0, error.message.find('\n'));
}

bool is_allowed_by_opengl(std::string_view line) {
    constexpr std::array phrases = {"requires location", "layout(binding=X)", "non-opaque uniforms outside a block",
                                    "'gl_VertexID'",     "'gl_InstanceID'",   "#version: "};
    return std::ranges::any_of(phrases, [&](const char* phrase) { return line.find(phrase) != std::string::npos; });
}

struct Place {
    std::string_view file;
    int line = 0;
};

Place place_of(std::string_view line) {
    const std::string_view front = line.substr(0, line.find(": error: "));
    Place place{front.substr(0, front.rfind(':'))};
    if (place.file.size() < front.size()) {
        std::from_chars(&front[place.file.size()] + 1, front.data() + front.size(), place.line);
    }
    return place;
}

} // namespace

tl::unexpected<Error> failure_from_log(const char* log, const std::string& name) {
    constexpr std::string_view prefix = "ERROR: ";
    std::string message;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with(prefix) || line.ends_with("No code generated.") ||
            (!message.empty() && line.find("compilation terminated") != std::string::npos)) {
            continue;
        }
        line = line.substr(prefix.size(), line.find_last_not_of(' ') + 1 - prefix.size());
        std::size_t end = line.find(": ");
        const auto ends_line_number = [&](std::size_t at) {
            const std::size_t colon = line.find_last_not_of("0123456789", at - 1);
            return colon != std::string::npos && colon + 1 < at && line[colon] == ':';
        };
        while (end != std::string::npos && (end == 0 || !ends_line_number(end))) {
            end = line.find(": ", end + 1);
        }
        message += message.empty() ? "" : "\n";
        message += end == std::string::npos ? line.insert(0, name + ": error: ") : line.insert(end, ": error");
    }
    return fail(ErrorCode::invalid_shader, message.empty() ? name + ": error: " + log : message);
}

Error likelier_error(const Error& for_vulkan, const Error& for_opengl, int version) {
    const std::string_view vulkan_line = first_line(for_vulkan);
    const Place vulkan = place_of(vulkan_line);
    const Place opengl = place_of(first_line(for_opengl));
    if (!is_allowed_by_opengl(vulkan_line) && (opengl.file != vulkan.file || opengl.line <= vulkan.line)) {
        return for_vulkan;
    }
    // A source that mixes the two needs both reasons to be understood.
    Error error = for_opengl;
    if (version == 0 || version >= 450 || error.message.find("Vulkan") != std::string::npos) {
        std::string reason(vulkan_line);
        const std::size_t word = reason.find(": error: ");
        if (word != std::string::npos) {
            error.message += "\n" + reason.replace(word, 9, ": note: read as GLSL for OpenGL, because of ");
        }
    }
    return error;
}

} // namespace clipwise::compiler
