#include "library.hpp"

#include "platform/loop.hpp"

namespace clipwise::glfw {

Result<std::shared_ptr<void>> share_library() {
    // One for the process, because GLFW is. Only the main thread comes here.
    static std::weak_ptr<void> shared;
    if (is_initialised()) {
        return shared.lock();
    }
    if (const Result<void> initialised = initialise(); !initialised) {
        return fail(initialised.error());
    }
    std::shared_ptr<void> share(&shared, [](void*) { glfwTerminate(); });
    shared = share;
    return share;
}

} // namespace clipwise::glfw
