#include "backends/vulkan/index_copies.hpp"

#include "backends/replay.hpp"
#include "backends/vulkan/driver.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

// An executor that only reports each indexed indirect draw whose indices do not start their VkBuffer.
template <class Report>
struct IndexSurvey : IdleExecutor {
    Report report;
    const command::BeginRenderPass* pass = nullptr;
    const command::SetIndices* indices = nullptr;

    using IdleExecutor::run;
    void run(const command::BeginRenderPass& begin) { pass = &begin; }
    void run(const command::SetIndices& set) { indices = &set; }
    void run(const command::DrawIndirect& draws) {
        if (draws.indexed && (indices->buffer == nullptr || indices->offset != 0)) {
            report(pass, *indices);
        }
    }
};

} // namespace

IndexCopies::IndexCopies(Driver& driver, const CommandStream& stream, DrawMerger& merger) : driver_(driver) {
    if (driver.context.adapter.indirect_ignores_index_offset &&
        std::ranges::find(stream.uses, Access::indirect, &Use::access) != stream.uses.end()) {
        const auto note = [this](const command::BeginRenderPass* pass, const command::SetIndices& indices) {
            needed_.emplace(pass, Source{indices.buffer, indices.offset});
        };
        IndexSurvey<decltype(note)> survey{{}, note};
        static_cast<void>(replay(stream, survey, merger));
    }
}

Result<void> IndexCopies::prepare(const command::BeginRenderPass& pass, const StreamSpace& data) {
    copies_.clear();
    for (auto [need, end] = needed_.equal_range(&pass); need != end; ++need) {
        if (copies_.contains(need->second)) {
            continue;
        }
        const auto [buffer, offset] = need->second;
        const VkDeviceSize size = (buffer != nullptr ? buffer->info.size : data.bytes.size()) - offset;
        auto copy = Buffer::create(driver_, {.size = size, .usage = BufferUsage::index}, {});
        CLIPWISE_CHECK(copy);
        copy_bytes(driver_, buffer != nullptr ? bytes_at(own(*buffer), offset) : bytes_at(data, offset),
                   bytes_at(**copy, 0), size);
        driver_.barriers.use(std::array{Use{copy->get(), nullptr, Access::index}}, 0);
        driver_.barriers.record();
        copies_.emplace(need->second, std::move(*copy));
    }
    return {};
}

VkBuffer IndexCopies::find(const command::SetIndices& indices) const {
    const auto found = copies_.find({indices.buffer, indices.offset});
    return found != copies_.end() ? found->second->handle() : VK_NULL_HANDLE;
}

} // namespace clipwise::backend::vulkan
