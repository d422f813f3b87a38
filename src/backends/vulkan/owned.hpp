// Owners of Vulkan objects and memory. What they drop is destroyed once the GPU has finished with it.
#pragma once

#include "backends/vulkan/debug.hpp"
#include "backends/vulkan/queue.hpp"

#include <bit>
#include <utility>

namespace clipwise::backend::vulkan {

template <class Kind>
class Owned {
public:
    using Handle = typename Kind::Handle;

    Owned() = default;
    Owned(Queue& queue, Handle handle) : queue_(&queue), handle_(handle) {}
    Owned(Owned&& other) noexcept : queue_(other.queue_), handle_(std::exchange(other.handle_, Handle{})) {}
    Owned& operator=(Owned other) noexcept {
        std::swap(queue_, other.queue_);
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Owned() {
        if (*this) {
            queue_->retire(destroy, std::bit_cast<std::uint64_t>(handle_));
        }
    }

    template <class Info>
    [[nodiscard]] Result<void> create(Queue& queue, const Info& info) {
        Handle made{};
        CLIPWISE_CHECK(
            check((queue.context.vk.*Kind::create)(queue.context.device, &info, nullptr, &made), Kind::call));
        *this = Owned(queue, made);
        return {};
    }
    void set_name(VkObjectType type, const std::string& name) const {
        vulkan::set_name(queue_->context, type, std::bit_cast<std::uint64_t>(handle_), name);
    }

    [[nodiscard]] Handle get() const { return handle_; }
    explicit operator bool() const { return handle_ != Handle{}; }

private:
    static void destroy(const Context& context, std::uint64_t handle) {
        (context.vk.*Kind::destroy)(context.device, std::bit_cast<Handle>(handle), nullptr);
    }

    Queue* queue_ = nullptr;
    Handle handle_{};
};

#define CLIPWISE_VK_OWNED(Name)                                                                                        \
    struct Name##Kind {                                                                                                \
        using Handle = Vk##Name;                                                                                       \
        static constexpr auto create = &VolkDeviceTable::vkCreate##Name;                                               \
        static constexpr auto destroy = &VolkDeviceTable::vkDestroy##Name;                                             \
        static constexpr const char* call = "vkCreate" #Name;                                                          \
    };                                                                                                                 \
    using Owned##Name = Owned<Name##Kind>
CLIPWISE_VK_OWNED(Buffer);
CLIPWISE_VK_OWNED(BufferView);
CLIPWISE_VK_OWNED(Image);
CLIPWISE_VK_OWNED(ImageView);
CLIPWISE_VK_OWNED(Sampler);
CLIPWISE_VK_OWNED(ShaderModule);
CLIPWISE_VK_OWNED(DescriptorSetLayout);
CLIPWISE_VK_OWNED(DescriptorPool);
CLIPWISE_VK_OWNED(PipelineLayout);
CLIPWISE_VK_OWNED(RenderPass);
CLIPWISE_VK_OWNED(Framebuffer);
CLIPWISE_VK_OWNED(QueryPool);
CLIPWISE_VK_OWNED(Semaphore);
#undef CLIPWISE_VK_OWNED

struct PipelineHandleKind {
    using Handle = VkPipeline;
    static constexpr auto destroy = &VolkDeviceTable::vkDestroyPipeline;
};
using OwnedPipeline = Owned<PipelineHandleKind>;

/// Declare it before the object that is bound to it, which must go first.
class OwnedMemory {
public:
    OwnedMemory() = default;
    OwnedMemory(const OwnedMemory&) = delete;
    OwnedMemory& operator=(const OwnedMemory&) = delete;
    ~OwnedMemory() {
        if (queue_ != nullptr) {
            queue_->retire(allocation_);
        }
    }

    [[nodiscard]] Result<void> adopt(Queue& queue, Result<Allocation> placed) {
        CLIPWISE_CHECK(placed);
        queue_ = &queue;
        allocation_ = *placed;
        return {};
    }
    [[nodiscard]] const Allocation& get() const { return allocation_; }

private:
    Queue* queue_ = nullptr;
    Allocation allocation_;
};

/// A buffer with its memory.
struct PlacedBuffer {
    OwnedMemory memory;
    OwnedBuffer buffer;

    [[nodiscard]] Result<void> create(Queue& queue, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use) {
        // Padding can take a size that is within Limits::max_buffer_size past it.
        if (size > queue.context.adapter.max_buffer_size) {
            return fail(ErrorCode::out_of_memory,
                        "it needs " + std::to_string(size) + " bytes, more than the device allows in one buffer");
        }
        const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
        CLIPWISE_CHECK(buffer.create(queue, info));
        return memory.adopt(queue, queue.allocator.place_buffer(buffer.get(), use));
    }
};

} // namespace clipwise::backend::vulkan
