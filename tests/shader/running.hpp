// Runs shaders on a device and returns what they wrote.
#pragma once

#include "linking.hpp"

#include <cstring>
#include <functional>

namespace clipwise::test {

template <class T>
std::vector<T> as_vector_of(const std::vector<std::uint8_t>& bytes) {
    std::vector<T> values(bytes.size() / sizeof(T));
    std::memcpy(static_cast<void*>(values.data()), bytes.data(), bytes.size());
    return values;
}

/// Dispatches `groups` workgroups, with `input` at binding 0 and `count` results at binding 1.
template <class T>
std::vector<T> run_compute(Device& device, const ComputePipelineDesc& desc, Bytes input, std::size_t count,
                           std::uint32_t groups = 1) {
    const auto pipeline = must(device.create_compute_pipeline(desc));
    const auto from = must(device.create_buffer({.usage = BufferUsage::storage | BufferUsage::uniform, .data = input}));
    const auto to = must(device.create_buffer({.usage = BufferUsage::storage, .size = count * sizeof(T)}));
    auto commands = device.record();
    {
        auto pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(0, from);
        pass.bind(1, to);
        pass.dispatch({groups});
    }
    must(device.submit(std::move(commands)));
    return as_vector_of<T>(must(device.read(to)));
}

struct Drawn {
    std::vector<std::uint8_t> color;
    std::vector<float> depth; // If the pipeline has a depth test.
    Statistics statistics;
};

/// One pass with the pipeline set, on targets of its formats.
inline Drawn run_pass(Device& device, const PipelineDesc& desc, Size size,
                      const std::function<void(RenderPass&)>& draw) {
    const auto make_target = [&](Format format) {
        return must(device.create_texture({.size = size, .format = format, .usage = TextureUsage::target}));
    };
    const auto pipeline = must(device.create_pipeline(desc));
    const Texture color = make_target(desc.color.at(0).format);
    RenderPassDesc targets{.color = {{.target = color, .clear = {0, 0, 0, 0}}}};
    Texture depth;
    if (desc.depth.format != Format::none) {
        depth = make_target(desc.depth.format);
        targets.depth.target = depth;
    }
    auto commands = device.record();
    {
        auto pass = commands.render_pass(targets);
        pass.set_pipeline(pipeline);
        draw(pass);
    }
    Drawn drawn{.statistics = must(device.submit(std::move(commands))).statistics};
    drawn.color = must(device.read(color));
    if (targets.depth.target) {
        drawn.depth = as_vector_of<float>(must(device.read(depth)));
    }
    return drawn;
}

} // namespace clipwise::test
