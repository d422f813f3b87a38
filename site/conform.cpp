// The conformance suite for conform.html. Its arguments are pairs of an option and a value, from the page's address.
#include "conformance/report.hpp"
#include "platform/browser.hpp"

#include <emscripten/em_js.h>

#include <algorithm>
#include <chrono>

// clang-format off
EM_JS_DEPS(clipwise_conform, "$UTF8ToString");
EM_JS(void, show_progress, (std::size_t done, std::size_t total), { Module["onProgress"](done, total); });
EM_JS(void, show_problem, (const char* text), { Module["onProblem"](UTF8ToString(text)); });
EM_JS(void, show_report, (const char* text, const char* html, const char* json), {
    Module["onReport"](UTF8ToString(text), UTF8ToString(html), UTF8ToString(json));
});
// clang-format on

namespace clipwise::conformance {
namespace {

template <class Value>
void add_once(std::vector<Value>& chosen, Value value) {
    if (std::ranges::count(chosen, value) == 0) {
        chosen.push_back(std::move(value));
    }
}

Result<Plan> plan_for(std::span<char* const> arguments) {
    Plan plan{.scenes = built_in_scenes(), .backends = {Backend::gles}};
    std::vector<std::string> scenes;
    for (std::size_t at = 1; at + 1 < arguments.size(); at += 2) {
        const std::string_view option = arguments[at];
        const std::string value = arguments[at + 1];
        if (option == "convention") {
            const Result<Convention> convention = Convention::parse(value);
            if (!convention) {
                return fail(convention.error());
            }
            add_once(plan.conventions, *convention);
        } else if (option == "clip-path" && (value == "automatic" || value == "epilogue")) {
            add_once(plan.clip_paths, value == "automatic" ? ClipPath::automatic : ClipPath::epilogue);
        } else if (option == "scene" && std::ranges::count(plan.scenes, value, &Scene::name) != 0) {
            scenes.push_back(value);
        } else {
            return fail(ErrorCode::invalid_argument, "unknown " + std::string(option) + " \"" + value + "\"");
        }
    }
    std::erase_if(plan.scenes,
                  [&](const Scene& scene) { return !scenes.empty() && std::ranges::count(scenes, scene.name) == 0; });
    if (constexpr std::array all = Convention::all(); plan.conventions.empty()) {
        plan.conventions.assign(all.begin(), all.end());
    }
    if (plan.clip_paths.empty()) {
        plan.clip_paths.assign(all_clip_paths.begin(), all_clip_paths.end());
    }
    return plan;
}

// Not after every scene: a browser is slow to come back to a tab in the background.
void share_time(std::size_t done, std::size_t total, std::chrono::steady_clock::time_point& last) {
    if (std::chrono::steady_clock::now() - last > std::chrono::milliseconds(100) || done == total) {
        show_progress(done, total);
        platform::wait_for_browser();
        last = std::chrono::steady_clock::now();
    }
}

Result<void> conform(std::span<char* const> arguments) {
    return plan_for(arguments).and_then([](Plan plan) {
        plan.on_progress = [last = std::chrono::steady_clock::time_point()](
                               std::size_t done, std::size_t total) mutable { share_time(done, total, last); };
        const Results results = run(plan);
        return as_html(results).map([&](const std::string& html) {
            show_report(as_text(results).c_str(), html.c_str(), as_json(results).c_str());
        });
    });
}

} // namespace
} // namespace clipwise::conformance

int main(int argc, char** argv) {
    const clipwise::Result<void> done = clipwise::conformance::conform({argv, static_cast<std::size_t>(argc)});
    if (!done) {
        show_problem(done.error().message.c_str());
    }
    return 0;
}
