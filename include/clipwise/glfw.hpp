/// @file
/// clipwise::glfw: windows through GLFW 3.3 or later. App is a window with its device and frame loop, for a program
/// that has one. A program that makes its own windows needs only native_display(), native_window() and pixel_size().
///
/// As in GLFW itself, every call that touches a window belongs to the main thread, outside GLFW's callbacks.
#pragma once

#include <clipwise/clipwise.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

/// GLFW's window. Include `<GLFW/glfw3.h>` to call GLFW on it.
struct GLFWwindow;

/// Windows through GLFW.
namespace clipwise::glfw {

/// The display that GLFW is connected to, for DeviceDesc::display. Call it after `glfwInit`, and destroy the device
/// before `glfwTerminate`.
[[nodiscard]] CLIPWISE_API Result<NativeDisplay> native_display();

/// The handle of a window that was made with the hint `GLFW_CLIENT_API` set to `GLFW_NO_API`, for
/// SwapchainDesc::window. Destroy the swapchain before the window.
[[nodiscard]] CLIPWISE_API Result<NativeWindow> native_window(GLFWwindow* window);

/// The size of a window in pixels, for Swapchain::next_frame(). It is zero while the window is minimised.
[[nodiscard]] CLIPWISE_API Size pixel_size(GLFWwindow* window);

/// How to make an App.
struct AppDesc {
    std::string title = "Clipwise"; ///< Of the window, in UTF-8.
    Size size{960, 540};            ///< Of the window, before the monitor's content scale; of a PNG, in pixels.
    DeviceDesc device{};            ///< The App fills in `display`.
    SwapchainDesc swapchain{};      ///< The App fills in `window`.
    /// A PNG file to receive the last frame. If one is named there is no window, and no display is needed.
    std::string output{};
    std::uint32_t frames = 0;     ///< How many frames to draw. 0: until the window is closed, or one for a PNG.
    std::optional<double> time{}; ///< Stops App::time() at this many seconds.
    bool verbose = false;         ///< Prints each device's backend, convention and adapter on standard output.
    /// Turns DeviceDesc::keep_context_current on from the second frame to the last, unless the program has loaded GLX.
    /// So only a program that makes its first GLX context after its first frame must turn this off.
    bool keep_context_in_frames = true;
};

/// `defaults`, changed by a command line: `--backend NAME`, `--adapter N`, `--convention NAME`, `--size WxH`, `-o` or
/// `--output FILE.png`, `--frames N`, `--time SECONDS`, `--no-vsync`, `--validate` and `--verbose`. If `file` is given,
/// it receives the one argument that is not an option, if there is one.
///
/// It is meant for `main`: it ends the program with status 0 after `--help`, and with a message and status 2 after
/// bad usage.
[[nodiscard]] CLIPWISE_API AppDesc parse_arguments(int argc, const char* const* argv, AppDesc defaults = {},
                                                   std::string* file = nullptr);

/// A window, or a PNG file in its place, with a device and a swapchain.
///
/// The first App initialises GLFW unless the program has, and then the last one terminates it. Window hints that the
/// program has set apply, except `GLFW_CLIENT_API` and `GLFW_SCALE_TO_MONITOR`, which an App sets. It takes none of
/// the window's callbacks, nor its user pointer. A moved-from App may only be destroyed or assigned to.
class CLIPWISE_API App {
public:
    /// Opens the window and starts the device.
    [[nodiscard]] static Result<App> create(const AppDesc& desc = {});

    /// Takes over the other's window and device.
    App(App&& other) noexcept;
    /// Closes this App and takes over the other.
    App& operator=(App&& other) noexcept;
    /// Destroys the swapchain, the device and the window.
    ~App();

    /// The device. The reference lasts as long as the App, across restart() too.
    [[nodiscard]] Device& device();
    /// The swapchain. The reference lasts as long as the App, across restart() too.
    [[nodiscard]] Swapchain& swapchain();
    /// The window, for input; null when drawing to a PNG.
    [[nodiscard]] GLFWwindow* window() const;
    /// Pixels per logical unit on the window's monitor, such as 2 on a high-DPI one; 1 when drawing to a PNG.
    [[nodiscard]] float content_scale() const;
    /// Seconds from the first frame to the current one. When drawing to a PNG, each frame takes exactly 1/60.
    [[nodiscard]] double time() const;

    /// Handles events and gives the targets of the next frame, or nothing once the window is asked to close or the
    /// last frame has been presented. While the window is minimised it sleeps, so the frame is never a skipped one.
    /// In a browser it waits for the page's next frame, which needs JSPI; run() does not.
    [[nodiscard]] Result<std::optional<Frame>> next_frame();
    /// Shows what submitted work has drawn to the frame, and writes the PNG after the last one.
    [[nodiscard]] Result<void> present();

    /// The frame loop as a callback. `draw(App&, Result<Frame>)` gets each frame or error of next_frame(), and
    /// presents. In a browser this returns at once, and the frames come after `main` has ended: so `draw` must own all
    /// that it uses. It need not be copyable. It and the App are destroyed after the last frame.
    template <class Draw>
    static void run(App app, Draw draw) {
        run_erased(std::move(app), [owned = std::make_shared<Draw>(std::move(draw))](
                                       App& running, Result<Frame>&& frame) { (*owned)(running, std::move(frame)); });
    }

    /// Replaces the device and swapchain in the same window, to switch backend or convention or after
    /// ErrorCode::device_lost. Resources must then be made again, and the next call is next_frame(). If the new device
    /// does not start, the old one stays. The swapchain starts as AppDesc::swapchain describes it.
    [[nodiscard]] Result<void> restart(Backend backend, Convention convention);

private:
    struct State;
    explicit App(std::unique_ptr<State> state);
    static void run_erased(App app, std::function<void(App&, Result<Frame>)> draw);

    std::unique_ptr<State> state_;
};

/// Prints an error on standard error, flushes output and ends the program with status 1. No destructor runs.
[[noreturn]] CLIPWISE_API void exit_with(const Error& error);

/// The value of a result, or exit_with() its error: for a program that has nothing better to do about one.
template <class T>
T or_exit(Result<T> result) {
    if (!result) {
        exit_with(result.error());
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

} // namespace clipwise::glfw
