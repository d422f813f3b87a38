#include "backends/vulkan/timer.hpp"

namespace clipwise::backend::vulkan {

Result<std::unique_ptr<Timer>> Timer::create(Queue& queue) {
    auto timer = std::make_unique<Timer>(queue);
    const VkQueryPoolCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = VK_QUERY_TYPE_TIMESTAMP, .queryCount = 2};
    CLIPWISE_CHECK(timer->timestamps_.create(queue, info));
    return timer;
}

void Timer::start() {
    queue_.context.vk.vkCmdResetQueryPool(queue_.commands(), timestamps_.get(), 0, 2);
    // At the bottom of the pipe, so that earlier work which is still running is not counted.
    queue_.context.vk.vkCmdWriteTimestamp(queue_.commands(), VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timestamps_.get(),
                                          0);
}

void Timer::stop() {
    queue_.context.vk.vkCmdWriteTimestamp(queue_.commands(), VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timestamps_.get(),
                                          1);
    last_run_ = queue_.current();
}

Result<double> Timer::seconds() {
    if (last_run_ == 0) {
        return fail(ErrorCode::invalid_state, "no list that ran it has reached the GPU");
    }
    CLIPWISE_CHECK(queue_.wait(last_run_));
    const Context& context = queue_.context;
    std::array<std::uint64_t, 2> ticks{};
    CLIPWISE_CHECK(
        check(context.vk.vkGetQueryPoolResults(context.device, timestamps_.get(), 0, 2, sizeof(ticks), ticks.data(),
                                               sizeof(ticks[0]), VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
              "vkGetQueryPoolResults"));
    // The counter may be narrower than 64 bits, and may have wrapped.
    const std::uint64_t elapsed = (ticks[1] - ticks[0]) & (UINT64_MAX >> (64 - context.adapter.timestamp_bits));
    return static_cast<double>(elapsed) * static_cast<double>(context.adapter.limits.timestampPeriod) * 1e-9;
}

} // namespace clipwise::backend::vulkan
