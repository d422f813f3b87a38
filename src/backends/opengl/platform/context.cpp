#include "backends/opengl/platform/context.hpp"

#include <utility>

namespace clipwise::backend::opengl {

Result<void> Context::enter() {
    ++depth_;
    return current_ ? Result<void>() : take_thread().map([&] { current_ = true; });
}

void Context::leave() {
    if (--depth_ == 0 && std::exchange(current_, false)) {
        return_thread();
    }
}

Result<std::unique_ptr<Context>> Context::share() const {
    return fail(ErrorCode::unsupported, "the context cannot share its objects");
}

void Context::leave_wholly() {
    while (depth_ > 0) {
        leave();
    }
}

std::vector<ContextRequest> context_requests(bool es, bool offers_robustness) {
    std::vector<ContextRequest> requests;
    for (int version = es ? 32 : 46; version >= (es ? 31 : 43); --version) {
        if (offers_robustness) {
            requests.push_back({version / 10, version % 10, true});
        }
        requests.push_back({version / 10, version % 10, false});
    }
    return requests;
}

std::string least_version(bool es) {
    return es ? "OpenGL ES 3.1" : "OpenGL 4.3";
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
