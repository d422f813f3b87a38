// One context with all that the backend keeps for it, which the objects of a device share.
#pragma once

#include "backends/vulkan/barriers.hpp"
#include "backends/vulkan/bindings.hpp"
#include "backends/vulkan/layouts.hpp"
#include "backends/vulkan/sampler.hpp"
#include "backends/vulkan/stream.hpp"
#include "backends/vulkan/targets.hpp"

namespace clipwise::backend::vulkan {

/// Each member uses only those above it, and so is destroyed before them. Only the context, the layouts, the
/// pipelines' passes and the disk may be used out of turn.
class Driver {
public:
    /// Submits the open batch, if there is one.
    [[nodiscard]] Result<void> submit(Semaphores semaphores = {});
    /// Submits, and waits for the GPU.
    [[nodiscard]] Result<void> finish();
    /// Follows work that was recorded outside a list and that holds `bytes` of memory. Such work waits for the next
    /// list, unless so much has piled up that staging memory and dropped objects would grow without bound.
    [[nodiscard]] Result<void> pace(std::uint64_t bytes);
    /// Waits for the GPU, and frees all memory that no living object needs.
    [[nodiscard]] Result<void> reclaim();

    Context context;
    Allocator allocator{context};
    Queue queue{context, allocator};
    Barriers barriers{queue};
    Stream uploads{queue, MemoryUse::upload};
    Stream downloads{queue, MemoryUse::readback};
    Layouts layouts{queue};
    DescriptorCache descriptors{queue};
    RenderPasses render_passes{queue};
    std::mutex pipeline_passes_mutex;
    RenderPasses pipeline_passes{queue}; // Apart from those above, so that a list takes no lock.
    SamplerCache samplers{queue};
    bool queue_is_shared = false;      // The application has its handle.
    Serial* guest_debt = nullptr;      // Another thread waits for this batch later, without holding its turn.
    bool may_submit = true;            // Not on another thread, if the queue is shared.
    std::shared_ptr<cache::Disk> disk; // Null without a cache.

private:
    std::uint64_t pending_bytes_ = 0;
    std::uint32_t pending_calls_ = 0;
    Serial last_paced_ = 0;
};

} // namespace clipwise::backend::vulkan
