#include "backends/opengl/platform/context.hpp"

#include "backends/check.hpp"

#include <utility>

namespace clipwise::backend::opengl {
namespace {

// A plain value, because a device with static storage ends after the thread's objects have.
thread_local bool thread_is_ending = false;

struct ReleaseAtThreadEnd {
    ~ReleaseAtThreadEnd() {
        thread_is_ending = true;
        Context::release_kept();
    }
};

} // namespace

Result<void> Context::enter() {
    ++depth_;
    if (current_) {
        return {};
    }
    // The application may have put a context of its own in the place of a kept one.
    if (kept_context() == this && on_thread()) {
        set_kept_context(nullptr);
        self_.reset();
    } else {
        release_kept();
        CLIPWISE_CHECK(take_thread());
    }
    current_ = true;
    return {};
}

void Context::leave() {
    if (--depth_ != 0 || !std::exchange(current_, false)) {
        return;
    }
    if (keeper_ == std::this_thread::get_id() && !displaced_another() && !thread_is_ending) {
        thread_local const ReleaseAtThreadEnd at_thread_end;
        self_ = shared_from_this();
        set_kept_context(this);
    } else {
        return_thread();
    }
}

void Context::release_kept() {
    if (Context* const noted = kept_context()) {
        set_kept_context(nullptr);
        const std::shared_ptr<Context> kept = std::move(noted->self_);
        if (kept->on_thread()) {
            kept->vacate_thread();
        }
    }
}

Result<std::unique_ptr<Context>> Context::share() const {
    return fail(ErrorCode::unsupported, "the context cannot share its objects");
}

void Context::leave_wholly() {
    keep(false);
    while (depth_ > 0) {
        leave();
    }
}

std::vector<ContextRequest> context_requests(ContextOptions options, bool offers_robustness) {
    std::vector<int> versions = options.es ? std::vector{32, 31} : std::vector{46, 45, 44, 43};
    if (options.lower_tier) {
        const std::vector<int> lower = options.es ? std::vector{30} : std::vector{42, 41, 40, 33};
        versions.insert(versions.end(), lower.begin(), lower.end());
    }
    std::vector<ContextRequest> requests;
    for (const int version : versions) {
        if (offers_robustness) {
            requests.push_back({version / 10, version % 10, true});
        }
        requests.push_back({version / 10, version % 10, false});
    }
    return requests;
}

std::string least_version(ContextOptions options) {
    if (options.lower_tier) {
        return options.es ? "OpenGL ES 3.0" : "OpenGL 3.3";
    }
    return options.es ? "OpenGL ES 3.1 (with DeviceDesc::allow_lower_tier, 3.0 would do)"
                      : "OpenGL 4.3 (with DeviceDesc::allow_lower_tier, 3.3 would do)";
}

bool has_word(std::string_view list, std::string_view word) {
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
            return true;
        }
    }
    return false;
}

} // namespace clipwise::backend::opengl
