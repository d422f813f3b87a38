#include "backends/vulkan/driver.hpp"

namespace clipwise::backend::vulkan {
namespace {

constexpr std::uint64_t max_pending_bytes = std::uint64_t{32} << 20;
constexpr std::uint32_t max_pending_calls = 1024;
constexpr Serial chunk_lifetime = 256;

} // namespace

Result<void> Driver::submit(Semaphores semaphores) {
    pending_bytes_ = 0;
    pending_calls_ = 0;
    if (const auto flushed = uploads.flush(); !flushed) {
        return fail(queue.lose(flushed.error()));
    }
    CLIPWISE_CHECK(queue.submit(semaphores));
    uploads.trim(chunk_lifetime);
    downloads.trim(chunk_lifetime);
    return {};
}

Result<void> Driver::finish() {
    CLIPWISE_CHECK(submit());
    return queue.wait(queue.submitted());
}

Result<void> Driver::pace(std::uint64_t bytes) {
    pending_bytes_ += bytes;
    if ((++pending_calls_ < max_pending_calls && pending_bytes_ < max_pending_bytes) || !may_submit) {
        return {};
    }
    CLIPWISE_CHECK(submit());
    const Serial earlier = std::exchange(last_paced_, queue.submitted());
    if (guest_debt != nullptr) {
        *guest_debt = earlier;
        return {};
    }
    return queue.wait(earlier);
}

Result<void> Driver::reclaim() {
    CLIPWISE_CHECK(finish());
    uploads.trim(0);
    downloads.trim(0);
    allocator.trim();
    return {};
}

} // namespace clipwise::backend::vulkan
