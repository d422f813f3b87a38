// The windows of a WGL context: its hidden one, and those that it presents to.
#include "backends/check.hpp"
#include "backends/opengl/platform/wgl.hpp"

#include <chrono>
#include <future>
#include <thread>
#include <utility>

namespace clipwise::backend::opengl {
namespace {

LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM first, LPARAM second) {
    return message == WM_ERASEBKGND ? 1 : DefWindowProcW(window, message, first, second);
}

HWND create_own_window(DWORD style, HWND parent) {
    // The class belongs to the module that holds this code, so that two copies of the library do not share it.
    static const wchar_t name[] = L"Clipwise OpenGL";
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, name, &module);
    const WNDCLASSW window_class{
        .style = CS_OWNDC, .lpfnWndProc = handle_message, .hInstance = module, .lpszClassName = name};
    RegisterClassW(&window_class); // It fails harmlessly after the first time.
    RECT area{0, 0, 1, 1};
    if (parent != nullptr) {
        GetClientRect(parent, &area);
    }
    return CreateWindowExW(WS_EX_NOPARENTNOTIFY, name, L"", style | WS_CLIPCHILDREN | WS_CLIPSIBLINGS, 0, 0, area.right,
                           area.bottom, parent, nullptr, module, nullptr);
}

// Wine 8 shows nothing of what OpenGL draws to a child window.
bool is_wine() {
    return platform::Library::if_loaded("ntdll.dll").symbol("wine_get_version") != nullptr;
}

class WglWindow final : public Window {
public:
    WglWindow(const WglContext& context, HWND window) : context_(context), window_(window), canvas_(window) {}
    ~WglWindow() override {
        if (dc_ != nullptr) {
            if (context_.current() && context_.wgl.get_current_dc() == dc_) {
                static_cast<void>(context_.draw_to(context_.hidden.dc));
            }
            ReleaseDC(canvas_, dc_);
        }
        // A child ends with its parent. From another thread it can only be asked to.
        if (canvas_ != window_ && GetParent(canvas_) == window_ && DestroyWindow(canvas_) == FALSE) {
            PostMessageW(canvas_, WM_CLOSE, 0, 0);
        }
    }

    Result<void> open() {
        // Only its own thread can give a window a child without the risk of a deadlock.
        if (GetWindowThreadProcessId(window_, nullptr) == GetCurrentThreadId() && !is_wine()) {
            CLIPWISE_CHECK(cover_with_child());
        }
        dc_ = IsWindow(canvas_) != FALSE ? GetDC(canvas_) : nullptr;
        if (dc_ == nullptr) {
            return gone();
        }
        const HiddenWindow& hidden = context_.hidden;
        const int format = GetPixelFormat(dc_);
        if (format != 0 && format != hidden.format) {
            return fail(ErrorCode::unsupported, "the window has another pixel format, which cannot be changed");
        }
        if (format == 0 && SetPixelFormat(dc_, hidden.format, &hidden.description) == FALSE) {
            return fail(last_windows_error("SetPixelFormat", ErrorCode::driver_failure));
        }
        // Under Wine a Vulkan swapchain that came between has displaced the window's drawable. This makes a new one.
        if (BOOL(WINAPI * set_again)(HDC, int) = nullptr;
            format != 0 && context_.wgl.find(set_again, "wglSetPixelFormatWINE")) {
            set_again(dc_, format);
        }
        context_.wgl.find(swap_interval_, "wglSwapIntervalEXT");
        return {};
    }

    Result<Size> begin_frame(Size /*picture*/, bool vsync) override {
        RECT area{};
        if (GetClientRect(window_, &area) == FALSE) {
            return gone();
        }
        if (area.right <= 0 || area.bottom <= 0 || IsIconic(window_) != FALSE) {
            return Size{};
        }
        if (RECT covered{}; canvas_ != window_ && GetClientRect(canvas_, &covered) && !EqualRect(&covered, &area)) {
            SetWindowPos(canvas_, HWND_BOTTOM, 0, 0, area.right, area.bottom, SWP_NOACTIVATE | SWP_NOCOPYBITS);
        }
        // A kept context still has the window. Some drivers see a new size only as that becomes current.
        const Size size{static_cast<std::uint32_t>(area.right), static_cast<std::uint32_t>(area.bottom)};
        if (std::exchange(size_, size) != size || context_.wgl.get_current_dc() != dc_) {
            CLIPWISE_CHECK(context_.draw_to(dc_));
        }
        // Each time, since some drivers keep it with the context, which all windows share.
        if (swap_interval_ != nullptr) {
            swap_interval_(vsync ? 1 : 0);
        }
        return size;
    }

    Result<void> swap() override {
        if (SwapBuffers(dc_) == FALSE) {
            return fail(last_windows_error("SwapBuffers", ErrorCode::surface_lost));
        }
        return {};
    }

    [[nodiscard]] bool has_alpha() const override { return context_.hidden.description.cAlphaBits != 0; }

private:
    static tl::unexpected<Error> gone() { return fail(ErrorCode::surface_lost, "the window does not exist"); }

    // A window keeps its first pixel format for life, and Vulkan leaves undefined what becomes of one that serves two
    // APIs, even in turn. So OpenGL draws to a child. It is disabled, which passes its input to the parent.
    Result<void> cover_with_child() {
        const HWND child = create_own_window(WS_CHILD | WS_VISIBLE | WS_DISABLED, window_);
        if (child == nullptr) {
            return fail(last_windows_error("CreateWindowExW", ErrorCode::driver_failure));
        }
        canvas_ = child;
        // The parent would otherwise paint over it.
        SetWindowLongPtrW(window_, GWL_STYLE, GetWindowLongPtrW(window_, GWL_STYLE) | WS_CLIPCHILDREN);
        return {};
    }

    const WglContext& context_;
    HWND window_;
    HWND canvas_; // What is drawn to: the window, or a child that covers it.
    HDC dc_ = nullptr;
    Size size_;
    BOOL(WINAPI* swap_interval_)(int) = nullptr;
};

} // namespace

Result<std::unique_ptr<Window>> WglContext::open_window(NativeWindow window) {
    auto opened = std::make_unique<WglWindow>(*this, reinterpret_cast<HWND>(window.handle));
    CLIPWISE_CHECK(opened->open());
    return opened;
}

// The thread is not joined: a kept context may end with its thread, under the loader's lock, where that never returns.
HiddenWindow::~HiddenWindow() {
    if (closed_.valid()) {
        if (window_ != nullptr) {
            PostMessageW(window_, WM_APP, 0, 0);
        }
        // As a process ends, Windows kills the thread before a DLL's static objects are destroyed.
        while (closed_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready &&
               WaitForSingleObject(thread_, 0) != WAIT_OBJECT_0) {
        }
    }
    if (thread_ != nullptr) {
        CloseHandle(thread_);
    }
}

Result<void> HiddenWindow::open() {
    std::packaged_task<Result<void>()> creation([this] { return create(); });
    std::future<Result<void>> created = creation.get_future();
    std::packaged_task<void()> life([this, task = std::move(creation)]() mutable {
        task();
        if (window_ != nullptr) {
            // Until the destructor's message. Nobody else may close the window.
            for (MSG message{}; GetMessageW(&message, nullptr, 0, 0) > 0 && message.message != WM_APP;) {
                if (message.message != WM_CLOSE) {
                    DispatchMessageW(&message);
                }
            }
            DestroyWindow(window_);
        }
    });
    closed_ = life.get_future();
    std::thread(std::move(life)).detach();
    return created.get();
}

Result<void> HiddenWindow::create() {
    thread_ = OpenThread(SYNCHRONIZE, FALSE, GetCurrentThreadId());
    window_ = create_own_window(WS_POPUP, nullptr);
    dc = window_ != nullptr ? GetDC(window_) : nullptr;
    if (dc == nullptr) {
        return fail(last_windows_error("making a hidden window", ErrorCode::backend_unavailable));
    }
    // The same for every device, so that each can take over a window from another.
    const PIXELFORMATDESCRIPTOR wanted{.nSize = sizeof(PIXELFORMATDESCRIPTOR),
                                       .nVersion = 1,
                                       .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                       .iPixelType = PFD_TYPE_RGBA,
                                       .cColorBits = 24};
    format = ChoosePixelFormat(dc, &wanted);
    if (format == 0 || DescribePixelFormat(dc, format, sizeof(description), &description) == 0 ||
        SetPixelFormat(dc, format, &description) == FALSE) {
        return fail(last_windows_error("choosing a pixel format", ErrorCode::backend_unavailable));
    }
    return {};
}

} // namespace clipwise::backend::opengl
