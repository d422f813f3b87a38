#include "drawing.hpp"

#include "cover.vert.hpp"
#include "paint.frag.hpp"

#include <clipwise/clipwise.hpp>

#include <cstdio>
#include <cstdlib>

namespace cw = clipwise;

namespace {

cw::Result<std::vector<std::uint8_t>> draw(cw::Backend backend, cw::Shader fragment_shader) {
    auto device = cw::Device::create({.backend = backend});
    if (!device) {
        return cw::fail(device.error());
    }
    const auto target = device->create_texture({.size = {1, 2}, .usage = cw::TextureUsage::target});
    const auto pipeline =
        device->create_pipeline({.vertex_shader = shaders::cover_vert, .fragment_shader = fragment_shader});
    if (!target || !pipeline) {
        return cw::fail(target ? pipeline.error() : target.error());
    }
    auto commands = device->record();
    {
        auto pass = commands.render_pass({.color = {{.target = *target}}});
        pass.set_pipeline(*pipeline);
        pass.draw({.vertex_count = 3});
    }
    return device->submit(std::move(commands)).and_then([&](const cw::Submission&) { return device->read(*target); });
}

} // namespace

bool draw_on_each_backend(cw::Shader fragment_shader) {
    const char* left_out = std::getenv("APP_WITHOUT");
    for (const cw::Backend backend : cw::backends()) {
        if (left_out != nullptr && cw::name(backend) == left_out) {
            continue;
        }
        const auto pixels = draw(backend, fragment_shader.spirv.empty() ? shaders::paint_frag : fragment_shader);
        if (!pixels) {
            std::puts(pixels.error().message.c_str());
            return false;
        }
        const std::vector<std::uint8_t>& bytes = *pixels;
        std::printf("%s=%02x%02x%02x/%02x%02x%02x ", std::string(cw::name(backend)).c_str(), bytes.at(0), bytes.at(1),
                    bytes.at(2), bytes.at(4), bytes.at(5), bytes.at(6));
    }
    return true;
}
