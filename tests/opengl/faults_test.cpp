// Allocations that fail, and contexts that are lost.
#include "kit.hpp"

#include <optional>

namespace clipwise::test {
namespace {

// Takes the values of results, and ends the work at the first error.
struct Stop {
    Error error;
};

template <class T>
T or_stop(Result<T> result) {
    if (!result) {
        throw Stop{result.error()};
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

// Reaches every allocation of the backend, and gives values that depend on all of them.
Words use_everything(Device& device) {
    const Words texels{1, 2, 3, 4, 5, 6, 7, 8};
    const Texture layers = or_stop(device.create_texture(
        {.size = {2, 2}, .format = Format::r32_uint, .kind = TextureKind::array, .layers = 2, .data = texels}));
    const Sampler sampler = or_stop(device.create_sampler(SamplerDesc::with(Filter::nearest)));
    const Buffer numbers = or_stop(device.create_buffer({.usage = BufferUsage::storage, .size = 4}));
    const Buffer indices = or_stop(device.create_buffer({.usage = BufferUsage::index, .data = Words{9, 0, 1, 2}}));
    const Buffer record = or_stop(device.create_buffer({.usage = BufferUsage::indirect, .data = DrawIndexed{3}}));
    const TextureDesc target{.size = {1, 1}, .format = Format::rgba8_unorm, .usage = TextureUsage::target};
    TextureDesc multisampled = target;
    multisampled.samples = 4;
    const Texture samples = or_stop(device.create_texture(multisampled));
    const Texture picture = or_stop(device.create_texture(target));
    const Texture narrow = or_stop(device.create_texture({.size = {4, 1}, .format = Format::r8_snorm, .data = 77U}));
    const ComputePipeline compute = or_stop(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        layout(binding = 0) uniform usampler2D layer;
        layout(binding = 1) buffer Numbers { uint number; };
        void main() { number = texelFetch(layer, ivec2(1), 0).r; })")}));
    const Pipeline pipeline = or_stop(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                                              .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(push_constant) uniform Constants { float red; };
        layout(binding = 0) uniform Block { float green; };
        layout(location = 0) out vec4 color;
        void main() { color = vec4(red, green, 0, 0) / 255; })"),
                                                              .color = {{Format::rgba8_unorm, Blend::additive()}},
                                                              .samples = 4}));
    if (device.capabilities().timers) {
        or_stop(device.create_timer());
    }

    CommandList commands = device.record();
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(compute);
        pass.bind(0, layers.layer(1), sampler);
        pass.bind(1, numbers);
        pass.dispatch({});
    }
    {
        RenderPass pass =
            commands.render_pass({.color = {{.target = samples, .clear = {0, 0, 0, 0}, .resolve = picture}}});
        pass.set_pipeline(pipeline);
        pass.bind_data(0, 2.0f);
        pass.set_indices(indices, IndexFormat::uint32, 4);
        for (const float red : {1.0f, 2.0f, 3.0f, 4.0f}) {
            pass.set_constants(red);
            pass.draw_indexed({.index_count = 3});
        }
        pass.draw_indexed_indirect(record);
    }
    or_stop(device.submit(std::move(commands)));
    or_stop(device.wait());
    const auto first = [](const std::vector<std::uint8_t>& bytes) { return as_values<std::uint32_t>(bytes)[0]; };
    return {first(or_stop(device.read(numbers))), first(or_stop(or_stop(device.read_async(picture)).get())),
            first(or_stop(device.read(narrow)))};
}

std::optional<Error> error_from_everything(Device& device) {
    try {
        const Words values = use_everything(device);
        CHECK(values == Words{8, 14 | 10 << 8, 77});
        return std::nullopt;
    } catch (const Stop& stop) {
        return stop.error;
    }
}

} // namespace

TEST_CASE("Each allocation fails in turn: an error comes back, the device goes on, nothing leaks", "[plain-gles]") {
    const Backend backend = each_gl_backend();
    int failing = 1;
    for (;; ++failing) {
        CAPTURE(backend, failing);
        ShimControls& shim = fresh_shim();
        shim.failing_allocation = failing;
        {
            Device device = must(Device::create({.backend = backend, .merge_at_once = true}));
            const std::optional<Error> error = error_from_everything(device);
            if (shim.allocations < failing) {
                CHECK_FALSE(error);
                break;
            }
            REQUIRE(error);
            CAPTURE(error->message);
            CHECK(error->code == ErrorCode::out_of_memory);
            CHECK_FALSE(error_from_everything(device));
        }
        CHECK(shim.live_objects == 0);
    }
    CHECK(failing > 30);
}

TEST_CASE("A lost context is reported, and a new device works") {
    const Backend backend = each_gl_backend();
    ShimControls& shim = fresh_shim();
    {
        Device device = must(Device::create({.backend = backend}));
        const Texture target = make_target(device);
        const Readback pending = must(device.read_async(target));
        const auto code_of = [](const auto& result) {
            REQUIRE_FALSE(result);
            return result.error().code;
        };
        const auto clear = [&] { return render(device, target, [](RenderPass&) {}); };

        SECTION("between calls") {
            shim.lost = true;
            CHECK(code_of(clear()) == ErrorCode::device_lost);
        }
        SECTION("while the device waits") {
            shim.lose_at_wait = 3;
            CHECK(code_of(device.wait()) == ErrorCode::device_lost);
        }
        SECTION("while a read waits") {
            shim.lose_at_wait = 3;
            CHECK(code_of(pending.get()) == ErrorCode::device_lost);
        }
        SECTION("while a read is polled") {
            shim.lose_at_wait = 2;
            CHECK_FALSE(pending.ready());
        }
        SECTION("while a submission waits for earlier ones") {
            shim.lose_at_wait = 100;
            int submitted = 0;
            while (clear()) {
                REQUIRE(++submitted < 100);
            }
        }
        CHECK(pending.ready());
        CHECK(code_of(device.read(target)) == ErrorCode::device_lost);
    }
    CHECK(shim.live_objects == 0);
    fresh_shim();
    TestDevice next(backend);
    CHECK(cleared_pixel(next, {0, 1, 0, 1}) == 0xFF00FF00);
}

TEST_CASE("A call that the driver refuses is an error, and a message under validation") {
    std::string messages;
    Device device = must(Device::create({.backend = each_gl_backend(),
                                         .validation = true,
                                         .on_message = [&](std::string_view text) { messages += text; }}));
    fresh_shim().misuse_at_flush = true;
    const Result<void> waited = device.wait();
    REQUIRE_FALSE(waited);
    CHECK(waited.error().code == ErrorCode::driver_failure);
    CHECK(messages.find("glEnable") != std::string::npos);
    CHECK(device.wait());
}

TEST_CASE("An ES timer whose clock was disturbed has no time for that run", "[.][gles-timer]") {
    ShimControls& shim = fresh_shim();
    TestDevice device(Backend::gles);
    const Timer timer = must(device.create_timer());
    for (const bool disturbed : {true, false}) {
        CommandList commands = device.record();
        commands.start_timer(timer);
        commands.stop_timer(timer);
        must(device.submit(std::move(commands)));
        shim.disjoint = disturbed;
        CHECK(device.read(timer).has_value() == !disturbed);
    }
}

TEST_CASE("Without KHR_debug a device starts, but not with validation", "[.][plain-gles]") {
    fresh_shim().hidden_extensions = {"GL_KHR_debug"};
    const auto validated = Device::create({.backend = Backend::gles, .validation = true});
    REQUIRE_FALSE(validated);
    CHECK(validated.error().message.find("KHR_debug") != std::string::npos);

    Device device = must(Device::create({.backend = Backend::gles}));
    const Texture named = must(device.create_texture({.size = {1, 1}, .usage = TextureUsage::target, .name = "a"}));
    CHECK(render(device, named, [](RenderPass& pass) { pass.push_group("group"); }));
}

} // namespace clipwise::test
