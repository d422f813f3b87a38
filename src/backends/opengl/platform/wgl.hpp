// Contexts through WGL, on Windows.
#pragma once

#include "backends/opengl/platform/context.hpp"
#include "platform/library.hpp"

#include <windows.h>

#include <future>

namespace clipwise::backend::opengl {

/// opengl32.dll, which is found at run time so that a program that runs on Vulkan never loads it.
struct Wgl {
    platform::Library library;
    HGLRC(WINAPI* create_context)(HDC) = nullptr;
    BOOL(WINAPI* delete_context)(HGLRC) = nullptr;
    HGLRC(WINAPI* get_current_context)() = nullptr;
    HDC(WINAPI* get_current_dc)() = nullptr;
    PROC(WINAPI* get_proc_address)(LPCSTR) = nullptr;
    BOOL(WINAPI* make_current)(HDC, HGLRC) = nullptr;

    /// A function of the current context's driver, or null.
    template <class Pointer>
    bool find(Pointer& function, const char* name) const {
        const auto address = reinterpret_cast<std::intptr_t>(get_proc_address(name));
        // Some drivers say "none" with a small number.
        function = address >= -1 && address <= 3 ? nullptr : reinterpret_cast<Pointer>(address);
        return function != nullptr;
    }
    /// An OpenGL function of the current context, or null.
    [[nodiscard]] Context::Function find_gl(const char* name) const;
};

/// The thread's last Windows error, met in `call`.
[[nodiscard]] Error last_windows_error(std::string_view call, ErrorCode code);

/// A window that is never shown, with a pixel format, because a context cannot be made or be current without one.
/// It has a thread of its own: only a window's thread can destroy it, and Windows expects that to answer messages.
class HiddenWindow {
public:
    HiddenWindow() = default;
    HiddenWindow(const HiddenWindow&) = delete;
    HiddenWindow& operator=(const HiddenWindow&) = delete;
    ~HiddenWindow();

    [[nodiscard]] Result<void> open();

    HDC dc = nullptr;
    int format = 0;
    PIXELFORMATDESCRIPTOR description{};

private:
    [[nodiscard]] Result<void> create();

    HWND window_ = nullptr;
    HANDLE thread_ = nullptr;
    std::future<void> closed_;
};

class WglContext final : public Context {
public:
    explicit WglContext(Wgl functions) : wgl(std::move(functions)) {}
    ~WglContext() override;

    [[nodiscard]] Result<void> open(ContextOptions options);

    [[nodiscard]] Function find(const char* name) const override { return wgl.find_gl(name); }
    [[nodiscard]] Result<std::unique_ptr<Window>> open_window(NativeWindow window) override;
    [[nodiscard]] Handles handles() const override { return {hidden.dc, handle_, robust_}; }
    [[nodiscard]] bool can_share() const override { return anchor_ != nullptr; }
    [[nodiscard]] Result<std::unique_ptr<Context>> share() const override;

    /// Makes a window with the hidden one's pixel format the default framebuffer. On failure the hidden one is.
    [[nodiscard]] Result<void> draw_to(HDC window) const;

    const Wgl wgl;
    HiddenWindow hidden;

private:
    struct Binding {
        HGLRC context = nullptr;
        HDC draw = nullptr;
        HDC read = nullptr;
        BOOL(WINAPI* make_current)(HDC draw, HDC read, HGLRC context) = nullptr; // Set if they differ.
    };

    [[nodiscard]] Result<void> take_thread() override;
    void return_thread() override;
    [[nodiscard]] bool displaced_another() const override { return previous_.context != nullptr; }
    [[nodiscard]] bool on_thread() const override { return wgl.get_current_context() == handle_; }
    void vacate_thread() const override { wgl.make_current(nullptr, nullptr); }
    [[nodiscard]] Result<void> replace_legacy_context(ContextOptions options);

    HGLRC handle_ = nullptr;
    // Others share with this one, which is never current: drivers refuse one that is current on another thread.
    HGLRC anchor_ = nullptr;
    HGLRC(WINAPI* create_)(HDC, HGLRC shared, const int* attributes) = nullptr;
    std::vector<int> attributes_; // Those that were granted.
    bool robust_ = false;
    Binding previous_;
};

} // namespace clipwise::backend::opengl
