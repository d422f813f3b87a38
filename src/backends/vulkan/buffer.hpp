// Buffers in device-local memory.
#pragma once

#include "backends/vulkan/barriers.hpp"
#include "backends/vulkan/owned.hpp"

namespace clipwise::backend::vulkan {

class Driver;

class Buffer final : public backend::Buffer {
public:
    using Described::Described;

    [[nodiscard]] static Result<std::unique_ptr<Buffer>> create(Driver& driver, const BufferInfo& info,
                                                                std::span<const std::byte> data);

    [[nodiscard]] VkBuffer handle() const { return storage_.buffer.get(); }

    History history;

private:
    PlacedBuffer storage_;
};

inline Buffer& own(backend::Buffer& buffer) {
    return static_cast<Buffer&>(buffer);
}

} // namespace clipwise::backend::vulkan
