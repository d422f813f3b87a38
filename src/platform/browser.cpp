#include "platform/browser.hpp"

#include <emscripten/emscripten.h>
#include <emscripten/eventloop.h>
#include <emscripten/html5.h>
#include <emscripten/promise.h>

#include <memory>

// clang-format off
EM_JS_DEPS(clipwise_browser, "$addOnPostRun");
EM_JS(bool, clipwise_note_end_of_main, (bool* away), {
    addOnPostRun(() => HEAPU8[away] = 1);
    return true;
});
// clang-format on

namespace clipwise::platform {
namespace {

// JSPI suspends only main. While that waits, has ended or has left its loop to the browser, whatever runs is a
// callback.
bool main_is_away = false;
[[maybe_unused]] const bool watches_main = clipwise_note_end_of_main(&main_is_away);

} // namespace

bool can_wait_for_browser() {
    return emscripten_has_asyncify() != 0 && !main_is_away;
}

void wait_for_browser() {
    main_is_away = true;
    emscripten_sleep(0);
    main_is_away = false;
}

void wait_for_animation_frame() {
    const em_promise_t painting = emscripten_promise_create();
    emscripten_request_animation_frame(
        [](double /*time*/, void* promise) {
            emscripten_promise_resolve(static_cast<em_promise_t>(promise), EM_PROMISE_FULFILL, nullptr);
            return false;
        },
        painting);
    main_is_away = true;
    static_cast<void>(emscripten_promise_await(painting));
    main_is_away = false;
    emscripten_promise_destroy(painting);
}

void on_each_animation_frame(std::function<bool()> frame) {
    main_is_away = true;
    emscripten_runtime_keepalive_push();
    emscripten_request_animation_frame_loop(
        [](double /*time*/, void* owned) {
            std::unique_ptr<std::function<bool()>> function(static_cast<std::function<bool()>*>(owned));
            if ((*function)()) {
                return function.release() != nullptr;
            }
            emscripten_runtime_keepalive_pop();
            return false;
        },
        std::make_unique<std::function<bool()>>(std::move(frame)).release());
}

} // namespace clipwise::platform
