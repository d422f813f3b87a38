#include "device/misuse.hpp"

namespace clipwise::test {

TEST_CASE("A second source that does not fit its pipeline is refused") {
    Misuse misuse;
    const auto refused = [&](ErrorCode code, const char* phrase, const std::string& second, std::size_t targets = 1) {
        misuse.gives(code, {"\"glass\"", phrase}, [&](Kit& kit) {
            PipelineDesc desc = flat_pipeline("glass");
            desc.fragment_shader = color_shader(second, "vec4(paint())");
            desc.color.assign(targets, {Format::rgba8_unorm, {.color = {.source = BlendFactor::second_source}}});
            return kit.device.create_pipeline(desc);
        });
    };
    const auto second = [](const std::string& location, const std::string& type) {
        return "layout(index = 1, location = " + location + ") out " + type + " tint; float paint() { tint = " + type +
               "(1); return 1; }";
    };
    refused(ErrorCode::shader_mismatch, "writes none", "float paint() { return 1; }");
    refused(ErrorCode::shader_mismatch, "'tint' must be a vec4", second("0", "vec2"));
    refused(ErrorCode::invalid_shader, "only location 0", second("1", "vec4"));
    refused(ErrorCode::invalid_argument, "allows one colour target", second("0", "vec4"), 2);
}

} // namespace clipwise::test
