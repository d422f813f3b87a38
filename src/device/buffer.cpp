#include "device/access.hpp"
#include "device/regions.hpp"

namespace clipwise {
namespace detail {
namespace {

Result<backend::BufferInfo> describe_buffer(const DeviceCore& core, const BufferDesc& desc, std::uint64_t id) {
    constexpr BufferUsage any_usage = BufferUsage::vertex | BufferUsage::index | BufferUsage::uniform |
                                      BufferUsage::storage | BufferUsage::indirect | BufferUsage::texel_buffer;
    const std::uint64_t size = desc.size != 0 ? desc.size : desc.data.size();
    if (!has(any_usage, desc.usage)) {
        return refuse(ErrorCode::invalid_argument, "its usage has flags that are not in BufferUsage");
    }
    if (size == 0) {
        return refuse(ErrorCode::invalid_argument, "its size is zero: give a size or data");
    }
    if (size > core.limits().max_buffer_size) {
        return refuse(ErrorCode::limit_exceeded, size, " bytes is past max_buffer_size, ",
                      core.limits().max_buffer_size);
    }
    if (desc.data.size() > size) {
        return refuse(ErrorCode::out_of_range, desc.data.size(), " bytes of data run past its size of ", size);
    }
    return backend::BufferInfo{id, size, desc.usage, std::string(debug_name(desc.name))};
}

} // namespace
} // namespace detail

std::uint64_t Buffer::size() const {
    return *this ? detail::state_of(*this)->size : 0;
}

Result<Buffer> Device::create_buffer(const BufferDesc& desc) {
    using namespace detail;
    return on_any_thread(core_, "Device::create_buffer", [&](DeviceCore& core) {
        const auto build = [&](BufferState& state, std::uint64_t id) -> Result<std::unique_ptr<backend::Buffer>> {
            Result<backend::BufferInfo> info = describe_buffer(core, desc, id);
            CLIPWISE_CHECK(info);
            state.size = info->size;
            state.usage = info->usage;
            return core.maker().create_buffer(std::move(*info), span_of(desc.data));
        };
        return make_resource<BufferState>(core, "buffer", desc.name, build).map(Access::own<Buffer>);
    });
}

Result<void> Device::write(const Buffer& buffer, Bytes data, std::uint64_t offset) {
    using namespace detail;
    return with_device(core_, "Device::write", [&](DeviceCore& core) -> Result<void> {
        const BufferState* const state = state_of(buffer);
        CLIPWISE_CHECK(core.check_own(state, "buffer"));
        CLIPWISE_CHECK(buffer_range(*state, offset, data.size()));
        return labelled(*state, core.backend().write(*state->native, offset, span_of(data)));
    });
}

} // namespace clipwise
