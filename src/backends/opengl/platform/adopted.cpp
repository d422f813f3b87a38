// The application's own context, which the backend uses while it is current and never makes current.
#include "backends/check.hpp"
#include "backends/opengl/platform/context.hpp"

#include <utility>

namespace clipwise::backend::opengl {
namespace {

class AdoptedContext final : public Context {
public:
    explicit AdoptedContext(HostContext host) : host_(std::move(host)) {}
    ~AdoptedContext() override { leave_wholly(); }

    [[nodiscard]] Function find(const char* name) const override { return host_.find(name); }
    [[nodiscard]] Result<std::unique_ptr<Window>> open_window(NativeWindow /*window*/) override {
        return fail(ErrorCode::unsupported, "an adopted context presents only through the application");
    }
    [[nodiscard]] Handles handles() const override { return host_.handles; }
    [[nodiscard]] bool adopted() const override { return true; }

private:
    [[nodiscard]] Result<void> take_thread() override {
        if (!on_thread()) {
            return fail(ErrorCode::invalid_state, "the OpenGL context that the device adopted is not current");
        }
        return {};
    }
    void return_thread() override {}
    [[nodiscard]] bool on_thread() const override { return host_.current() == host_.handles.context; }
    [[nodiscard]] bool displaced_another() const override { return true; }
    void vacate_thread() const override {}

    HostContext host_;
};

} // namespace

Result<std::unique_ptr<Context>> adopt_current_context() {
    Context::release_kept();
    std::optional<HostContext> host = find_host_context();
    if (!host) {
        return fail(ErrorCode::invalid_state, "no OpenGL context of the application's is current on this thread");
    }
    return std::make_unique<AdoptedContext>(std::move(*host));
}

} // namespace clipwise::backend::opengl
