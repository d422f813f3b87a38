// How App keeps its device's context.
#include "kit.hpp"
#include "own_context.hpp"
#include "support/scratch.hpp"

#include <clipwise/glfw.hpp>

namespace clipwise::test {

TEST_CASE("An App keeps its context from the second frame to the last") {
    const Backend backend = each_gl_backend();
    const bool kept = GENERATE(true, false);
    const Scratch scratch;
    auto app = must(glfw::App::create({.size = {4, 4},
                                       .device = {.backend = backend},
                                       .output = scratch / "last.png",
                                       .frames = 6,
                                       .keep_context_in_frames = kept}));
    const auto changes_in_frame = [&] {
        const int before = shim_controls().context_changes;
        must(app.next_frame());
        CHECK(cleared_pixel(app.device(), {1, 0, 0, 1}) == 0xFF0000FF);
        must(app.present());
        return shim_controls().context_changes - before;
    };
    CHECK(changes_in_frame() == 12);
    CHECK_FALSE(OwnContext::any_current());
    CHECK(changes_in_frame() == (kept ? 1 : 12));
    CHECK(changes_in_frame() == (kept ? 0 : 12));

    must(app.restart(Backend::opengl, Convention::direct3d()));
    CHECK_FALSE(OwnContext::any_current());
    CHECK(changes_in_frame() == (kept ? 1 : 12));
    {
        const OwnContext own(backend, {.display = must(native::opengl_device(app.device())).display});
        changes_in_frame();
        CHECK(own.current());
    }
    changes_in_frame();
    CHECK(OwnContext::any_current() == kept);
    CHECK_FALSE(must(app.next_frame()));
    CHECK_FALSE(OwnContext::any_current());
}

} // namespace clipwise::test
