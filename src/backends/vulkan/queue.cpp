#include "backends/vulkan/queue.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {

Queue::~Queue() {
    if (context.device == VK_NULL_HANDLE) {
        return;
    }
    // This returns on a lost device too, whose objects may then be destroyed. An adopted one may have other queues.
    static_cast<void>(context.instance.adopted ? context.vk.vkQueueWaitIdle(context.queue)
                                               : context.vk.vkDeviceWaitIdle(context.device));
    for (const Batch& batch : batches_) {
        dismantle(batch);
    }
    for (const Retired& object : retired_) {
        free(object);
    }
}

Result<void> Queue::create(Batch& batch) const {
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                            VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, context.adapter.queue_family};
    VkCommandPool pool = VK_NULL_HANDLE;
    CLIPWISE_CHECK(
        check(context.vk.vkCreateCommandPool(context.device, &pool_info, nullptr, &pool), "vkCreateCommandPool"));
    batch.pool = pool;
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                          VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    CLIPWISE_CHECK(
        check(context.vk.vkAllocateCommandBuffers(context.device, &one, &batch.commands), "vkAllocateCommandBuffers"));
    const VkFenceCreateInfo fence_info{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkFence fence = VK_NULL_HANDLE;
    CLIPWISE_CHECK(check(context.vk.vkCreateFence(context.device, &fence_info, nullptr, &fence), "vkCreateFence"));
    batch.fence = fence;
    return {};
}

void Queue::dismantle(const Batch& batch) const {
    context.vk.vkDestroyFence(context.device, batch.fence, nullptr);
    context.vk.vkDestroyCommandPool(context.device, batch.pool, nullptr);
}

Result<void> Queue::add_batch() {
    batches_.reserve(max_batches);
    Batch batch;
    auto created = create(batch);
    if (created) {
        batches_.insert(batches_.begin(), batch);
    } else {
        dismantle(batch);
    }
    return created;
}

Result<void> Queue::open() {
    if (is_open()) {
        return {};
    }
    CLIPWISE_CHECK(poll());
    if (batches_.size() < min_batches || (batches_.front().serial > completed_ && batches_.size() < max_batches)) {
        CLIPWISE_CHECK(add_batch());
    }
    const Batch& oldest = batches_.front();
    CLIPWISE_CHECK(wait(oldest.serial));
    CLIPWISE_CHECK(check(context.vk.vkResetFences(context.device, 1, &oldest.fence), "vkResetFences"));
    CLIPWISE_CHECK(check(context.vk.vkResetCommandPool(context.device, oldest.pool, 0), "vkResetCommandPool"));
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                         VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    CLIPWISE_CHECK(check(context.vk.vkBeginCommandBuffer(oldest.commands, &begin), "vkBeginCommandBuffer"));
    std::ranges::rotate(batches_, batches_.begin() + 1);
    open_ = &batches_.back();
    open_->serial = current();
    return {};
}

Result<void> Queue::submit(Semaphores semaphores) {
    if (lost_) {
        return fail(*lost_);
    }
    if (!is_open()) {
        return {};
    }
    constexpr VkPipelineStageFlags waiting_stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
    const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .waitSemaphoreCount = semaphores.wait != VK_NULL_HANDLE ? 1U : 0U,
                            .pWaitSemaphores = &semaphores.wait,
                            .pWaitDstStageMask = &waiting_stage,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &open_->commands,
                            .signalSemaphoreCount = semaphores.signal != VK_NULL_HANDLE ? 1U : 0U,
                            .pSignalSemaphores = &semaphores.signal};
    auto sent = check(context.vk.vkEndCommandBuffer(open_->commands), "vkEndCommandBuffer");
    if (sent) {
        sent = check(context.vk.vkQueueSubmit(context.queue, 1, &info, open_->fence), "vkQueueSubmit");
    }
    if (!sent) {
        return fail(lose(sent.error()));
    }
    open_ = nullptr;
    ++submitted_;
    return {};
}

Result<void> Queue::poll() {
    return advance(submitted_, 0);
}

Result<void> Queue::wait(Serial serial) {
    return advance(serial, UINT64_MAX);
}

Result<void> Queue::advance(Serial serial, std::uint64_t timeout) {
    if (lost_) {
        return fail(*lost_);
    }
    for (const Batch& batch : batches_) {
        if (batch.serial <= completed_ || batch.serial > serial) {
            continue;
        }
        const VkResult result = context.vk.vkWaitForFences(context.device, 1, &batch.fence, VK_TRUE, timeout);
        if (result == VK_TIMEOUT && timeout == 0) {
            break;
        }
        if (result != VK_SUCCESS) {
            return fail(lose(error_from(result, "vkWaitForFences")));
        }
        completed_ = batch.serial;
    }
    const auto in_use = std::ranges::upper_bound(retired_, completed_, {}, &Retired::serial);
    std::for_each(retired_.begin(), in_use, [this](const Retired& object) { free(object); });
    retired_.erase(retired_.begin(), in_use);
    return {};
}

Error Queue::lose(const Error& cause) {
    if (!lost_) {
        lost_ = Error{ErrorCode::device_lost, cause.message};
    }
    open_ = nullptr;
    return *lost_;
}

void Queue::retire(Destroy destroy, std::uint64_t handle) {
    if (turns.mine()) {
        defer({.destroy = destroy, .handle = handle});
    } else {
        destroy(context, handle);
    }
}

void Queue::retire(const Allocation& allocation) {
    defer({.allocation = allocation});
}

void Queue::defer(Retired object) {
    object.serial = is_open() || lost_ ? current() : submitted_;
    if (object.serial <= completed_) {
        free(object);
    } else {
        retired_.push_back(object);
    }
}

void Queue::free(const Retired& object) {
    if (object.destroy != nullptr) {
        object.destroy(context, object.handle);
    } else {
        allocator.release(object.allocation);
    }
}

} // namespace clipwise::backend::vulkan
