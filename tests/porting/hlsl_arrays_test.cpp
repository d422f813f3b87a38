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

} // namespace clipwise::test
