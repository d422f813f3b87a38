// Standard depth on the left, reversed Z on the right: the same code on two devices whose conventions differ in one
// field. Each white sign, from 10 m to 10 km away, stands just in front of a red board. Red shows where depth cannot
// tell the two apart.
#include "solids.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace {

std::vector<solids::Solid> signs(double time) {
    using solids::place;
    using solids::Shape;
    std::vector<solids::Solid> scene;
    const auto turn = static_cast<float>(-0.6 + 0.1 * std::sin(time * 0.5));
    for (int step = 0; step < 4; ++step) {
        // Each is ten times as far and as large as the last, so that they look alike.
        const auto distance = static_cast<float>(std::pow(10, step + 1));
        const auto along = static_cast<float>(step);
        const glm::vec3 center(-0.165f + 0.11f * along, -0.08f + 0.135f * along, -1);
        const glm::mat4 sign = place(center * distance, glm::vec3(distance), turn);
        // The ground comes in strips too: one box would lose its depth where a driver clips it at the camera.
        const glm::mat4 strip = place({0, -3, -2.2f * distance}, {20 * distance, 1, 1.9f * distance});
        scene.push_back({Shape::box, strip, {0.1f, 0.24f, 0.07f}});
        scene.push_back({Shape::box, sign * place({0, -0.4f, -0.008f}, {0.004f, 0.4f, 0.004f}), glm::vec3(0.1f)});
        scene.push_back({Shape::box, sign * place({0, 0, -0.002f}, {0.08f, 0.055f, 0.001f}), {0.9f, 0.02f, 0.02f}});
        scene.push_back({Shape::box, sign * place({0, 0, -0.001f}, {0.08f, 0.055f, 0.0005f}), glm::vec3(0.9f)});
    }
    return scene;
}

// Half of the picture, drawn on a device of its own.
class Half {
public:
    explicit Half(const cw::DeviceDesc& desc)
        : device_(or_exit(cw::Device::create(desc))), targets_(or_exit(device_.create_swapchain(solids::targets))),
          pipeline_(or_exit(device_.create_pipeline(solids::pipeline_desc()))),
          meshes_(or_exit(solids::Meshes::create(device_))) {}

    std::vector<std::uint8_t> draw(cw::Size size, double time) {
        const auto lens = or_exit(cw::Lens::perspective({.fov_y = 0.65, .aspect = size.aspect(), .z_near = 0.01}));
        const glm::mat4 view = device_.convention().look_at(cw::Handedness::right, {0, 0, 0}, {0, 0.1f, -1}, {0, 1, 0});
        auto commands = device_.record();
        auto pass = commands.render_pass(or_exit(targets_.next_frame(size)).pass(solids::sky));
        pass.set_pipeline(pipeline_);
        pass.bind_data(0, device_.projection(lens) * view);
        meshes_.draw(pass, signs(time));
        pass.end();
        or_exit(device_.submit(std::move(commands)));
        return or_exit(device_.read(targets_.picture()));
    }

private:
    cw::Device device_;
    cw::Swapchain targets_;
    cw::Pipeline pipeline_;
    solids::Meshes meshes_;
};

} // namespace

int main(int argc, char** argv) {
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "Standard depth | reversed Z", .device = {.allow_lower_tier = true}});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();

    // Both halves take the range [0,1]: a detour through [-1,1] would round away all that reversed Z gains.
    const auto with_order = [&](cw::DepthOrder order) {
        cw::DeviceDesc half = desc.device;
        half.convention = {device.convention().handedness, cw::DepthRange::zero_to_one, device.convention().clip_y,
                           order};
        return half;
    };
    Half standard(with_order(cw::DepthOrder::standard));
    Half reversed(with_order(cw::DepthOrder::reversed));

    while (const auto frame = or_exit(app.next_frame())) {
        // Two pixels or so of the cleared frame are left between the halves.
        const cw::Size size{std::max(frame->size.width / 2, 2U) - 1, frame->size.height};
        auto commands = device.record();
        commands.render_pass(frame->pass(solids::night)).end();
        const cw::Texture& picture = app.swapchain().picture();
        commands.write(picture, standard.draw(size, app.time()), {.width = size.width});
        commands.write(picture, reversed.draw(size, app.time()), {.x = frame->size.width - size.width});
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
