// All that the backend knows of EGL, WGL or the browser, which make its contexts. A build has one set of files that
// implements this.
#pragma once

#include <clipwise/native_window.hpp>
#include <clipwise/types.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace clipwise::backend::opengl {

struct ContextOptions {
    bool es = false;
    bool debug = false;
    bool lower_tier = false; // It is allowed.
};

/// A window that a context can present to. Its calls come while that context is entered.
class Window {
public:
    Window() = default;
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    virtual ~Window() = default;

    /// Makes the window the default framebuffer, until the context leaves the thread, and gives the size that it then
    /// has. If that has no pixels, nothing was done and the frame is dropped.
    [[nodiscard]] virtual Result<Size> begin_frame(Size picture, bool vsync) = 0;
    [[nodiscard]] virtual Result<void> swap() = 0;
    [[nodiscard]] virtual bool has_alpha() const = 0;
};

/// A context that is on a thread only while the library is at work there, unless it is kept.
class Context : public std::enable_shared_from_this<Context> {
public:
    using Function = void (*)();

    /// As native::OpenGlDevice describes them.
    struct Handles {
        void* display = nullptr;
        void* context = nullptr;
        bool robust = false;
    };

    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;

    /// These nest. Each enter() needs its leave(), even one that fails.
    [[nodiscard]] Result<void> enter();
    void leave();
    /// Whether leave() on this thread lets it stay, if it took the place of no other. The thread then shares in owning
    /// it, which takes a shared_ptr: only that thread can take it off, so it may have to outlive its device.
    void keep(bool kept) { keeper_ = kept ? std::this_thread::get_id() : std::thread::id(); }
    /// Takes the context that was kept on this thread off it, if there is one.
    static void release_kept();
    /// Leaves for good, however often it was entered.
    void leave_wholly();
    /// Whether OpenGL calls reach this context. If not, they would reach the application's.
    [[nodiscard]] bool current() const { return current_; }

    /// An OpenGL function of this context, which is entered.
    [[nodiscard]] virtual Function find(const char* name) const = 0;
    /// For a window on the display that the context was made for.
    [[nodiscard]] virtual Result<std::unique_ptr<Window>> open_window(NativeWindow window) = 0;
    [[nodiscard]] virtual Handles handles() const = 0;
    /// Whether it is the application's, whose state the application changes and relies on.
    [[nodiscard]] virtual bool adopted() const { return false; }

    /// Whether WebGL's rules hold.
    [[nodiscard]] virtual bool is_webgl() const { return false; }
    /// For WebGL, where no wait blocks: returns to the browser for a moment. False if the program cannot just now.
    [[nodiscard]] virtual bool let_browser_run() { return false; }

    /// Whether share() can be expected to work. Any thread may ask.
    [[nodiscard]] virtual bool can_share() const { return false; }
    /// A new context with the same objects, which ends before this one. Any thread may ask, one at a time, wherever
    /// this one is current.
    [[nodiscard]] virtual Result<std::unique_ptr<Context>> share() const;

    /// For the driver's debug messages, which may come for as long as the context lives.
    std::function<void(std::string_view)> listener;

private:
    /// Notes the application's context and makes this one current. If that fails, the application's stays.
    [[nodiscard]] virtual Result<void> take_thread() = 0;
    virtual void return_thread() = 0;
    /// Whether take_thread() found a context on the thread.
    [[nodiscard]] virtual bool displaced_another() const = 0;
    /// These two may run while another thread tries to enter, so they use nothing that take_thread() sets.
    [[nodiscard]] virtual bool on_thread() const = 0;
    virtual void vacate_thread() const = 0;

    bool current_ = false;
    int depth_ = 0;
    std::thread::id keeper_;
    std::shared_ptr<Context> self_; // While it is kept.
};

/// Where each thread notes its kept context, for Context alone. The note lasts while the thread's objects end.
[[nodiscard]] Context* kept_context();
void set_kept_context(Context* context);

/// A context of the application's.
struct HostContext {
    Context::Handles handles;
    std::function<void*()> current; // The calling thread's context, of the same window system.
    std::function<Context::Function(const char*)> find;
};

/// The one that is current on this thread, if any.
[[nodiscard]] std::optional<HostContext> find_host_context();

/// The same as a Context, which can be entered only while it is current, and otherwise gives invalid_state.
[[nodiscard]] Result<std::unique_ptr<Context>> adopt_current_context();

/// A driver that may give a context.
struct ContextSource {
    std::function<Result<std::unique_ptr<Context>>(ContextOptions)> open;
    bool software = false; // Known to be, before any context is made.
};

/// One source for each adapter, hardware first, and at least one.
[[nodiscard]] Result<std::vector<ContextSource>> adapter_sources();

/// The sources to try in turn when no adapter is named, and at least one. Their contexts present to the display.
[[nodiscard]] Result<std::vector<ContextSource>> default_sources(NativeDisplay display);

struct ContextRequest {
    int major_version = 0;
    int minor_version = 0;
    bool robust = false;
};

/// What to ask a driver for, best first. Some give exactly the version that is asked for, and no later one.
[[nodiscard]] std::vector<ContextRequest> context_requests(ContextOptions options, bool offers_robustness);

/// The least of those, for errors.
[[nodiscard]] std::string least_version(ContextOptions options);

/// Whether a list that spaces separate holds a word.
[[nodiscard]] bool has_word(std::string_view list, std::string_view word);

} // namespace clipwise::backend::opengl
