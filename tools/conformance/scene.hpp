/// @file
/// A scene: something to draw on any device, with the values that it must give.
#pragma once

#include <clipwise/device.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise::conformance {

class Stage;

/// Something that a device may lack.
struct Feature {
    std::string_view name;                      ///< What the library's refusal must mention.
    std::function<bool(const Device&)> present; ///< Whether a device says that it has it.
};

/// A flag of Capabilities, and its name.
[[nodiscard]] inline Feature capability(std::string_view name, bool Capabilities::* flag) {
    return {name, [flag](const Device& device) { return device.capabilities().*flag; }};
}

/// What only the lower tier lacks.
/// @{
[[nodiscard]] inline Feature compute_shaders() {
    return capability("compute", &Capabilities::compute);
}
[[nodiscard]] inline Feature shader_storage() {
    return capability("storage", &Capabilities::storage);
}
[[nodiscard]] inline Feature indirect_arguments() {
    return capability("indirect_draws", &Capabilities::indirect_draws);
}
/// @}

/// Drawing to a format, and its name. OpenGL ES 3.1 promises that for no float format.
[[nodiscard]] inline Feature target_format(std::string_view name, Format format) {
    return {name, [format](const Device& device) { return device.format_support(format).target; }};
}

/// Drawing to Format::rgba32_float, as each scene does that looks at exact values.
[[nodiscard]] inline Feature float_targets() {
    return target_format("rgba32_float", Format::rgba32_float);
}

/// One scene of the suite.
struct Scene {
    std::string summary;             ///< What it proves, in a line.
    std::function<void(Stage&)> run; ///< Draws, and tells the stage what to expect. Several threads may call it.
    /// On a device without one of these, the scene still runs, and must end in ErrorCode::unsupported.
    std::vector<Feature> needs;
    bool shaded_from_depth = false; ///< Its colours come from stored depth, and so round with the depth mapping.
    std::string name;               ///< The name of its file.
};

/// The scenes in tools/conformance/scenes, by name.
[[nodiscard]] std::vector<Scene> built_in_scenes();

} // namespace clipwise::conformance
