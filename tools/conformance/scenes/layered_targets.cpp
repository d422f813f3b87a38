#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::layered_targets {

struct Constants {
    glm::mat4 camera;
    glm::vec4 shift;
};

Constants moved_down(const Stage& stage, int rows) {
    return {fixture_camera(stage.device), {at_window(0, static_cast<float>(rows)) - at_window(0, 0), 0}};
}

// Each layer moves the triangles one pixel further right, and has its own colour of the palette.
Pipeline layer_pipeline(Stage& stage, bool multiview, std::uint32_t layers) {
    const std::string start =
        multiview ? "#extension GL_EXT_multiview : require\n#define LAYER gl_ViewIndex\n" : "#define LAYER gl_Layer\n";
    const std::string choice =
        multiview
            ? "#define CHOOSE\n"
            : "#extension GL_ARB_shader_viewport_layer_array : require\n#define CHOOSE LAYER = gl_InstanceIndex;\n";
    return stage.pipeline(start + choice + R"(
        layout(push_constant) uniform Constants { mat4 camera; vec4 shift; };
        layout(location = 0) in vec3 position;
        void main() {
            CHOOSE
            gl_Position = camera * vec4(position + shift.xyz, 1);
            gl_Position.x += 0.25 * float(LAYER) * gl_Position.w;
        })",
                          start + R"(
        const int palette[8] = int[](1, 2, 4, 3, 6, 5, 7, 0);
        layout(location = 0) out vec4 result;
        void main() { result = vec4((ivec3(palette[LAYER]) >> ivec3(0, 1, 2)) & 1, 1); })",
                          {.streams = {{.attributes = {{VertexFormat::float3}}}},
                           .depth = {.format = Format::depth32_float},
                           .layers = layers});
}

void draw_layers(Stage& stage, bool multiview, const std::string& name, const TextureDesc& desc, ViewDesc part) {
    const std::uint32_t layers = part.layer_count;
    const Pipeline pipeline = layer_pipeline(stage, multiview, layers);
    const Texture color = stage.texture(desc);
    const Texture depth =
        stage.texture({fixture_size, Format::depth32_float, TextureUsage::target, TextureKind::array, layers});
    const Draw draw{.vertex_count = 6, .instance_count = multiview ? 1 : layers};
    const Buffer arguments = stage.buffer({.usage = BufferUsage::indirect, .data = draw});
    part.level_count = 1;
    const Statistics statistics = stage.render(
        {.color = {{.target = color.view(part), .clear = white}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
            pass.set_pipeline(pipeline);
            pass.set_vertex_data(0, quad({0, 0, 2, 1}, 3, 3));
            for (int row = 0; row < 5; ++row) {
                pass.set_constants(moved_down(stage, row));
                row < 4 || !stage.device.capabilities().indirect_draws ? pass.draw(draw)
                                                                       : pass.draw_indirect(arguments);
            }
        });
    stage.expect(statistics.render_passes == 1 && statistics.draws == 5, "the statistics count each draw once");
    const std::string way = multiview ? "multiview, " : "gl_Layer, ";
    for (std::uint32_t layer = 0; layer < color.layers(); ++layer) {
        const std::string place = way + name + ", layer " + std::to_string(layer);
        const Picture picture = stage.capture(place, color, {.level = part.level, .layer = layer});
        const std::uint32_t index = layer - part.layer;
        if (index >= layers) {
            stage.expect_patches(picture, {{everywhere, transparent}});
            continue;
        }
        const Rect drawn{static_cast<std::int32_t>(index), 0, 2, 5};
        stage.expect_patches(picture, {{everywhere, white}, {drawn, palette[index]}});
        stage.expect_patches(stage.read(place + ", depth", depth, {.layer = index}),
                             {{everywhere, {1, 0, 0, 0}}, {drawn, {depth_at(3).x, 0, 0, 0}}}, float_error);
    }
}

// Vulkan forgets all that is bound when a multiview pass begins, so the second pass must bind the same things anew.
void draw_twice(Stage& stage) {
    const Pipeline pipeline = layer_pipeline(stage, true, 2);
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(6)});
    const Texture color =
        stage.texture({fixture_size, Format::rgba8_srgb, TextureUsage::target, TextureKind::array, 2});
    const Texture depth =
        stage.texture({fixture_size, Format::depth32_float, TextureUsage::target, TextureKind::array, 2});
    const Statistics statistics = stage.submit([&](CommandList& commands) {
        for (const Load load : {Load::clear, Load::keep}) {
            RenderPass pass =
                commands.render_pass({.color = {{.target = color, .load = load}}, .depth = {.target = depth}});
            pass.set_pipeline(pipeline);
            pass.set_vertex_data(0, quad({load == Load::clear ? 0 : 4, 0, 1, 1}, 3, 3));
            pass.set_indices(indices, IndexFormat::uint32);
            for (int row = 0; row < 4; ++row) {
                pass.set_constants(moved_down(stage, row));
                pass.draw_indexed({.index_count = 6});
            }
        }
    });
    stage.expect(statistics.merged_draws == 8, "draws are merged in a multiview pass");
    stage.expect_patches(stage.capture("two passes", color, {.layer = 1}),
                         {{{1, 0, 1, 4}, green}, {{5, 0, 1, 4}, green}});
}

void run(Stage& stage) {
    const TextureDesc cube{fixture_size, Format::rgba8_srgb, TextureUsage::target, TextureKind::cube};
    const TextureDesc array{{16, 16}, Format::rgba8_srgb, TextureUsage::target, TextureKind::array, 4, 2};
    for (const bool multiview : {true, false}) {
        draw_layers(stage, multiview, "cube", cube, {.layer_count = 6});
        draw_layers(stage, multiview, "part of an array", array, {.level = 1, .layer = 1, .layer_count = 2});
    }
    draw_twice(stage);
    const Texture cleared = stage.texture(cube);
    stage.render({.color = {{.target = cleared, .clear = cyan}}});
    stage.expect(values_of<std::uint32_t>(must(stage.device.read(cleared))) ==
                     std::vector<std::uint32_t>(std::size_t{6} * 64, texel(cyan)),
                 "a pass without draws clears every layer");
}

const Scene scene{.summary = "One pass draws to several layers or a cube's faces, by multiview and by gl_Layer",
                  .run = run};

} // namespace clipwise::conformance::scenes::layered_targets
