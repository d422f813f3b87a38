// The occlusion queries of one list.
#pragma once

#include "backends/vulkan/owned.hpp"

namespace clipwise::backend::vulkan {

class QueryPool final : public backend::QueryPool {
public:
    QueryPool(Queue& queue, std::uint32_t count) : queue_(queue), count_(count) {}

    [[nodiscard]] static Result<std::unique_ptr<QueryPool>> create(Queue& queue, std::uint32_t count);

    /// These record into the open batch: the first outside any pass, and the others inside `pass`.
    void reset();
    void begin(const command::BeginRenderPass& pass, const command::BeginQuery& query) const;
    void end(const command::BeginRenderPass& pass, const command::EndQuery& query) const;

    [[nodiscard]] bool ready() override { return !queue_.poll() || queue_.completed() >= batch_; }
    [[nodiscard]] Result<void> read(std::span<std::uint64_t> counts) override;

private:
    Queue& queue_;
    std::uint32_t count_;
    OwnedQueryPool handle_;
    Serial batch_ = 0;
};

inline QueryPool& own(backend::QueryPool& pool) {
    return static_cast<QueryPool&>(pool);
}

} // namespace clipwise::backend::vulkan
