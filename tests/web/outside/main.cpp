// Fills its canvas with green, and prints what a program without JSPI meets: its sizes, its input and its queries.
#include "paint.frag.hpp"
#include "paint.vert.hpp"

#include <clipwise/glfw.hpp>

#include <GLFW/glfw3.h>

#include <cstdio>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace {

void print_input(GLFWwindow* window) {
    glfwSetKeyCallback(window, [](GLFWwindow* pressed_in, int key, int /*scancode*/, int action, int /*mods*/) {
        if (action == GLFW_PRESS) {
            std::printf("key %d\n", key);
            glfwSetWindowShouldClose(pressed_in, key == GLFW_KEY_ESCAPE ? GLFW_TRUE : GLFW_FALSE);
        }
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* clicked, int /*button*/, int action, int /*mods*/) {
        glm::dvec2 at{};
        glfwGetCursorPos(clicked, &at.x, &at.y);
        if (action == GLFW_PRESS) {
            std::printf("click %.0f %.0f\n", at.x, at.y);
        }
    });
}

struct Painter {
    cw::Pipeline pipeline;
    cw::OcclusionQueries queries;
    cw::Readback seen;
    cw::Size size;
    bool told = false;

    void operator()(cw::glfw::App& app, const cw::Result<cw::Frame>& next) {
        const cw::Frame frame = or_exit(next);
        if (std::exchange(size, frame.size) != frame.size) {
            std::printf("size %ux%u scale %g\n", size.width, size.height, static_cast<double>(app.content_scale()));
        }
        auto commands = app.device().record();
        auto pass = commands.render_pass(frame.pass());
        pass.set_pipeline(pipeline);
        pass.set_constants(cw::Color{0, 1, 0});
        pass.begin_query(queries, 0);
        pass.draw({.vertex_count = 3});
        pass.end();
        or_exit(app.device().submit(std::move(commands)));
        if (!seen) {
            const auto second = app.next_frame();
            std::printf("second frame: %s\n", second ? "worked" : second.error().message.c_str());
        }
        or_exit(app.present());
        ask_for_query(app.device());
    }

    void ask_for_query(cw::Device& device) {
        if (!seen) {
            const auto at_once = device.read(queries);
            std::printf("read: %s\n", at_once ? "worked" : at_once.error().message.c_str());
            seen = or_exit(device.read_async(queries));
        } else if (!told && seen.ready()) {
            told = true;
            std::printf("query %d\n", or_exit(seen.get()).front());
        }
    }
};

} // namespace

int main() {
    auto app = or_exit(cw::glfw::App::create({.size = {120, 80}}));
    const auto waited = app.next_frame();
    std::printf("next_frame: %s\n", waited ? "worked" : waited.error().message.c_str());
    print_input(app.window());
    Painter painter{
        or_exit(app.device().create_pipeline(
            {.vertex_shader = shaders::paint_vert, .fragment_shader = shaders::paint_frag, .cull = cw::Cull::none})),
        or_exit(app.device().create_occlusion_queries())};
    cw::glfw::App::run(std::move(app), std::move(painter));
    return 0;
}
