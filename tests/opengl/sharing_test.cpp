// Program binaries and shared contexts, on drivers that refuse them.
#include "kit.hpp"
#include "support/scratch.hpp"

#include <future>

namespace clipwise::test {
namespace {

// Draws four times in a row with a new pipeline, and says how many were merged.
std::uint32_t draw_four(Device& device, bool in_block = false) {
    const std::string layout = in_block ? "layout(binding = 0)" : "layout(push_constant)";
    const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                                           .fragment_shader = glsl(ShaderStage::fragment, layout + R"(
        uniform Data { float red; };
        layout(location = 0) out vec4 color;
        void main() { color = vec4(red / 255, 0, 0, 0); })"),
                                                           .color = {{Format::rgba8_unorm, Blend::additive()}}}));
    const Texture target = make_target(device);
    const Submission done = must(render(device, target, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        for (const float red : {1.0f, 2.0f, 3.0f, 4.0f}) {
            in_block ? pass.bind_data(0, red) : pass.set_constants(red);
            pass.draw({3});
        }
    }));
    CHECK(must(device.read(target))[0] == 10);
    return done.statistics.merged_draws;
}

} // namespace

TEST_CASE("A second start compiles nothing, unless the driver is another or refuses its binaries") {
    const Backend backend = each_gl_backend();
    const Scratch folder;
    ShimControls& shim = fresh_shim();
    const auto compiled = [&] {
        shim.calls.clear();
        TestDevice device({.backend = backend, .cache_directory = folder / ""});
        CHECK(draw_four(device) == 4);
        return shim.calls["CompileShader"];
    };
    CHECK(compiled() == 4);
    // Mesa gives binaries only while its own cache is on.
    const bool binaries = shim.calls["GetProgramBinary"] != 0;
    CHECK(compiled() == (binaries ? 0 : 4));

    shim.spoils_binaries = true;
    CHECK(compiled() == 4);
    shim.spoils_binaries = false;
    shim.renderer = {"llvmpipe (another)", "llvmpipe (another)"};
    CHECK(compiled() == 4);
    CHECK(shim.calls["ProgramBinary"] == 0);
}

TEST_CASE("Once a driver has refused a second context, merged forms are built with their pipelines") {
    ShimControls& shim = fresh_shim();
    Device device = must(Device::create({.backend = each_gl_backend()}));
    shim.refuses_sharing = true;
    CHECK(draw_four(device) == 0);
    REQUIRE_FALSE(std::async(std::launch::async, [&] { return device.create_texture({.size = {4, 4}}); }).get());
    CHECK(draw_four(device) == 4);
    CHECK(draw_four(device, true) == 4);
}

TEST_CASE("What the driver refuses on another thread is that thread's error, and nothing leaks") {
    const Backend backend = each_gl_backend();
    ShimControls& shim = fresh_shim();
    {
        Device device = must(Device::create({.backend = backend}));
        const auto make = [&] {
            return std::async(std::launch::async, [&] { return device.create_texture({.size = {4, 4}}); }).get();
        };
        shim.refuses_sharing = true;
        const Result<Texture> alone = make();
        REQUIRE_FALSE(alone);
        CHECK(alone.error().message.find("no OpenGL context for this thread") != std::string::npos);
        shim.refuses_sharing = false;

        shim.failing_allocation = shim.allocations + 2;
        const Result<Texture> failed = make();
        REQUIRE_FALSE(failed);
        CHECK(failed.error().code == ErrorCode::out_of_memory);
        CHECK(make());
        CHECK(cleared_pixel(device, {0, 1, 0, 1}) == 0xFF00FF00);
    }
    CHECK(shim.live_objects == 0);
}

} // namespace clipwise::test
