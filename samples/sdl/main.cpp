// The triangle in a window of SDL2, which makes the Vulkan surface. So no line here names a window system.
#include "triangle.frag.hpp"
#include "triangle.vert.hpp"

#include <SDL.h>
#include <SDL_vulkan.h>
#include <clipwise/clipwise.hpp>

#include <bit>
#include <cstdio>
#include <cstdlib>
#include <type_traits>

namespace cw = clipwise;

namespace {

struct Vertex {
    float x, y, red, green, blue;
};
constexpr Vertex corners[] = {{0, 0.75f, 1, 0, 0}, {-0.85f, -0.75f, 0, 1, 0}, {0.85f, -0.75f, 0, 0, 1}};

// Gives a result's value, or throws its error.
template <class T>
T must(cw::Result<T> result) {
    if (!result) {
        throw cw::Error(result.error());
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

cw::Result<std::uint64_t> create_surface(void* instance, std::uintptr_t window) {
    VkSurfaceKHR surface{};
    if (!SDL_Vulkan_CreateSurface(reinterpret_cast<SDL_Window*>(window), static_cast<VkInstance>(instance), &surface)) {
        return cw::fail(cw::ErrorCode::driver_failure, SDL_GetError());
    }
    return std::bit_cast<std::uint64_t>(surface);
}

// Handles events, and sleeps while the window is minimised.
bool stays_open(SDL_Window* window) {
    const auto minimised = [&] { return (SDL_GetWindowFlags(window) & SDL_WINDOW_MINIMIZED) != 0; };
    for (SDL_Event event; (minimised() ? SDL_WaitEvent(&event) : SDL_PollEvent(&event)) != 0;) {
        if (event.type == SDL_QUIT) {
            return false;
        }
    }
    return true;
}

void run(SDL_Window* sdl_window) {
    const cw::NativeWindow window{reinterpret_cast<std::uintptr_t>(sdl_window), create_surface};
    auto device = must(cw::Device::create({.display = {cw::WindowSystem::other}, .window = window}));
    auto swapchain = must(device.create_swapchain({.window = window}));
    const auto vertices = must(device.create_buffer({.data = corners}));
    const auto pipeline = must(device.create_pipeline({
        .vertex_shader = shaders::triangle_vert,
        .fragment_shader = shaders::triangle_frag,
        .streams = {{.attributes = {{cw::VertexFormat::float2}, {cw::VertexFormat::float3}}}},
    }));

    while (stays_open(sdl_window)) {
        int width = 0;
        int height = 0;
        SDL_Vulkan_GetDrawableSize(sdl_window, &width, &height);
        const cw::Frame frame =
            must(swapchain.next_frame({static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)}));
        if (frame.skipped) {
            continue;
        }
        auto commands = device.record();
        auto pass = commands.render_pass(frame.pass({0.01f, 0.013f, 0.025f}));
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, vertices);
        pass.set_constants(device.projection(must(cw::Lens::orthographic_size({2 * frame.size.aspect(), 2, -1, 1}))));
        pass.draw({.vertex_count = 3});
        pass.end();
        must(device.submit(std::move(commands)));
        must(swapchain.present());
    }
}

} // namespace

int main() try {
    SDL_SetMainReady();
    std::atexit(SDL_Quit);
    SDL_Window* window =
        SDL_Init(SDL_INIT_VIDEO) != 0
            ? nullptr
            : SDL_CreateWindow("SDL triangle", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 960, 540,
                               SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window == nullptr) {
        throw cw::Error{cw::ErrorCode::driver_failure, SDL_GetError()};
    }
    run(window);
    return 0;
} catch (const cw::Error& error) {
    std::fprintf(stderr, "error: %s\n", error.message.c_str());
    return 1;
}
