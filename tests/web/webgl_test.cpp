// The library in a browser: what the conformance scenes do not reach. library_test.py runs it.
#include "paint.frag.hpp"
#include "paint.vert.hpp"
#include "support/results.hpp"

#include <clipwise/glfw.hpp>
#include <clipwise/native/opengl.hpp>

#include <emscripten/em_js.h>
#include <emscripten/eventloop.h>

// clang-format off
EM_JS_DEPS(webgl_test, "$GL");
EM_JS(void, lose_context, (void* context), {
    GL.getContext(context).GLctx.getExtension("WEBGL_lose_context").loseContext();
});
EM_JS(std::uint32_t, canvas_pixel, (std::uint32_t x, std::uint32_t y), {
    return new Uint32Array(Module["canvas"].getContext("2d").getImageData(x, y, 1, 1).data.buffer)[0];
});
// Leaves every later context without it, as in a browser that lacks it.
EM_JS(void, hide_clip_control, (bool hidden), {
    const prototype = WebGL2RenderingContext.prototype;
    prototype.realGetExtension ||= prototype.getExtension;
    prototype.getExtension = function(name) {
        return hidden && name == "EXT_clip_control" ? null : this.realGetExtension(name);
    };
});
// clang-format on

namespace clipwise::test {
namespace {

PipelineDesc paint_desc() {
    return {.vertex_shader = shaders::paint_vert, .fragment_shader = shaders::paint_frag, .cull = Cull::none};
}

Result<void> paint_frame(glfw::App& app, const Pipeline& pipeline, Color color) {
    return app.next_frame().and_then([&](const std::optional<Frame>& frame) {
        CommandList commands = app.device().record();
        RenderPass pass = commands.render_pass(frame->pass());
        pass.set_pipeline(pipeline);
        pass.set_constants(color);
        pass.draw({.vertex_count = 3});
        pass.end();
        return app.device().submit(std::move(commands)).and_then([&](const Submission&) { return app.present(); });
    });
}

Result<Swapchain> swapchain_for(Device& device, const char* selector, Format format = Format::rgba8_srgb) {
    return device.create_swapchain({.window = {reinterpret_cast<std::uintptr_t>(selector)}, .format = format});
}

} // namespace

TEST_CASE("The one backend is gles, which starts on the lower tier unasked") {
    CHECK(std::ranges::equal(backends(), std::array{Backend::gles}));
    Device device = must(Device::create({.validation = true}));
    CHECK(device.adapter().api_version == "3.0");
    CHECK(device.adapter().type == AdapterType::software);
    CHECK(must(adapters(Backend::gles)).at(0).name == device.adapter().name);
    check_error(device.create_compute_pipeline({}), ErrorCode::unsupported, "compute");
    check_error(Device::create({.backend = Backend::opengl}), ErrorCode::backend_unavailable, "does not have");
    check_error(native::adopt_opengl_context({}), ErrorCode::unsupported, "WebGL");
}

TEST_CASE("A depth range of [0,1] is the browser's own if it has EXT_clip_control, and else the epilogue's") {
    const bool hidden = GENERATE(true, false);
    hide_clip_control(hidden);
    Device device = must(Device::create({.convention = Convention::webgpu()}));
    CHECK(device.capabilities().native_clip == !hidden);
    CHECK(device.capabilities().precise_reversed_depth == !hidden);
}

TEST_CASE("A lost context gives device_lost, and App::restart draws again") {
    glfw::App app = must(glfw::App::create({.size = {16, 16}}));
    Pipeline pipeline = must(app.device().create_pipeline(paint_desc()));
    must(paint_frame(app, pipeline, {1, 0, 0}));
    CHECK(canvas_pixel(8, 8) == 0xFF0000FF);
    const Readback pending = must(app.device().read_async(app.swapchain().picture()));

    lose_context(must(native::opengl_device(app.device())).context);
    check_error(paint_frame(app, pipeline, {0, 1, 0}), ErrorCode::device_lost, "WebGL context");
    check_error(app.device().create_buffer({.size = 4}), ErrorCode::device_lost, "lost");
    CHECK(pending.ready());
    check_error(pending.get(), ErrorCode::device_lost, "lost");

    must(app.restart(Backend::gles, Convention::vulkan()));
    pipeline = must(app.device().create_pipeline(paint_desc()));
    must(paint_frame(app, pipeline, {0, 0, 1}));
    CHECK(canvas_pixel(8, 8) == 0xFFFF0000);
    check_error(glfw::App::create(), ErrorCode::unsupported, "only one");
}

TEST_CASE("A canvas shows every byte as it is, opaque, with row 0 on top") {
    const Format format = GENERATE(Format::rgba8_srgb, Format::rgba8_unorm, Format::bgra8_srgb);
    Device device = must(Device::create({.display = {WindowSystem::canvas}}));
    Swapchain swapchain = must(swapchain_for(device, "#canvas", format));
    must(swapchain.next_frame({2, 256}));
    std::vector<std::uint32_t> texels;
    for (std::uint32_t level = 0; level < 256; ++level) {
        texels.insert(texels.end(), {level, 0x40000000 | level << 8});
    }
    must(device.write(swapchain.picture(), texels));
    must(swapchain.present());
    for (std::uint32_t level = 0; level < 256; ++level) {
        REQUIRE(canvas_pixel(0, level) == (0xFF000000 | level << (format == Format::bgra8_srgb ? 16 : 0)));
        REQUIRE(canvas_pixel(1, level) == (0xFF000000 | level << 8));
    }
}

TEST_CASE("A window that is no canvas is refused by name") {
    Device device = must(Device::create({.display = {WindowSystem::canvas}}));
    check_error(swapchain_for(device, "#nothing"), ErrorCode::invalid_argument, "\"#nothing\", names no <canvas>");
    check_error(swapchain_for(device, "body"), ErrorCode::invalid_argument, "names no <canvas>");
    check_error(swapchain_for(device, "<"), ErrorCode::invalid_argument, "is not a CSS selector");
}

TEST_CASE("Devices that have ended do not count against the page's contexts") {
    Device first = must(Device::create());
    for (int made = 0; made < 20; ++made) {
        must(Device::create());
    }
    CHECK(must(first.read(must(first.create_buffer({.data = 7U})))).front() == 7);
}

TEST_CASE("Sizes past 32 bits are refused, and not cut short") {
    STATIC_REQUIRE(sizeof(std::size_t) == 4);
    constexpr std::uint64_t wraps = std::uint64_t{1} << 32;
    Device device = must(Device::create());
    check_error(device.create_buffer({.size = wraps + 16}), ErrorCode::limit_exceeded, "max_buffer_size");
    check_error(
        device.create_texture({{8192, 8192}, Format::rgba32_uint, TextureUsage::sampled, TextureKind::array, 4}),
        ErrorCode::limit_exceeded, "max_buffer_size");
    const Buffer buffer = must(device.create_buffer({.size = 16}));
    check_error(device.write(buffer, Bytes(1U), wraps), ErrorCode::out_of_range, "4294967296");
    check_error(device.read(buffer, 0, wraps + 4), ErrorCode::out_of_range, "4294967300");
}

TEST_CASE("WebGL's limit on a stride is refused by name") {
    Device device = must(Device::create());
    PipelineDesc desc = paint_desc();
    desc.streams = {{.attributes = {{VertexFormat::float1}}, .stride = 256}};
    check_error(device.create_pipeline(desc), ErrorCode::limit_exceeded, "max_vertex_stride, 252");
}

TEST_CASE("A view of a BC level that is not whole blocks is refused by name") {
    Device device = must(Device::create());
    const Texture blocks = must(device.create_texture({.size = {8, 8}, .format = Format::bc1_unorm, .levels = 3}));
    const Texture target = must(device.create_texture({.size = {2, 2}}));
    const auto blit_level = [&](std::uint32_t level) {
        CommandList commands = device.record();
        commands.blit(blocks, target, {.level = level});
        return device.submit(std::move(commands));
    };
    must(blit_level(1));
    check_error(blit_level(2), ErrorCode::unsupported, "partial_blocks");
}

TEST_CASE("A callback may destroy the device while a query waits for the browser") {
    std::optional<Device> device = must(Device::create());
    const OcclusionQueries queries = must(device->create_occlusion_queries());
    CommandList commands = device->record();
    commands
        .render_pass({.color = {{must(device->create_texture({{1, 1}, Format::rgba8_unorm, TextureUsage::target}))}}})
        .begin_query(queries, 0);
    must(device->submit(std::move(commands)));
    emscripten_set_timeout([](void* owner) { static_cast<std::optional<Device>*>(owner)->reset(); }, 0, &device);
    CHECK(must(device->read(queries)) == std::vector<std::uint64_t>{0});
    CHECK_FALSE(device);
}

TEST_CASE("A readback becomes ready between frames, and get() does not wait for that") {
    glfw::App app = must(glfw::App::create({.size = {16, 16}}));
    const Buffer buffer = must(app.device().create_buffer({.data = 9U}));
    const Readback readback = must(app.device().read_async(buffer));
    CHECK_FALSE(readback.ready());
    while (!readback.ready()) {
        must(app.next_frame());
    }
    CHECK(must(readback.get()).front() == 9);
    CHECK(must(must(app.device().read_async(buffer)).get()).front() == 9);
}

} // namespace clipwise::test
