#include "backends/vulkan/device.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/capabilities.hpp"
#include "backends/vulkan/executor.hpp"
#include "backends/vulkan/pipeline.hpp"
#include "backends/vulkan/queries.hpp"
#include "backends/vulkan/readback.hpp"
#include "backends/vulkan/surface.hpp"
#include "backends/vulkan/table.hpp"
#include "backends/vulkan/timer.hpp"

namespace clipwise::backend::vulkan {
namespace {

template <class Value>
Result<Value> paced(Driver& driver, std::uint64_t bytes, Result<Value> result) {
    if (result) {
        CLIPWISE_CHECK(driver.pace(bytes));
    }
    return result;
}

// Memory that seems full may be held by dropped objects that the GPU has not passed yet, or by idle staging.
template <class Attempt>
auto with_memory(Driver& driver, Attempt attempt) -> decltype(attempt()) {
    if (auto result = attempt(); result || result.error().code != ErrorCode::out_of_memory || !driver.may_submit) {
        return result;
    }
    CLIPWISE_CHECK(driver.reclaim());
    return attempt();
}

} // namespace

Properties Device::properties() const {
    return query_properties(driver.context);
}

FormatSupport Device::format_support(Format format) const {
    return query_format(driver.context, format);
}

Result<std::unique_ptr<backend::Buffer>> Device::create_buffer(BufferInfo info, std::span<const std::byte> data) {
    return paced(driver, info.size, with_memory(driver, [&] { return Buffer::create(driver, info, data); }));
}

Result<std::unique_ptr<backend::Texture>> Device::create_texture(TextureInfo info, std::span<const std::byte> data) {
    return paced(driver, packed_size(info.format, whole_level(info, 0)) * info.samples,
                 with_memory(driver, [&] { return Texture::create(driver, info, data); }));
}

Result<std::unique_ptr<backend::Sampler>> Device::create_sampler(SamplerInfo info) {
    if (driver.samplers.crowded() && driver.may_submit) {
        CLIPWISE_CHECK(driver.finish());
        driver.samplers.forget_released();
    }
    return paced(driver, 0, Sampler::create(driver.samplers, std::move(info)));
}

Result<std::unique_ptr<backend::Pipeline>> Device::create_pipeline(PipelineInfo info) {
    return paced(driver, 0, Pipeline::create(driver, std::move(info)));
}

Result<std::unique_ptr<backend::ComputePipeline>> Device::create_compute_pipeline(ComputePipelineInfo info) {
    return paced(driver, 0, ComputePipeline::create(driver, std::move(info)));
}

Result<std::unique_ptr<backend::Table>> Device::create_table(TableInfo info) {
    return paced(driver, 0, with_memory(driver, [&] { return Table::create(driver, info); }));
}

Result<std::unique_ptr<backend::Timer>> Device::create_timer() {
    return paced(driver, 0, Timer::create(driver.queue));
}

Result<std::unique_ptr<backend::QueryPool>> Device::create_query_pool(std::uint32_t count) {
    return QueryPool::create(driver.queue, count);
}

Result<std::unique_ptr<backend::Surface>> Device::create_surface(NativeWindow window, Format format) {
    return open_surface(driver, window, format);
}

Result<Statistics> Device::submit(const CommandStream& stream, DrawMerger& merger) {
    return execute(driver, stream, merger);
}

Result<void> Device::wait() {
    CLIPWISE_CHECK(driver.finish());
    // The application may have submitted work of its own.
    return driver.queue_is_shared ? check(driver.context.vk.vkQueueWaitIdle(driver.context.queue), "vkQueueWaitIdle")
                                  : Result<void>{};
}

Result<void> Device::write(backend::Buffer& buffer, std::uint64_t offset, std::span<const std::byte> data) {
    return paced(driver, data.size(), with_memory(driver, [&] { return upload(driver, own(buffer), offset, data); }));
}

Result<void> Device::write(backend::Texture& texture, const Region& region, std::span<const std::byte> data) {
    return paced(driver, data.size(), with_memory(driver, [&] { return upload(driver, own(texture), region, data); }));
}

Result<void> Device::read(backend::Buffer& buffer, std::uint64_t offset, std::span<std::byte> out) {
    return with_memory(driver, [&] { return read_now(driver, {own(buffer), offset, out.size()}, out); });
}

Result<void> Device::read(backend::Texture& texture, const Region& region, std::span<std::byte> out) {
    return with_memory(driver, [&] { return read_now(driver, {own(texture), region}, out); });
}

Result<std::unique_ptr<backend::Readback>> Device::start_read(backend::Buffer& buffer, std::uint64_t offset,
                                                              std::uint64_t size) {
    return with_memory(driver, [&] { return read_later(driver, {own(buffer), offset, size}); });
}

Result<std::unique_ptr<backend::Readback>> Device::start_read(backend::Texture& texture, const Region& region) {
    return with_memory(driver, [&] { return read_later(driver, {own(texture), region}); });
}

} // namespace clipwise::backend::vulkan
