#include "host.hpp"

#include "platform/arguments.hpp"
#include "platform/paths.hpp"

#include <glad/gl.h>

#include <GLFW/glfw3.h>

#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

namespace cw = clipwise;

namespace {

using Start = std::function<cw::Result<DrawFrame>()>;

[[noreturn]] void exit_with_usage(const std::string& problem) {
    std::fprintf(problem.empty() ? stdout : stderr,
                 "%sUsage: plain-opengl [--convention NAME] [--size WxH] [-o FILE.png]\n",
                 problem.empty() ? "" : ("error: " + problem + "\n").c_str());
    std::exit(problem.empty() ? 0 : 2);
}

cw::Result<void> run_in_window(const Options& options, const Start& start) {
    GLFWwindow* window = open_window(options, true);
    if (window == nullptr) {
        return cw::fail(cw::ErrorCode::driver_failure, "no window with OpenGL 4.5 opened");
    }
    glfwSwapInterval(1);
    return start().map([&](const DrawFrame& draw) {
        for (; glfwWindowShouldClose(window) == GLFW_FALSE; glfwPollEvents()) {
            int width = 0;
            int height = 0;
            glfwGetFramebufferSize(window, &width, &height);
            draw(width, height, glfwGetTime());
            glfwSwapBuffers(window);
        }
    });
}

cw::Result<void> run_to_png(const Options& options, const Start& start) {
    if (!make_offscreen_context(options)) {
        return cw::fail(cw::ErrorCode::driver_failure, "there is no offscreen OpenGL 4.5 context of that size");
    }
    return start().and_then([&](const DrawFrame& draw) -> cw::Result<void> {
        draw(options.width, options.height, 0);
        std::vector<std::uint8_t> pixels(std::size_t{3} * static_cast<std::size_t>(options.width * options.height));
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glReadPixels(0, 0, options.width, options.height, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
        stbi_flip_vertically_on_write(1);
        std::ofstream file(cw::platform::path_from_utf8(options.output), std::ios::binary);
        const auto write = [](void* to, void* bytes, int count) {
            static_cast<std::ofstream*>(to)->write(static_cast<const char*>(bytes), count);
        };
        if (stbi_write_png_to_func(write, &file, options.width, options.height, 3, pixels.data(), 0) == 0 ||
            !file.flush()) {
            return cw::fail(cw::ErrorCode::io_failure, "cannot write " + options.output);
        }
        return {};
    });
}

} // namespace

GLFWwindow* open_window(const Options& options, bool visible) {
    glfwSetErrorCallback([](int, const char* text) { std::fprintf(stderr, "GLFW: %s\n", text); });
    if (glfwInit() != GLFW_TRUE) {
        return nullptr;
    }
    std::atexit(glfwTerminate);
    glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow* window = glfwCreateWindow(options.width, options.height, "Plain OpenGL", nullptr, nullptr);
    glfwMakeContextCurrent(window);
    return window != nullptr && gladLoadGL(glfwGetProcAddress) != 0 ? window : nullptr;
}

Options read_options(int argc, char** argv) {
    constexpr int max_side = 16384;
    Options options;
    const std::vector<std::string> arguments = cw::platform::utf8_arguments(argc, argv);
    for (std::size_t index = 1; index < arguments.size(); index += 2) {
        const std::string& name = arguments[index];
        const char* value = index + 1 < arguments.size() ? arguments[index + 1].c_str() : "";
        if (name == "--help") {
            exit_with_usage("");
        } else if (name == "--convention") {
            const auto convention = cw::Convention::parse(value);
            if (!convention) {
                exit_with_usage(convention.error().message);
            }
            options.convention = *convention;
        } else if (name == "--size") {
            char extra = 0;
            if (std::sscanf(value, "%5dx%5d%c", &options.width, &options.height, &extra) != 2 || options.width < 1 ||
                options.height < 1 || options.width > max_side || options.height > max_side) {
                exit_with_usage("--size needs WxH, each from 1 to " + std::to_string(max_side));
            }
        } else if ((name == "-o" || name == "--output") && *value != 0) {
            options.output = value;
        } else {
            exit_with_usage(name + " is unknown or lacks its value");
        }
    }
    return options;
}

cw::Result<void> run(const Options& options, const Start& start) {
    return options.output.empty() ? run_in_window(options, start) : run_to_png(options, start);
}
