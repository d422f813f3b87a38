#include "device/adapters.hpp"

#include "device/messages.hpp"

#include <algorithm>

namespace clipwise {
namespace {

Result<std::vector<AdapterInfo>> find_adapters(Backend backend, bool lower_tier) try {
    const Result<backend::Entry> entry = detail::find_entry(backend);
    CLIPWISE_CHECK(entry);
    Result<std::vector<AdapterInfo>> found = entry->adapters(lower_tier);
    if (!found) {
        return detail::about(name(backend), found.error());
    }
    return found;
} catch (...) {
    return fail(detail::current_failure());
}

} // namespace

Result<backend::Entry> detail::find_entry(Backend wanted) {
    for (const backend::Entry& entry : backend::entries()) {
        if (entry.backend == wanted) {
            return entry;
        }
    }
    return refuse(ErrorCode::backend_unavailable, name(wanted), ": this build of Clipwise does not have the backend");
}

Result<void> detail::check_window(WindowSystem system, const NativeWindow& window) {
    const bool makes_surface = window.create_vulkan_surface != nullptr;
    if (window.handle == 0 && makes_surface) {
        return refuse(ErrorCode::invalid_argument, "its window has create_vulkan_surface, but a handle of 0");
    }
    if (window.destroy_vulkan_surface != nullptr && !makes_surface) {
        return refuse(ErrorCode::invalid_argument,
                      "its window has destroy_vulkan_surface but no create_vulkan_surface");
    }
    if (window.handle != 0 && system == WindowSystem::none) {
        return refuse(ErrorCode::invalid_argument, "it has a window, but the device was created without a display");
    }
    if (window.handle != 0 && system == WindowSystem::other && !makes_surface) {
        return refuse(ErrorCode::invalid_argument, "under WindowSystem::other its window needs create_vulkan_surface");
    }
    return {};
}

std::string_view name(Backend backend) {
    switch (backend) {
    case Backend::vulkan: return "vulkan";
    case Backend::opengl: return "opengl";
    case Backend::gles: return "gles";
    }
    return "unknown";
}

Result<Backend> parse_backend(std::string_view text) try {
    const auto same_letter = [](char given, char lower) { return given == lower || given == lower - 'a' + 'A'; };
    for (const Backend backend : {Backend::vulkan, Backend::opengl, Backend::gles}) {
        if (std::ranges::equal(text, name(backend), same_letter)) {
            return backend;
        }
    }
    return detail::refuse(ErrorCode::invalid_argument, "unknown backend \"", detail::debug_name(text),
                          "\": use vulkan, opengl or gles");
} catch (...) {
    return fail(detail::current_failure());
}

std::span<const Backend> backends() {
    static const std::vector<Backend> built_in = [] {
        std::vector<Backend> list;
        for (const backend::Entry& entry : backend::entries()) {
            list.push_back(entry.backend);
        }
        return list;
    }();
    return built_in;
}

Result<std::vector<AdapterInfo>> adapters(Backend backend) {
    return find_adapters(backend, false);
}

Result<std::vector<AdapterInfo>> adapters_of_any_tier(Backend backend) {
    return find_adapters(backend, true);
}

} // namespace clipwise
