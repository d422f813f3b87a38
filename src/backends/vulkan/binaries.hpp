// What the driver has compiled, kept on disk between runs.
#pragma once

#include "backends/vulkan/driver.hpp"

#include <string>

namespace clipwise::backend::vulkan {

/// A pipeline cache for the making of one pipeline. With one each, nothing is left to write when the device ends, and
/// processes do not overwrite each other's work. Without a disk, or on any failure, it does nothing.
class StoredBinary {
public:
    /// The driver checks what it takes from a cache, so these only have to choose a likely one.
    StoredBinary(const Driver& driver, const PipelineInfo& info);
    StoredBinary(const Driver& driver, const ComputePipelineInfo& info);
    StoredBinary(const StoredBinary&) = delete;
    StoredBinary& operator=(const StoredBinary&) = delete;
    ~StoredBinary();

    /// May be null.
    [[nodiscard]] VkPipelineCache handle() const { return handle_; }
    /// After the pipeline has been made.
    void save() const;

private:
    void load(const std::string& pipeline);

    const Driver& driver_;
    std::string key_;
    std::size_t loaded_size_ = 0;
    VkPipelineCache handle_ = VK_NULL_HANDLE;
};

} // namespace clipwise::backend::vulkan
