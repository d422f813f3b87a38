// Arrays of textures and typed buffers, as shaders for OpenGL and for Direct3D have them.
#include "porting/strip.hpp"

namespace clipwise::test {

TEST_CASE("an OpenGL shader chooses at run time among textures that each have a slot") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(
        opengl_vertex(),
        opengl_fragment(R"(
        struct Layer { sampler2D maps[2]; float weight; };
        uniform sampler2D plain[2]; uniform Layer layers[2]; uniform int i = 1; uniform int j;
        float weighted(Layer layer, int map) { return layer.weight * texture(layer.maps[map], vec2(0)).r; }
        float sum() { float all = 0.0; for (int k = 0; k < 2; ++k) { all += texture(plain[k], vec2(0)).r; } return all; })",
                        "vec4(sum(), texture(plain[i], vec2(0)).r, weighted(layers[i], j), weighted(layers[j], i))",
                        "#version 400 core\n"));
    CHECK(must(pipeline.slot("layers[1].maps[0]")) == Slot(4));
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        for (const std::uint32_t slot : {0U, 1U, 2U, 3U, 4U, 5U}) {
            pass.bind(slot, strip.texel(static_cast<float>(slot + 1)), strip.nearest);
        }
        pass.set_uniform("layers[0].weight", 10.0f);
        pass.set_uniform("layers[1].weight", 100.0f);
    }) == Vec4{3, 2, 500, 40});
}

TEST_CASE("an array keeps a binding for each element in a source for OpenGL that also suits Vulkan") {
    Strip strip;
    const Shader fragment = glsl(ShaderStage::fragment, R"(#version 450 core
        layout(binding = 2) uniform sampler2D maps[2]; layout(location = 0) out vec4 color;
        void main() { color = texture(maps[1], vec2(0)); })");
    CHECK(strip.shade(strip.pipeline(position_shader(), fragment),
                      [&](RenderPass& pass) { pass.bind(3, strip.texel(6), strip.nearest); }) == Vec4{6, 0, 0, 1});
}

} // namespace clipwise::test
