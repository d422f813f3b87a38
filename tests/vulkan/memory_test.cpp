#include "fixture.hpp"
#include "workload.hpp"

#include "sum.comp.hpp"

#include <algorithm>
#include <cstring>

namespace clipwise::test {
namespace {

constexpr std::uint64_t mebibyte = 1 << 20;

std::uint32_t first_word(Device& device, const Buffer& buffer) {
    std::uint32_t word = 0;
    must(device.read_into(std::as_writable_bytes(std::span(&word, 1)), buffer));
    return word;
}

bool all_zero(const std::vector<std::uint8_t>& bytes) {
    return !bytes.empty() && std::ranges::count(bytes, 0) == std::ssize(bytes);
}

void add_to(Device& device, const ComputePipeline& sum, const Buffer& total, const Buffer& term) {
    CommandList commands = device.record();
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(sum);
        pass.bind(0, total);
        pass.bind(1, term);
        for (std::uint32_t slot = 2; slot <= 4; ++slot) {
            pass.bind_data(slot, slot);
        }
        pass.dispatch({});
    }
    must(device.submit(std::move(commands)));
}

} // namespace

TEST_CASE("A frame is right on a discrete GPU whose host memory is not coherent") {
    const Shimmed shim({.discrete = true});
    TestDevice device(Backend::vulkan);
    must(run_workload(device));
    must(run_workload(device));
    // One block of buffers and one of images on the GPU, and one for staging on the host.
    CHECK(shim->blocks == std::map<std::uint32_t, int>{{shim::local_type, 2}, {shim::host_type, 1}});
}

TEST_CASE("New resources are zero in memory that held something else") {
    const Shimmed shim({.discrete = true});
    TestDevice device(Backend::vulkan);
    CHECK(must(device.read(must(device.create_buffer({.size = 7, .data = std::uint8_t{9}})))) ==
          std::vector<std::uint8_t>{9, 0, 0, 0, 0, 0, 0});
    for (const Format format : all_formats()) {
        for (const TextureKind kind : {TextureKind::array, TextureKind::volume}) {
            const FormatInfo& info = format_info(format);
            if (!device.format_support(format).sampled ||
                (kind == TextureKind::volume && (info.depth || info.block_size > 1))) {
                continue;
            }
            CAPTURE(info.name, kind);
            const Texture texture =
                must(device.create_texture({.size = {8, 8}, .format = format, .kind = kind, .layers = 4, .levels = 2}));
            CHECK(all_zero(must(device.read(texture))));
            CHECK(all_zero(must(device.read(texture, {.level = 1, .stencil = info.stencil}))));
        }
    }
}

TEST_CASE("100,000 live buffers take a few allocations") {
    const Shimmed shim({.discrete = true});
    Device device = must(Device::create({.backend = Backend::vulkan}));
    std::vector<Buffer> buffers(100'000);
    for (std::uint32_t index = 0; index < buffers.size(); ++index) {
        buffers[index] = must(device.create_buffer({.size = 256, .data = index}));
    }
    for (const std::uint32_t index : {0U, 54'321U, 99'999U}) {
        CHECK(first_word(device, buffers[index]) == index);
    }
    CHECK(shim->live["vkAllocateMemory"] <= 6);
    buffers.clear();
    must(device.wait());
    CHECK(shim->live["vkAllocateMemory"] <= 3);
}

TEST_CASE("Equal samplers do not count against the driver's limit") {
    const Shimmed shim({.discrete = true});
    Device device = must(Device::create({.backend = Backend::vulkan}));
    std::vector<Sampler> samplers;
    samplers.reserve(8000);
    for (int index = 0; index < 8000; ++index) {
        samplers.push_back(must(device.create_sampler({.max_lod = static_cast<float>(index % 4000) / 8})));
    }
    CHECK(shim->live["vkCreateSampler"] == 4000);
    CHECK(outcome(device.create_sampler({.max_lod = 0.01f})) == "limit_exceeded");
    // The buffer opens a batch, which keeps the dropped samplers alive.
    const Buffer pending = must(device.create_buffer({.size = 4}));
    samplers.clear();
    const Sampler another = must(device.create_sampler({.max_lod = 0.01f}));
    CHECK(shim->live["vkCreateSampler"] == 1);
}

TEST_CASE("A full GPU spills to the host, and memory that was dropped is found again") {
    const Shimmed shim({.busy = true, .discrete = true, .local_heap = 8 * mebibyte, .host_heap = 8 * mebibyte});
    TestDevice device(Backend::vulkan);
    const BufferDesc large{.size = 6 * mebibyte};
    Buffer first = must(device.create_buffer(large));
    CHECK(shim->blocks[shim::host_type] == 0);
    const Buffer second = must(device.create_buffer(large));
    CHECK(shim->blocks[shim::host_type] == 1);
    CHECK(outcome(device.create_buffer(large)) == "out_of_memory");

    must(device.write(first, 1U));
    first = {};
    CHECK(first_word(device, must(device.create_buffer(large))) == 0);
}

TEST_CASE("Queries run again and are polled without a wait, and their pools go once they are read or replaced") {
    const Shimmed shim({.busy = true});
    TestDevice device(Backend::vulkan);
    const Texture target = must(device.create_texture({.size = {1, 1}, .usage = TextureUsage::target}));
    const OcclusionQueries queries = must(device.create_occlusion_queries());
    std::vector<Readback> pending;
    for (int frame = 0; frame < 3; ++frame) {
        CommandList commands = device.record();
        commands.render_pass({.color = {{.target = target}}}).begin_query(queries);
        must(device.submit(std::move(commands)));
        pending.push_back(must(device.read_async(queries)));
    }
    // A wait would have let the first frame pass.
    CHECK_FALSE(pending.front().ready());
    CHECK(shim->live["vkCreateQueryPool"] == 3);
    pending.clear();
    CHECK(must(device.read(queries)) == std::vector<std::uint64_t>{0});
    CHECK(shim->live["vkCreateQueryPool"] == 0);
}

TEST_CASE("Lists do not wait for a busy GPU until it is 16 behind, and keep what they use") {
    const Shimmed shim({.busy = true, .discrete = true});
    TestDevice device(Backend::vulkan);
    const ComputePipeline sum = must(device.create_compute_pipeline({.shader = shaders::sum_comp}));
    const Buffer total = must(device.create_buffer({.usage = BufferUsage::storage, .size = 4}));
    for (std::uint32_t list = 1; list <= 40; ++list) {
        add_to(device, sum, total, must(device.create_buffer({.usage = BufferUsage::storage, .data = list})));
        // Beside the terms there are the total and the staging buffer.
        CHECK(shim->live["vkCreateBuffer"] == 2 + static_cast<int>(std::min(list, 16U)));
    }
    CHECK(first_word(device, total) == 40 * 41 / 2 + 40 * 9);
}

TEST_CASE("Descriptor sets of dropped resources do not pile up") {
    const Shimmed shim;
    Device device = must(Device::create({.backend = Backend::vulkan}));
    const ComputePipeline sum = must(device.create_compute_pipeline({.shader = shaders::sum_comp}));
    const Buffer total = must(device.create_buffer({.usage = BufferUsage::storage, .size = 4}));
    for (int list = 0; list < 3000; ++list) {
        add_to(device, sum, total, must(device.create_buffer({.usage = BufferUsage::storage, .data = 1U})));
    }
    CHECK(first_word(device, total) == 3000 * 10);
    CHECK(shim->live["vkCreateDescriptorPool"] <= 11);

    const int allocated = shim->calls["vkAllocateDescriptorSets"];
    const Buffer term = must(device.create_buffer({.usage = BufferUsage::storage, .data = 1U}));
    for (int list = 0; list < 20; ++list) {
        add_to(device, sum, total, term);
        must(device.wait());
    }
    CHECK(shim->calls["vkAllocateDescriptorSets"] == allocated + 1);
}

TEST_CASE("Writes with no list between them keep little staging memory") {
    const Shimmed shim({.busy = true});
    Device device = must(Device::create({.backend = Backend::vulkan}));
    const std::vector<std::uint8_t> bytes(8 * mebibyte, 1);
    const Buffer buffer = must(device.create_buffer({.data = bytes}));
    for (int write = 0; write < 40; ++write) {
        must(device.write(buffer, bytes));
    }
    CHECK(shim->calls["vkCreateBuffer"] <= 1 + 8);
    CHECK(first_word(device, buffer) == 0x01010101);
}

} // namespace clipwise::test
