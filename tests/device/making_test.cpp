// Making things on other threads, and in the background. Catch2's checks are for the main thread only.
#include "device/dots.hpp"
#include "support/scratch.hpp"

#include <chrono>
#include <future>
#include <thread>

namespace clipwise::test {
namespace {

template <class Work>
auto elsewhere(Work work) {
    return std::async(std::launch::async, std::move(work));
}

template <class Future>
bool is_ready(const Future& future) {
    return future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

// Draws 64 dots that could be merged, checks them, and says how many were.
std::uint32_t merged_dots(Device& device, const Pipeline& pipeline) {
    const Texture picture = must(device.create_texture(target_texture()));
    CommandList commands = device.record();
    RenderPass pass = commands.render_pass({.color = {{.target = picture}}});
    pass.set_pipeline(pipeline);
    for (std::uint32_t index = 0; index < 64; ++index) {
        pass.set_constants(dot_at(index, picture_size));
        pass.draw({3});
    }
    pass.end();
    const Submission submitted = must(device.submit(std::move(commands)));
    REQUIRE(wrong_dots(pixels_of(device, picture)) == 0);
    REQUIRE((submitted.statistics.merged_draws == 64 || submitted.pending_merges != 0));
    return submitted.statistics.merged_draws;
}

Device with_default_merging(MessageLog& log, Backend backend) {
    DeviceDesc desc = log.watch({.backend = backend});
    desc.merge_at_once = DeviceDesc{}.merge_at_once;
    return must(Device::create(desc));
}

struct Made {
    Result<Pipeline> pipeline;
    Result<ComputePipeline> compute;
    Result<Buffer> block;
    Result<Texture> texture;
    Result<Texture> blank;
    Result<Sampler> sampler;
};

} // namespace

TEST_CASE("What several threads make while the device's thread draws all works") {
    const Scratch folder;
    const Backend backend = each_backend();
    TestDevice device({.backend = backend, .cache_directory = GENERATE(false, true) ? folder / "" : ""});
    const Pipeline dots = must(device.create_pipeline(dot_pipeline()));
    PipelineDesc desc = flat_pipeline();
    desc.fragment_shader = color_shader("layout(constant_id = 0) const uint red = 0;"
                                        "layout(binding = 0) uniform sampler2D green;"
                                        "layout(binding = 1) buffer Blue { uint blue; };",
                                        "vec4(red, 0, blue, 255) / 255 + textureLod(green, vec2(1.25), 0)");
    const Shader doubling = compute_shader("layout(binding = 0) buffer Blue { uint blue; };", "blue *= 2;");
    const auto make = [&](std::uint8_t number) {
        PipelineDesc own = desc;
        own.specialization = {{0, std::uint32_t{number}}};
        const std::array<Pixel, 2> texels{red_pixel, Pixel{0, number, 0, 0}};
        return Made{device.create_pipeline(own),
                    device.create_compute_pipeline({.shader = doubling}),
                    device.create_buffer({.usage = BufferUsage::storage, .data = std::uint32_t{number}}),
                    device.create_texture({.size = {2, 1}, .format = Format::rgba8_unorm, .data = texels}),
                    device.create_texture(target_texture()),
                    device.create_sampler({.wrap_u = Wrap::clamp})};
    };
    const Buffer corners = must(device.create_buffer({.data = covering_triangle}));

    // The second round's objects get the names of the first's.
    for (std::uint8_t round = 0; round < 2; ++round) {
        std::map<std::uint8_t, std::future<Made>> workers;
        for (std::uint8_t number = 1 + round; number < 7; number += 2) {
            workers[number] = elsewhere([&make, number] { return make(number); });
        }
        for (auto& [number, worker] : workers) {
            do {
                merged_dots(device, dots);
            } while (!is_ready(worker));
            Made made = worker.get();
            const Texture picture = must(std::move(made.blank));
            CHECK(pixels_of(device, picture) == filled_with({}));
            const Buffer block = must(std::move(made.block));
            const ComputePipeline doubler = must(std::move(made.compute));
            CommandList commands = device.record();
            ComputePass compute = commands.compute_pass();
            compute.set_pipeline(doubler);
            compute.bind(0, block);
            compute.dispatch({});
            compute.end();
            const Pipeline pipeline = must(std::move(made.pipeline));
            const Texture texture = must(std::move(made.texture));
            const Sampler sampler = must(std::move(made.sampler));
            RenderPass pass = commands.render_pass({.color = {{.target = picture}}});
            pass.set_pipeline(pipeline);
            pass.set_vertices(0, corners);
            pass.bind(0, texture, sampler);
            pass.bind(1, block);
            pass.draw({3});
            pass.end();
            must(device.submit(std::move(commands)));
            const auto twice = static_cast<std::uint8_t>(2 * number);
            CHECK(pixels_of(device, picture) == filled_with({number, number, twice, 255}));
        }
    }
}

TEST_CASE("Another thread gets its results and errors while the device's thread only waits for it") {
    TestDevice device(each_backend());
    PipelineDesc desc = dot_pipeline();
    const Pipeline pipeline = must(elsewhere([&] { return device.create_pipeline(desc); }).get());
    CHECK(merged_dots(device, pipeline) == 64);

    desc.color[0].format = Format::rgba8_uint;
    const auto refused = elsewhere([&] { return device.create_pipeline(desc); }).get();
    REQUIRE_FALSE(refused);
    CHECK(refused.error().code == ErrorCode::shader_mismatch);

    // More than a backend lets pile up between two lists.
    const std::vector<std::uint8_t> bytes(std::size_t{12} << 20, 9);
    for (int count = 0; count < 4; ++count) {
        const Buffer buffer = must(elsewhere([&] { return device.create_buffer({.data = bytes}); }).get());
        CHECK((count < 3 || must(device.read(buffer, bytes.size() - 1))[0] == 9));
    }
}

TEST_CASE("A device that is destroyed waits for the pipeline that another thread is making") {
    const Scratch folder;
    std::optional<TestDevice> device(DeviceDesc{.backend = each_backend(), .cache_directory = folder / ""});
    auto worker = elsewhere([used = &*device, desc = dot_pipeline()] { return used->create_pipeline(desc); });
    // The first file shows that the call has begun, and comes before the driver's part of it.
    while (std::filesystem::is_empty(folder.root()) && !is_ready(worker)) {
        std::this_thread::yield();
    }
    device.reset();
    CHECK(must(worker.get()).reflection().constants.size == sizeof(Dot));
}

TEST_CASE("Draws go unmerged until the merged form has been built in the background") {
    MessageLog log;
    Device device = with_default_merging(log, each_backend());
    const Pipeline pipeline = must(device.create_pipeline(dot_pipeline()));
    // It may be ready before the end of the list, but not for the draw that asks for it.
    CHECK(merged_dots(device, pipeline) < 64);
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (merged_dots(device, pipeline) < 64 && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    CHECK(merged_dots(device, pipeline) == 64);
    CHECK(must(device.submit(device.record())).pending_merges == 0);
}

TEST_CASE("Pipelines and their device may end while merged forms are being built") {
    MessageLog log;
    Pipeline kept;
    Device device = with_default_merging(log, each_backend());
    for (int count = 0; count < 6; ++count) {
        kept = must(device.create_pipeline(dot_pipeline()));
        CHECK(merged_dots(device, kept) < 64);
    }
}

} // namespace clipwise::test
