// Arrays of textures, and typed buffers, as HLSL has them.
#include "porting/strip.hpp"

namespace clipwise::test {

TEST_CASE("an HLSL array of textures takes one table with the samplers of its register number") {
    const bool one_sampler = GENERATE(true, false);
    Strip strip;
    const auto fragment = must(
        compile_hlsl(ShaderStage::fragment,
                     std::string(one_sampler ? "SamplerState how : register(s0);\n#define HOW how\n"
                                             : "SamplerState hows[3] : register(s0);\n#define HOW hows[chosen]\n") +
                         R"(
        Texture2D maps[3] : register(t0); Texture2D other : register(t3); cbuffer Choice : register(b1) { uint chosen; };
        float4 main() : SV_Target {
            return float4(maps[chosen].Sample(HOW, 0).r, maps[1].Load(0).r, other.Sample(HOW, 0).r, 0);
        })"));
    const Pipeline pipeline = strip.pipeline(position_shader(), fragment);
    const TextureTable table =
        must(strip.device.create_texture_table({{strip.texel(2), strip.texel(3), strip.texel(4)}, {&strip.nearest}}));
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        pass.bind(pass.slot("maps"), table);
        pass.bind(3, strip.texel(9));
        pass.bind_data(1, 2U);
    }) == Vec4{4, 3, 9, 0});
}

TEST_CASE("HLSL's typed buffers take texels, and leave the sampler of their number to a texture") {
    Strip strip;
    const auto fragment = must(compile_hlsl(ShaderStage::fragment, R"(
        Buffer<float2> pairs : register(t0); Texture2D map : register(t1); SamplerState how : register(s0);
        RWBuffer<float4> copies : register(u2);
        float4 main() : SV_Target {
            copies[1] = float4(0, 1, 0, 1);
            return float4(pairs[1], map.Sample(how, 0).r, 0);
        })"));
    const Buffer pairs =
        must(strip.device.create_buffer({.usage = BufferUsage::texel_buffer, .data = Vec4{1, 2, 3, 4}}));
    const Buffer copies = must(strip.device.create_buffer({.usage = BufferUsage::texel_buffer, .size = 8}));
    CHECK(strip.shade(strip.pipeline(position_shader(), fragment), [&](RenderPass& pass) {
        pass.bind_texels(0, pairs, Format::rg32_float);
        pass.bind(1, strip.texel(5));
        pass.bind_texels(2, copies, Format::rgba8_unorm);
        pass.bind(pass.slot("how"), strip.nearest);
    }) == Vec4{3, 4, 5, 0});
    std::array<Pixel, 2> stored{};
    must(strip.device.read_into(std::as_writable_bytes(std::span(stored)), copies));
    CHECK(stored == std::array{Pixel{}, Pixel{0, 255, 0, 255}});
}

} // namespace clipwise::test
