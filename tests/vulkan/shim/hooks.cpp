// Counts calls and objects, and makes calls fail.
#include "hooks.hpp"

#include <cstring>
#include <tuple>

namespace shim {

State& state() {
    static State current;
    return current;
}

namespace {

VkResult injected(const char* call, bool needs_memory) {
    State& now = state();
    ++now.calls[call];
    if (const auto once = now.once.extract(call)) {
        return once.mapped();
    }
    if (const auto always = now.always.find(call); always != now.always.end()) {
        return always->second;
    }
    if (needs_memory && now.calls_until_failure == 0) {
        if (now.first_failure.empty()) {
            now.first_failure = call;
        }
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    now.calls_until_failure -= needs_memory && now.calls_until_failure > 0 ? 1 : 0;
    return VK_SUCCESS;
}

enum class Role { creates, destroys, needs_memory, other };

// One for each line that uses it. `label` is the call's name, or for a destruction that of the creation.
template <int Line, Role Does, class Function>
struct Hook;

template <int Line, Role Does, class Returned, class... Arguments>
struct Hook<Line, Does, Returned (*)(Arguments...)> {
    static inline Returned (*next)(Arguments...) = nullptr;
    static inline const char* label = nullptr;

    static PFN_vkVoidFunction over(PFN_vkVoidFunction real, const char* name) {
        next = reinterpret_cast<decltype(next)>(real);
        label = name;
        return reinterpret_cast<PFN_vkVoidFunction>(&call);
    }

    static Returned call(Arguments... arguments) {
        if constexpr (Does == Role::destroys) {
            state().live[label] -= std::get<sizeof...(Arguments) - 2>(std::tie(arguments...)) != VK_NULL_HANDLE;
            next(arguments...);
        } else {
            VkResult result = injected(label, Does != Role::other);
            if (result == VK_SUCCESS) {
                result = next(arguments...);
            }
            if (Does == Role::creates && result == VK_SUCCESS) {
                ++state().live[label];
            }
            return result;
        }
    }
};

VkResult wait_for_fences(VkDevice device, std::uint32_t count, const VkFence* fences, VkBool32 all,
                         std::uint64_t timeout) {
    return state().busy && timeout == 0 ? VK_TIMEOUT : REAL(vkWaitForFences)(device, count, fences, all, timeout);
}

template <class... Arguments>
void pipeline_barrier(Arguments... arguments) {
    if (!state().drops_barriers) {
        REAL(vkCmdPipelineBarrier)(arguments...);
    }
}

PFN_vkVoidFunction play_queue(std::string_view name) {
    PLAY(vkCmdPipelineBarrier, pipeline_barrier)
    PLAY(vkWaitForFences, wait_for_fences)
    return nullptr;
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name);

PFN_vkVoidFunction hooked(std::string_view name, PFN_vkVoidFunction real) {
    if (real == nullptr) {
        return nullptr;
    }
    // What the loader exports serves every device, and so one hook can.
    if (void* for_all = exported(std::string(name).c_str())) {
        real = reinterpret_cast<PFN_vkVoidFunction>(for_all);
    }
    PLAY(vkGetDeviceProcAddr, device_function)
    for (const auto play : {play_adapter, play_memory, play_queue}) {
        if (const PFN_vkVoidFunction played = play(name)) {
            real = played;
        }
    }
    real = play_presenting(name, real);
#define HOOK(function, role, label)                                                                                    \
    if (name == #function) {                                                                                           \
        return Hook<__LINE__, Role::role, PFN_##function>::over(real, #label);                                         \
    }
#define PAIR(create, destroy) HOOK(create, creates, create) HOOK(destroy, destroys, create)
#define OBJECT(Name) PAIR(vkCreate##Name, vkDestroy##Name)
#define NEEDS_MEMORY(function) HOOK(function, needs_memory, function)
    OBJECT(Instance)
    OBJECT(DebugUtilsMessengerEXT)
    OBJECT(Device)
    OBJECT(CommandPool)
    OBJECT(Fence)
    OBJECT(Semaphore)
    OBJECT(Buffer)
    OBJECT(Image)
    OBJECT(ImageView)
    OBJECT(Sampler)
    OBJECT(ShaderModule)
    OBJECT(DescriptorSetLayout)
    OBJECT(DescriptorPool)
    OBJECT(PipelineLayout)
    OBJECT(RenderPass)
    OBJECT(Framebuffer)
    OBJECT(QueryPool)
    OBJECT(SwapchainKHR)
    PAIR(vkAllocateMemory, vkFreeMemory)
    HOOK(vkCreateGraphicsPipelines, creates, vkCreatePipelines)
    HOOK(vkCreateComputePipelines, creates, vkCreatePipelines)
    HOOK(vkDestroyPipeline, destroys, vkCreatePipelines)
    HOOK(vkDestroySurfaceKHR, destroys, vkCreateSurface)
    if (name == "vkCreateXcbSurfaceKHR" || name == "vkCreateXlibSurfaceKHR" || name == "vkCreateWin32SurfaceKHR") {
        using Create = VkResult (*)(VkInstance, const void*, const VkAllocationCallbacks*, VkSurfaceKHR*);
        return Hook<__LINE__, Role::creates, Create>::over(real, "vkCreateSurface");
    }
    NEEDS_MEMORY(vkAllocateCommandBuffers)
    NEEDS_MEMORY(vkAllocateDescriptorSets)
    NEEDS_MEMORY(vkMapMemory)
    NEEDS_MEMORY(vkBindBufferMemory)
    NEEDS_MEMORY(vkBindImageMemory)
    NEEDS_MEMORY(vkBeginCommandBuffer)
    NEEDS_MEMORY(vkEndCommandBuffer)
    NEEDS_MEMORY(vkQueueSubmit)
    NEEDS_MEMORY(vkGetSwapchainImagesKHR)
    HOOK(vkWaitForFences, other, vkWaitForFences)
    HOOK(vkAcquireNextImageKHR, other, vkAcquireNextImageKHR)
    HOOK(vkQueuePresentKHR, other, vkQueuePresentKHR)
    return real;
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
    return hooked(name, REAL(vkGetDeviceProcAddr)(device, name));
}

} // namespace

PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
    return hooked(name, REAL(vkGetInstanceProcAddr)(instance, name));
}

} // namespace shim
