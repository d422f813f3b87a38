#include "library.hpp"
#include "platform/console.hpp"
#include "platform/loop.hpp"
#include "platform/platform.hpp"
#include "png.hpp"

#include <clipwise/glfw.hpp>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace clipwise::glfw {
namespace {

using Clock = std::chrono::steady_clock;
using Window = std::unique_ptr<GLFWwindow, decltype(&glfwDestroyWindow)>;

// X11 holds coordinates in 16 signed bits, and Xlib ends the program on a size that it refuses.
constexpr std::uint32_t max_side = 16384;
constexpr double offscreen_frames_per_second = 60;

Result<void> check(const AppDesc& desc) {
    const auto [width, height] = desc.size;
    if (width == 0 || height == 0 || width > max_side || height > max_side) {
        return fail(width == 0 || height == 0 ? ErrorCode::invalid_argument : ErrorCode::limit_exceeded,
                    "\"" + desc.title + "\" has size " + std::to_string(width) + "x" + std::to_string(height) +
                        ": each side must be from 1 to " + std::to_string(max_side));
    }
    if (desc.time && !std::isfinite(*desc.time)) {
        return fail(ErrorCode::invalid_argument, "\"" + desc.title + "\" has a time that is not finite");
    }
    return {};
}

} // namespace

struct App::State {
    AppDesc desc;
    std::string swapchain_name; // What desc.swapchain.name views.
    // Destroyed from the last to the first, as each needs the ones above it.
    std::shared_ptr<void> library;
    Window window{nullptr, glfwDestroyWindow};
    std::optional<Device> device;
    Swapchain swapchain;

    std::optional<Clock::time_point> first_frame;
    double time = 0;
    std::uint64_t presented = 0;
    bool in_frame = false;
    bool keeps_context = false; // For the sake of AppDesc::keep_context_in_frames.

    Result<void> open_window();
    Result<void> start(const DeviceDesc& device_desc);
    Result<std::optional<Size>> next_size() const;
    void keep_context(bool kept);
};

Result<void> App::State::open_window() {
    auto share = share_library();
    if (!share) {
        return fail(share.error());
    }
    library = std::move(*share);
    const Result<GLFWwindow*> created = create_window(desc.title, desc.size);
    if (!created) {
        return fail(created.error());
    }
    window.reset(*created);
    const auto handle = native_window(window.get());
    if (!handle) {
        return fail(handle.error());
    }
    desc.swapchain.window = *handle;
    return native_display().map([&](NativeDisplay display) { desc.device.display = display; });
}

Result<void> App::State::start(const DeviceDesc& device_desc) {
    keep_context(false);
    auto new_device = Device::create(device_desc);
    if (!new_device) {
        return fail(new_device.error());
    }
    // A window takes one swapchain at a time, so the old one goes first, and comes back if the new one fails.
    swapchain = {};
    in_frame = false;
    auto new_swapchain = new_device->create_swapchain(desc.swapchain);
    if (!new_swapchain) {
        if (device) {
            swapchain = device->create_swapchain(desc.swapchain).value_or(Swapchain{});
        }
        return fail(new_swapchain.error());
    }
    device = std::move(*new_device);
    swapchain = std::move(*new_swapchain);
    if (desc.verbose) {
        std::printf("%s %s on %s\n", std::string(name(device->backend())).c_str(),
                    std::string(device->convention().name()).c_str(), device->adapter().name.c_str());
        std::fflush(stdout);
    }
    return {};
}

Result<std::optional<Size>> App::State::next_size() const {
    if (desc.frames != 0 && presented == desc.frames) {
        return std::nullopt;
    }
    return window ? wait_for_frame(window.get(), !first_frame) : desc.size;
}

// It only saves time, and what makes it fail shows in the device's other calls.
void App::State::keep_context(bool kept) {
    if (kept != keeps_context && device->keep_context_current(kept)) {
        keeps_context = kept;
    }
}

Result<App> App::create(const AppDesc& desc) {
    if (const auto checked = check(desc); !checked) {
        return fail(checked.error());
    }
    auto state = std::make_unique<State>();
    state->desc = desc;
    state->swapchain_name = desc.swapchain.name.empty() ? desc.title : desc.swapchain.name;
    state->desc.swapchain.name = state->swapchain_name;
    state->time = desc.time.value_or(0);
    if (!desc.output.empty()) {
        state->desc.device.display = {};
        state->desc.device.window = {};
        state->desc.swapchain.window = {};
        state->desc.frames = desc.frames == 0 ? 1 : desc.frames;
    } else if (const auto opened = state->open_window(); !opened) {
        return fail(opened.error());
    }
    if (const auto started = state->start(state->desc.device); !started) {
        return fail(started.error());
    }
    return App(std::move(state));
}

App::App(std::unique_ptr<State> state) : state_(std::move(state)) {}
App::App(App&& other) noexcept = default;
App& App::operator=(App&& other) noexcept = default;
App::~App() = default;

Device& App::device() {
    return *state_->device;
}

Swapchain& App::swapchain() {
    return state_->swapchain;
}

GLFWwindow* App::window() const {
    return state_->window.get();
}

float App::content_scale() const {
    const float scale = state_->window ? window_scale(state_->window.get()) : 1.0f;
    return scale > 0.0f ? scale : 1.0f;
}

double App::time() const {
    return state_->time;
}

Result<std::optional<Frame>> App::next_frame() {
    State& state = *state_;
    const Result<std::optional<Size>> waited = state.next_size();
    if (!waited) {
        return fail(waited.error());
    }
    state.in_frame = false;
    const std::optional<Size> size = *waited;
    // Until the first frame is over, and after the last, the program may be about to make its first context.
    state.keep_context(size && state.presented != 0 && state.desc.keep_context_in_frames &&
                       !state.desc.device.keep_context_current && state.device->backend() != Backend::vulkan &&
                       !contexts_may_clash());
    if (!size) {
        return std::nullopt;
    }
    auto frame = state.swapchain.next_frame(*size);
    if (!frame) {
        return fail(frame.error());
    }
    const Clock::time_point now = Clock::now();
    state.first_frame = state.first_frame.value_or(now);
    state.time =
        state.desc.time.value_or(state.window ? std::chrono::duration<double>(now - *state.first_frame).count()
                                              : static_cast<double>(state.presented) / offscreen_frames_per_second);
    state.in_frame = true;
    return std::move(*frame);
}

Result<void> App::present() {
    State& state = *state_;
    if (!std::exchange(state.in_frame, false)) {
        return fail(ErrorCode::invalid_state,
                    "\"" + state.desc.title + "\" has no frame to present: call App::next_frame() first");
    }
    if (auto shown = state.swapchain.present(); !shown) {
        return shown;
    }
    if (++state.presented != state.desc.frames || state.window) {
        return {};
    }
    const Texture& picture = state.swapchain.picture();
    return state.device->read(picture).and_then([&](std::vector<std::uint8_t> pixels) {
        return write_opaque_png(state.desc.output, picture.size(), std::move(pixels));
    });
}

void App::run_erased(App app, std::function<void(App&, Result<Frame>)> draw) {
    GLFWwindow* const window = app.window();
    // In this order, what the function owns ends before the device does.
    struct Loop {
        App app;
        std::function<void(App&, Result<Frame>)> draw;
    };
    run_frames(window, [loop = std::make_shared<Loop>(Loop{std::move(app), std::move(draw)})] {
        Result<std::optional<Frame>> next = loop->app.next_frame();
        if (next && !*next) {
            return false;
        }
        loop->draw(loop->app, next ? Result<Frame>(std::move(**next)) : fail(next.error()));
        return true;
    });
}

Result<void> App::restart(Backend backend, Convention convention) {
    DeviceDesc desc = state_->desc.device;
    // Each backend counts its adapters in its own way.
    if (desc.backend.value_or(state_->device->backend()) != backend) {
        desc.adapter.reset();
    }
    desc.backend = backend;
    desc.convention = convention;
    return state_->start(desc).map([&] { state_->desc.device = desc; });
}

void exit_with(const Error& error) {
    platform::print(stderr, "error: " + error.message + "\n");
    std::fflush(nullptr);
    // Not exit(): a driver's static destructors would run under the threads of a device that is still alive.
    std::_Exit(EXIT_FAILURE);
}

} // namespace clipwise::glfw
