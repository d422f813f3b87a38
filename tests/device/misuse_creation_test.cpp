#include "device/misuse.hpp"

#include <limits>

namespace clipwise::test {

using enum ErrorCode;

TEST_CASE("A bad buffer is refused by name") {
    Misuse misuse;
    const auto refused = [&](ErrorCode code, const char* phrase, BufferDesc desc) {
        desc.name = "bad";
        misuse.gives(code, {"buffer \"bad\"", phrase}, [&](Kit& kit) { return kit.device.create_buffer(desc); });
    };
    refused(invalid_argument, "zero", {});
    refused(limit_exceeded, "max_buffer_size", {.size = whole_buffer});
    refused(out_of_range, "16 bytes of data", {.size = 4, .data = red});
    refused(invalid_argument, "BufferUsage", {.usage = static_cast<BufferUsage>(64), .size = 4});
    misuse.gives(invalid_argument, {"buffer #"}, [](Kit& kit) { return kit.device.create_buffer({}); });
}

TEST_CASE("A bad texture is refused by name") {
    Misuse misuse;
    const auto refused = [&](ErrorCode code, const char* phrase, TextureDesc desc) {
        desc.name = "bad";
        misuse.gives(code, {"texture \"bad\"", phrase}, [&](Kit& kit) { return kit.device.create_texture(desc); });
    };
    constexpr Size four{4, 4};
    refused(invalid_argument, "zero", {.size = {4, 0}});
    refused(invalid_argument, "zero", {.size = four, .levels = 0});
    refused(limit_exceeded, "texels a side", {.size = {0xFFFFFFFF, 0xFFFFFFFF}});
    refused(limit_exceeded, "layers", {.size = four, .kind = TextureKind::array, .layers = 0xFFFFFFFF});
    refused(limit_exceeded, "max_buffer_size",
            {.size = {8192, 8192}, .format = Format::rgba32_uint, .kind = TextureKind::array, .layers = 256});
    refused(invalid_argument, "no format", {.size = four, .format = Format::none});
    refused(invalid_argument, "no format", {.size = four, .format = static_cast<Format>(999)});
    refused(invalid_argument, "TextureKind", {.size = four, .kind = static_cast<TextureKind>(9)});
    refused(invalid_argument, "TextureUsage", {.size = four, .usage = static_cast<TextureUsage>(1 << 30)});
    refused(invalid_argument, "one layer", {.size = four, .layers = 2});
    refused(invalid_argument, "square", {.size = {4, 8}, .kind = TextureKind::cube});
    refused(out_of_range, "4 levels", {.size = four, .levels = 4});
    refused(invalid_argument, "takes 64 bytes", {.size = four, .data = red});
    refused(wrong_usage, "depth", {.size = {2, 2}, .format = Format::depth32_float, .data = red});
    refused(unsupported, "volume", {.size = four, .format = Format::depth16_unorm, .kind = TextureKind::volume});
    refused(unsupported, "rgba8_srgb for storage", {.size = four, .usage = TextureUsage::storage});
    refused(invalid_argument, "4 samples", {.size = four, .samples = 4});
    refused(invalid_argument, "power of two", {.size = four, .usage = TextureUsage::target, .samples = 3});
    refused(unsupported, "1024 samples", {.size = four, .usage = TextureUsage::target, .samples = 1024});
}

TEST_CASE("A bad sampler or swapchain is refused by name") {
    Misuse misuse;
    const auto sampler = [&](const char* phrase, SamplerDesc desc) {
        desc.name = "bad";
        misuse.gives(invalid_argument, {"sampler \"bad\"", phrase},
                     [&](Kit& kit) { return kit.device.create_sampler(desc); });
    };
    sampler("min_lod", {.min_lod = 2, .max_lod = 1});
    sampler("min_lod", {.min_lod = std::numeric_limits<float>::quiet_NaN()});
    sampler("anisotropy", {.anisotropy = 0});
    sampler("every filter linear", {.mip_filter = Filter::nearest, .anisotropy = 2});
    sampler("enumeration", {.wrap_v = static_cast<Wrap>(-1)});

    const auto swapchain = [&](ErrorCode code, const char* phrase, SwapchainDesc desc) {
        desc.name = "bad";
        misuse.gives(code, {"swapchain \"bad\"", phrase}, [&](Kit& kit) { return kit.device.create_swapchain(desc); });
    };
    swapchain(unsupported, "r32_float", {.format = Format::r32_float});
    swapchain(invalid_argument, "without a display", {.window = {1}});
    swapchain(invalid_argument, "not a depth format", {.depth_format = Format::r8_unorm});
    misuse.gives(invalid_state, {"swapchain \"early\"", "next_frame"},
                 [](Kit& kit) { return must(kit.device.create_swapchain({.name = "early"})).present(); });
    misuse.gives(limit_exceeded, {"swapchain \"vast\"", "texels a side"}, [](Kit& kit) {
        return must(kit.device.create_swapchain({.name = "vast"})).next_frame({1U << 30U, 1});
    });
}

TEST_CASE("A pipeline that does not fit its shaders or the device is refused by name") {
    Misuse misuse;
    const auto refused = [&](ErrorCode code, const char* phrase, const std::function<void(PipelineDesc&)>& spoil) {
        PipelineDesc desc = flat_pipeline("bad");
        spoil(desc);
        misuse.gives(code, {"pipeline \"bad\"", phrase}, [&](Kit& kit) { return kit.device.create_pipeline(desc); });
    };
    using Desc = PipelineDesc;
    refused(invalid_shader, "no vertex shader", [](Desc& d) { d.vertex_shader = {}; });
    refused(invalid_shader, "vertex", [](Desc& d) { d.vertex_shader.spirv = d.vertex_shader.spirv.first(30); });
    const std::vector<std::uint32_t> noise(64, 0x12345678);
    refused(invalid_shader, "fragment", [&](Desc& d) { d.fragment_shader = noise; });
    refused(invalid_argument, ".color = {}", [](Desc& d) { d.fragment_shader = {}; });

    refused(shader_mismatch, "\"position\" at location 0", [](Desc& d) { d.streams = {}; });
    refused(shader_mismatch, "uint2 gives uint", [](Desc& d) { d.streams[0].attributes = {{VertexFormat::uint2}}; });
    refused(invalid_argument, "stride, 4", [](Desc& d) { d.streams[0].stride = 4; });
    refused(limit_exceeded, "stride, 4096", [](Desc& d) { d.streams[0].stride = 4096; });
    refused(invalid_argument, "multiple of 4", [](Desc& d) { d.streams[0].attributes[0].offset = 2; });
    refused(limit_exceeded, "offset", [](Desc& d) { d.streams[0].attributes[0].offset = 0xFFFFFFFC; });
    refused(limit_exceeded, "max_vertex_attributes", [](Desc& d) { d.streams[0].attributes[0].location = 999; });
    refused(invalid_argument, "two attributes", [](Desc& d) { d.streams[0].attributes.push_back({.location = 0}); });
    refused(invalid_argument, "no attributes", [](Desc& d) { d.streams.emplace_back(); });
    refused(limit_exceeded, "9 vertex streams", [](Desc& d) { d.streams.resize(9); });

    refused(shader_mismatch, "r8_uint takes uint", [](Desc& d) { d.color[0].format = Format::r8_uint; });
    refused(shader_mismatch, "only 0 colour targets", [](Desc& d) { d.color = {}; });
    refused(shader_mismatch, "2 components", [](Desc& d) {
        d.fragment_shader =
            glsl(ShaderStage::fragment, "layout(location = 0) out vec2 c; void main() { c = vec2(1); }");
    });
    refused(invalid_argument, "not a colour format", [](Desc& d) { d.color[0].format = Format::depth16_unorm; });
    refused(unsupported, "blend into r8_uint", [](Desc& d) { d.color[0] = {Format::r8_uint, Blend::over()}; });
    refused(limit_exceeded, "max_color_targets", [](Desc& d) { d.color.resize(9); });
    refused(invalid_argument, "alpha_to_coverage", [](Desc& d) { d.alpha_to_coverage = true; });
    refused(unsupported, "1024 samples", [](Desc& d) { d.samples = 1024; });
    refused(invalid_argument, "not a depth format", [](Desc& d) { d.depth.format = Format::r32_float; });
    refused(invalid_argument, "no stencil", [](Desc& d) { d.stencil.front.pass = StencilOp::replace; });
    refused(invalid_argument, "not negative", [](Desc& d) { d.depth.bias.slope = -1; });
    refused(invalid_argument, "enumeration", [](Desc& d) { d.topology = static_cast<Topology>(77); });
    refused(limit_exceeded, "max_uniform_range", [](Desc& d) {
        d.fragment_shader =
            color_shader("layout(binding = 0) uniform B { vec4 v[1 << 20]; };", "v[int(gl_FragCoord.x)]");
    });

    misuse.gives(invalid_shader, {"compute pipeline \"bad\"", "no compute shader"},
                 [](Kit& kit) { return kit.device.create_compute_pipeline({.name = "bad"}); });
    misuse.gives(limit_exceeded, {"compute pipeline \"bad\"", "max_workgroup_invocations"}, [](Kit& kit) {
        const Shader wide =
            glsl(ShaderStage::compute, "layout(local_size_x = 128, local_size_y = 128) in; void main() {}");
        return kit.device.create_compute_pipeline({.shader = wide, .name = "bad"});
    });
}

} // namespace clipwise::test
