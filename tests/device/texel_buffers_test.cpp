// Texel buffers, beyond what the conformance scene shows.
#include "device/misuse.hpp"

namespace clipwise::test {

TEST_CASE("A buffer that does not suit its texels is refused") {
    using enum ErrorCode;
    Misuse misuse;
    const auto refuses = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& bind) {
        misuse.in_list(code, phrases, [&](Kit& kit, CommandList& list) {
            const Buffer buffer = kit.buffer({.usage = BufferUsage::texel_buffer, .size = 520, .name = "texels"});
            ComputePass pass = list.compute_pass();
            pass.set_pipeline(must(kit.device.create_compute_pipeline({compute_shader(
                "layout(binding = 0) uniform samplerBuffer from; layout(binding = 1, r32f) uniform imageBuffer to;",
                "imageStore(to, 0, texelFetch(from, 0));")})));
            pass.bind_texels(0, kit.buffer({.usage = BufferUsage::texel_buffer, .size = 16}), Format::r32_float);
            pass.bind_texels(1, buffer, Format::r32_float);
            bind(kit, pass, buffer);
            pass.dispatch({});
        });
    };
    const auto refuses_texels = [&](ErrorCode code, const std::string& phrase, Slot slot, Format format,
                                    std::uint64_t offset = 0) {
        refuses(code, {"buffer \"texels\"", phrase},
                [&](Kit&, Pass& pass, const Buffer& buffer) { pass.bind_texels(slot, buffer, format, offset); });
    };
    refuses_texels(unsupported, "as depth32_float", 0, Format::depth32_float);
    refuses_texels(invalid_argument, "not whole texels", 0, Format::rgba32_float);
    refuses_texels(invalid_argument, "multiple of 256", 0, Format::r32_float, 4);
    refuses_texels(shader_mismatch, "bound as r32_uint", 0, Format::r32_uint);
    refuses_texels(shader_mismatch, "takes r32_float", 1, Format::rgba8_unorm);
    refuses_texels(usage_conflict, "both written", 0, Format::r32_float);
    refuses(wrong_usage, {"BufferUsage::texel_buffer"},
            [](Kit& kit, Pass& pass, const Buffer&) { pass.bind_texels(0, kit.block, Format::r32_float); });
    refuses(shader_mismatch, {"bind_texels()"}, [](Kit& kit, Pass& pass, const Buffer&) { pass.bind(0, kit.block); });
}

TEST_CASE("A buffer is bound as more ranges than a backend keeps, and as a block between them") {
    Kit kit(each_backend());
    const Pipeline measure =
        kit.shaded("layout(binding = 0) uniform samplerBuffer a; layout(binding = 1) uniform samplerBuffer b;",
                   "vec4(textureSize(a) / 256, textureSize(a) % 256, textureSize(b), 255) / 255");
    const Pipeline block = kit.shaded("layout(binding = 0) uniform B { vec4 tint; };", "tint");
    const Buffer buffer =
        kit.buffer({.usage = BufferUsage::texel_buffer | BufferUsage::uniform, .size = 4096, .data = blue});
    must(kit.pass([&](RenderPass& pass) {
        pass.set_pipeline(measure);
        pass.bind_texels(1, buffer, Format::rgba8_unorm, 0, 28);
        for (std::uint64_t texels = 1; texels <= 600; ++texels) {
            pass.bind_texels(0, buffer, Format::r32_float, 0, 4 * texels);
            pass.draw({3});
        }
        pass.set_pipeline(block);
        pass.bind(0, buffer, 0, 2400);
        pass.set_scissor({1, 0, 1, 1});
        pass.draw({3});
    }));
    const std::vector<Pixel> seen = pixels_of(kit.device, kit.picture);
    CHECK(std::array{seen[0], seen[1]} == std::array{Pixel{2, 88, 7, 255}, blue_pixel});
}

} // namespace clipwise::test
