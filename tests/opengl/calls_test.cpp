// Which calls reach the driver: none that is redundant, and the barriers that a software driver does not need.
#include "kit.hpp"

namespace clipwise::test {

TEST_CASE("A repeated frame sets only what changes", "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    const Texture target = make_target(device);
    const Texture texture = make_target(device);
    const Sampler sampler = must(device.create_sampler());
    const Buffer blocks = must(device.create_buffer({.usage = BufferUsage::uniform, .size = 512}));
    const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                                           .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(binding = 0) uniform Block { vec4 tint; };
        layout(binding = 1) uniform sampler2D picture;
        layout(location = 0) out vec4 color;
        void main() { color = tint * texture(picture, vec2(0)); })"),
                                                           .cull = Cull::back,
                                                           .color = {{Format::rgba8_unorm, Blend::over()}}}));
    const auto frame = [&](RenderPass& pass) {
        for (const std::uint64_t offset : {0U, 0U, 256U, 256U}) {
            pass.set_pipeline(pipeline);
            pass.bind(0, blocks, offset);
            pass.bind(1, texture, sampler);
            pass.draw({.vertex_count = 3});
            pass.set_stencil_reference(0); // Keeps the draws from merging.
        }
    };
    must(render(device, target, frame));
    const ShimControls& shim = fresh_shim();
    must(render(device, target, frame));
    CHECK(shim.calls == decltype(shim.calls){{"BindBufferRange", 2}, {"DrawArrays", 4}});
    CHECK(shim.barriers.empty());
}

// Mesa gives the right picture either way, so only the calls can tell.
TEST_CASE("Read-only depth is sampled from a copy just where the feedback loop is undefined",
          "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    const Sampler sampler = must(device.create_sampler(SamplerDesc::with(Filter::nearest)));
    for (const Format format : {Format::depth32_float, Format::depth24_stencil8}) {
        const Texture depth =
            must(device.create_texture({{4, 4}, format, TextureUsage::target | TextureUsage::sampled}));
        const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                                               .fragment_shader = glsl(ShaderStage::fragment, R"(
            layout(binding = 0) uniform sampler2D depth;
            void main() { gl_FragDepth = texture(depth, vec2(0)).r; })"),
                                                               .color = {},
                                                               .depth = {.format = format, .write = false}}));
        const auto copies_in_pass = [&] {
            ShimControls& shim = fresh_shim();
            CommandList commands = device.record();
            RenderPass pass = commands.render_pass({.depth = {.target = depth, .read_only = true}});
            pass.set_pipeline(pipeline);
            pass.bind(0, depth, sampler);
            pass.draw({.vertex_count = 3});
            pass.end();
            must(device.submit(std::move(commands)));
            return shim.calls["BlitFramebuffer"] + shim.calls["CopyImageSubData"];
        };
        const bool defined = device.backend() == Backend::opengl && device.adapter().api_version >= "4.5" &&
                             !format_info(format).stencil;
        CAPTURE(format_info(format).name);
        CHECK(copies_in_pass() == (defined ? 0 : 1));
        // A pass may write the stencil beside read-only depth. Without one, the copy stays good.
        CHECK(copies_in_pass() == (format_info(format).stencil ? 1 : 0));
    }
}

TEST_CASE("Each use of what a shader stored gets its memory barrier, once") {
    TestDevice device(each_extended_gl_backend());
    const Buffer buffer =
        must(device.create_buffer({.usage = BufferUsage::storage | BufferUsage::vertex | BufferUsage::index |
                                            BufferUsage::uniform | BufferUsage::indirect,
                                   .size = 64}));
    const Texture image =
        must(device.create_texture({.size = {4, 4},
                                    .format = Format::rgba8_unorm,
                                    .usage = TextureUsage::storage | TextureUsage::sampled | TextureUsage::target}));
    const Texture target = make_target(device);
    const Sampler sampler = must(device.create_sampler());
    const ComputePipeline store = must(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        layout(binding = 0) buffer Words { uint word; };
        layout(binding = 1, rgba8) uniform writeonly image2D image;
        void main() {
            word = 0;
            imageStore(image, ivec2(0), vec4(1));
        })")}));
    const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = glsl(ShaderStage::vertex, R"(
        layout(location = 0) in vec4 position;
        layout(binding = 0) uniform Block { vec4 shift; };
        layout(binding = 1) uniform sampler2D heights;
        void main() { gl_Position = position + shift + textureLod(heights, vec2(0), 0); })"),
                                                           .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(location = 0) out vec4 color;
        void main() { color = vec4(1); })"),
                                                           .streams = {{.attributes = {{VertexFormat::float4}}}},
                                                           .color = {{Format::rgba8_unorm}}}));

    const auto barriers_in = [](auto work) {
        const ShimControls& shim = fresh_shim();
        work();
        GLbitfield all = 0;
        for (const GLbitfield bits : shim.barriers) {
            all |= bits;
        }
        return all;
    };
    const auto submit = [&](auto record) {
        CommandList commands = device.record();
        record(commands);
        must(device.submit(std::move(commands)));
    };
    const auto check = [&](GLbitfield expected, auto work) {
        // The stores themselves wait for earlier reads.
        CHECK(barriers_in([&] {
                  submit([&](CommandList& commands) {
                      ComputePass pass = commands.compute_pass();
                      pass.set_pipeline(store);
                      pass.bind(0, buffer);
                      pass.bind(1, image);
                      pass.dispatch({});
                  });
              }) == (GL_SHADER_STORAGE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT));
        CHECK(barriers_in(work) == expected);
        CHECK(barriers_in(work) == 0);
    };

    check(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_ELEMENT_ARRAY_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT |
              GL_COMMAND_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT,
          [&] {
              must(render(device, target, [&](RenderPass& pass) {
                  pass.set_pipeline(pipeline);
                  pass.set_vertices(0, buffer);
                  pass.set_indices(buffer, IndexFormat::uint32);
                  pass.bind(0, buffer);
                  pass.bind(1, image, sampler);
                  pass.draw_indexed_indirect(buffer);
              }));
          });
    check(GL_BUFFER_UPDATE_BARRIER_BIT, [&] { must(device.read(buffer)); });
    check(GL_BUFFER_UPDATE_BARRIER_BIT, [&] { must(device.write(buffer, 0U)); });
    check(GL_FRAMEBUFFER_BARRIER_BIT, [&] { must(device.read(image)); });
    check(GL_FRAMEBUFFER_BARRIER_BIT, [&] { must(render(device, image, [](RenderPass&) {})); });
    check(GL_PIXEL_BUFFER_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT,
          [&] { submit([&](CommandList& commands) { commands.copy(buffer, image); }); });
}

} // namespace clipwise::test
