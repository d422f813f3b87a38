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
    if (handle != VK_NULL_HANDLE && !adopted) {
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

Result<void> Instance::adopt(const native::VulkanDevice& handles, std::span<const char* const> extensions,
                             NativeDisplay presents_to) {
    if (handles.instance == VK_NULL_HANDLE || handles.physical_device == VK_NULL_HANDLE) {
        return fail(ErrorCode::invalid_argument, "the instance or the physical device is null");
    }
    vk.vkGetInstanceProcAddr = handles.get_instance_proc_addr;
    if (vk.vkGetInstanceProcAddr == nullptr) {
        CLIPWISE_CHECK(open_loader());
    }
    adopted = true;
    handle = handles.instance;
    display = presents_to;
    adopted_names_.assign(extensions.begin(), extensions.end());
    for (const std::string& name : adopted_names_) {
        extensions_.push_back(name.c_str());
    }
    load_functions();
    if (vk.vkGetPhysicalDeviceFeatures2 == nullptr) {
        return fail(ErrorCode::backend_unavailable, "the instance does not have Vulkan 1.1");
    }
    const auto is_enabled = [this](const char* extension) { return enabled(extension); };
    if (display.system != WindowSystem::none &&
        (vk.vkDestroySurfaceKHR == nullptr || std::ranges::none_of(surface_extensions(display.system), is_enabled))) {
        return fail(ErrorCode::invalid_argument,
                    "a display needs VK_KHR_surface and its window system's extension among the instance's");
    }
    return {};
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
