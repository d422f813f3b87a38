#include "backends/vulkan/queries.hpp"

namespace clipwise::backend::vulkan {

Result<std::unique_ptr<QueryPool>> QueryPool::create(Queue& queue, std::uint32_t count) {
    auto pool = std::make_unique<QueryPool>(queue, count);
    const VkQueryPoolCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = VK_QUERY_TYPE_OCCLUSION, .queryCount = count};
    CLIPWISE_CHECK(pool->handle_.create(queue, info));
    return pool;
}

void QueryPool::reset() {
    queue_.context.vk.vkCmdResetQueryPool(queue_.commands(), handle_.get(), 0, count_);
    batch_ = queue_.current();
}

void QueryPool::begin(const command::BeginRenderPass& pass, const command::BeginQuery& query) const {
    queue_.context.vk.vkCmdBeginQuery(queue_.commands(), handle_.get(), pass.driver_query(query.number),
                                      query.exact ? VkQueryControlFlags{VK_QUERY_CONTROL_PRECISE_BIT} : 0);
}

void QueryPool::end(const command::BeginRenderPass& pass, const command::EndQuery& query) const {
    queue_.context.vk.vkCmdEndQuery(queue_.commands(), handle_.get(), pass.driver_query(query.number));
}

Result<void> QueryPool::read(std::span<std::uint64_t> counts) {
    CLIPWISE_CHECK(queue_.wait(batch_));
    const Context& context = queue_.context;
    return check(context.vk.vkGetQueryPoolResults(context.device, handle_.get(), 0, count_, counts.size_bytes(),
                                                  counts.data(), sizeof(counts[0]),
                                                  VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
                 "vkGetQueryPoolResults");
}

} // namespace clipwise::backend::vulkan
