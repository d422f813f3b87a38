#include "scene.hpp"

#include "flat.frag.hpp"
#include "flat.vert.hpp"

#include <GLFW/glfw3.h>

namespace window_test {

void draw_scene(cw::Device& device, const cw::Frame& frame, const cw::SwapchainDesc& targets, bool with_slanted_edge) {
    const auto pipeline = must(device.create_pipeline({
        .vertex_shader = shaders::flat_vert,
        .fragment_shader = shaders::flat_frag,
        .streams = {{.attributes = {{cw::VertexFormat::float2}}}},
        .topology = cw::Topology::triangle_strip,
        .cull = cw::Cull::back,
        .color = {{.format = targets.format}},
        .samples = targets.samples,
    }));
    struct Constants {
        glm::mat4 projection;
        glm::vec4 color;
    };
    auto commands = device.record();
    auto pass = commands.render_pass(frame.pass({0.2f, 0.2f, 0.2f, 0}));
    pass.set_pipeline(pipeline);
    const auto strip = [&](const std::vector<glm::vec2>& corners, glm::vec3 color) {
        pass.set_vertex_data(0, corners);
        pass.set_constants(Constants{device.projection(must(cw::Lens::pixels({4, 2}))), {color, 0}});
        pass.draw({.vertex_count = static_cast<std::uint32_t>(corners.size())});
    };
    strip({{0, 0}, {0, 2}, {1, 0}, {1, 2}}, {0, 1, 0});
    strip({{0, 0}, {0, 1}, {1, 0}, {1, 1}}, {1, 0, 0});
    strip({{0, 1}, {0, 2}, {1, 1}, {1, 2}}, glm::vec3(0.2f));
    strip({{2, 0}, {4, 0}, {2, 2}, {4, 2}}, {0, 0, 1});
    if (with_slanted_edge) {
        strip({{1.3f, 0.2f}, {2.1f, 1.9f}, {3.8f, 0.7f}}, {1, 1, 0});
    }
    pass.end();
    must(device.submit(std::move(commands)));
}

Image expected_scene(cw::Size size, cw::Format format) {
    const std::uint8_t grey = format == cw::Format::rgba8_srgb ? 124 : 51;
    Image picture{size};
    for (std::uint32_t y = 0; y < size.height; ++y) {
        for (std::uint32_t x = 0; x < size.width; ++x) {
            const Rgba8 color =
                x < size.width / 4 && y < size.height / 2 ? Rgba8{255, 0, 0, 255} : Rgba8{grey, grey, grey, 255};
            picture.pixels.insert(picture.pixels.end(), color.begin(), color.end());
        }
    }
    return picture;
}

cw::Size present_scene(cw::glfw::App& app, const cw::SwapchainDesc& targets, bool with_slanted_edge) {
    const std::optional<cw::Frame> frame = must(app.next_frame());
    REQUIRE(frame);
    draw_scene(app.device(), *frame, targets, with_slanted_edge);
    must(app.present());
    return frame->size;
}

bool shows(screen::WindowId window, const Image& picture) {
    if (comes_true([&] { return screen::screenshot(window) == picture; })) {
        return true;
    }
    UNSCOPED_INFO(differing_pixels(screen::screenshot(window), picture) << " pixels differ");
    return false;
}

Glfw::Glfw() {
    REQUIRE(glfwInit() == GLFW_TRUE);
}

Glfw::~Glfw() {
    glfwTerminate();
}

GLFWwindow* open_window(int width, int height, int left) {
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_DECORATED, GLFW_FALSE);
    GLFWwindow* window = glfwCreateWindow(width, height, "own", nullptr, nullptr);
    REQUIRE(window != nullptr);
    glfwSetWindowPos(window, left, 0);
    return window;
}

screen::WindowId id_of(GLFWwindow* window) {
    return must(cw::glfw::native_window(window)).handle;
}

cw::glfw::App open_app(const cw::glfw::AppDesc& desc) {
    auto app = must(cw::glfw::App::create(desc));
    resize(id_of(app.window()), desc.size);
    return app;
}

} // namespace window_test
