// Buffers in device-local memory.
#pragma once

#include "backends/vulkan/barriers.hpp"
#include "backends/vulkan/owned.hpp"

#include <map>

namespace clipwise::backend::vulkan {

class Driver;

struct TexelView {
    OwnedBufferView handle;
    std::uint64_t number = 0; // No other view of its buffer has had it.
};

class Buffer final : public backend::Buffer {
public:
    using Described::Described;

    [[nodiscard]] static Result<std::unique_ptr<Buffer>> create(Driver& driver, const BufferInfo& info,
                                                                std::span<const std::byte> data);

    [[nodiscard]] VkBuffer handle() const { return storage_.buffer.get(); }
    /// It is made when it is first needed. Its handle lasts for the open batch at least.
    [[nodiscard]] Result<const TexelView*> texel_view(Queue& queue, const TexelRange& range);

    History history;

private:
    PlacedBuffer storage_;
    std::map<TexelRange, TexelView> texel_views_;
    std::uint64_t views_made_ = 0;
};

inline Buffer& own(backend::Buffer& buffer) {
    return static_cast<Buffer&>(buffer);
}

} // namespace clipwise::backend::vulkan
