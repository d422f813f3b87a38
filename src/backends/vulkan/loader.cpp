#include "backends/vulkan/loader.hpp"

#include "backends/vulkan/debug.hpp"
#include "backends/vulkan/window.hpp"
#include "platform/library.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {

bool has_extension(std::span<const VkExtensionProperties> extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [&](const auto& extension) { return name == extension.extensionName; });
}

std::unique_lock<std::recursive_mutex> lock_loader() {
    // Never destroyed, so that a device with static storage can still end.
    static auto* const mutex = new std::recursive_mutex;
    return std::unique_lock(*mutex);
}

Instance::~Instance() {
    const auto lock = lock_loader();
    if (messenger_ != VK_NULL_HANDLE) {
        vk.vkDestroyDebugUtilsMessengerEXT(handle, messenger_, nullptr);
    }
    if (handle != VK_NULL_HANDLE) {
        vk.vkDestroyInstance(handle, nullptr);
    }
}

bool Instance::enabled(std::string_view extension) const {
    return std::ranges::find(extensions_, extension) != extensions_.end();
}

Result<void> Instance::open_loader() {
    const Platform system = this_platform();
    const auto library = platform::Library::load_any(system.loader_files);
    if (!library.find(vk.vkGetInstanceProcAddr, "vkGetInstanceProcAddr")) {
        return fail(ErrorCode::backend_unavailable,
                    std::string("there is no Vulkan loader (") + system.loader_source + "): " + library.failure());
    }
    std::uint32_t version = VK_API_VERSION_1_0;
    if (const auto query = find<PFN_vkEnumerateInstanceVersion>("vkEnumerateInstanceVersion")) {
        CLIPWISE_CHECK(check(query(&version), "vkEnumerateInstanceVersion"));
    }
    if (version < lowest_version) {
        return fail(ErrorCode::backend_unavailable, "the Vulkan loader is older than version 1.1");
    }
    return {};
}

Result<void> Instance::choose_extensions(bool validation) {
    constexpr const char* call = "vkEnumerateInstanceExtensionProperties";
    const auto query = find<PFN_vkEnumerateInstanceExtensionProperties>(call);
    auto available = enumerate<VkExtensionProperties>(call, query, nullptr);
    CLIPWISE_CHECK(available);
    if (validation) {
        const auto of_layer = enumerate<VkExtensionProperties>(call, query, validation_layer);
        const char* asks_for_checks = of_layer ? checks_.choose_extension(*of_layer) : nullptr;
        if (asks_for_checks == nullptr) {
            return fail(ErrorCode::backend_unavailable,
                        std::string("validation needs ") + validation_layer +
                            ", which is not installed (on Debian it is in vulkan-validationlayers)");
        }
        available->insert(available->end(), of_layer->begin(), of_layer->end());
        extensions_.push_back(asks_for_checks);
    }
    const auto enable = [&](const char* extension) {
        const bool found = has_extension(*available, extension);
        if (found) {
            extensions_.push_back(extension);
        }
        return found;
    };
    enable(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    if (!enable(VK_EXT_DEBUG_UTILS_EXTENSION_NAME) && validation) {
        return fail(ErrorCode::backend_unavailable, "validation needs VK_EXT_debug_utils, which is missing");
    }
    if (display.system != WindowSystem::none) {
        if (!enable(VK_KHR_SURFACE_EXTENSION_NAME) ||
            std::ranges::count_if(surface_extensions(display.system), enable) == 0) {
            return fail(ErrorCode::backend_unavailable, "no Vulkan driver can present to this window system");
        }
    }
    return {};
}

void Instance::load_functions() {
#define CLIPWISE_VK_LOAD(name) vk.name = find<PFN_##name>(#name);
    CLIPWISE_VK_INSTANCE_FUNCTIONS(CLIPWISE_VK_LOAD)
    if (enabled(VK_EXT_DEBUG_UTILS_EXTENSION_NAME)) {
        CLIPWISE_VK_DEBUG_FUNCTIONS(CLIPWISE_VK_LOAD)
    }
    if (enabled(VK_KHR_SURFACE_EXTENSION_NAME)) {
        CLIPWISE_VK_SURFACE_FUNCTIONS(CLIPWISE_VK_LOAD)
    }
#undef CLIPWISE_VK_LOAD
}

Result<void> Instance::start(const DeviceInfo& info) {
    display = info.display;
    on_message_ = info.on_message;
    CLIPWISE_CHECK(open_loader());
    CLIPWISE_CHECK(choose_extensions(info.validation));

    // Chained here, the messenger also hears what the layer says as the instance is made and destroyed.
    const VkDebugUtilsMessengerCreateInfoEXT messenger = messenger_info(on_message_);
    const VkApplicationInfo application{
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "Clipwise", .apiVersion = lowest_version};
    VkInstanceCreateInfo create{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                .pApplicationInfo = &application,
                                .enabledExtensionCount = count_of(extensions_),
                                .ppEnabledExtensionNames = extensions_.data()};
    if (enabled(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        create.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    }
    if (info.validation) {
        create.pNext = checks_.chain(&messenger);
        create.enabledLayerCount = 1;
        create.ppEnabledLayerNames = &validation_layer;
    }
    VkInstance made = VK_NULL_HANDLE;
    CLIPWISE_CHECK(check(find<PFN_vkCreateInstance>("vkCreateInstance")(&create, nullptr, &made), "vkCreateInstance"));
    handle = made;
    load_functions();

    if (info.validation) {
        VkDebugUtilsMessengerEXT listening = VK_NULL_HANDLE;
        CLIPWISE_CHECK(check(vk.vkCreateDebugUtilsMessengerEXT(handle, &messenger, nullptr, &listening),
                             "vkCreateDebugUtilsMessengerEXT"));
        messenger_ = listening;
    }
    return {};
}

} // namespace clipwise::backend::vulkan
