// Everything that comes back from the GPU: buffers, textures and times.
#include "device/access.hpp"
#include "device/regions.hpp"

namespace clipwise {
namespace detail {
namespace {

using ByteVector = std::vector<std::uint8_t>;

Result<std::uint64_t> range_to_read(const DeviceCore& core, const Buffer& buffer, std::uint64_t offset,
                                    std::uint64_t size) {
    CLIPWISE_CHECK(core.check_own(state_of(buffer), "buffer"));
    return buffer_range(*state_of(buffer), offset, size);
}

Result<backend::Region> region_to_read(const DeviceCore& core, const Texture& texture, const TextureRegion& region) {
    CLIPWISE_CHECK(core.check_own(state_of(texture), "texture"));
    return readable_region(*state_of(texture), region);
}

Result<void> check_room(const Resource& source, std::span<std::byte> out, std::uint64_t size) {
    if (out.size() != size) {
        return refuse(ErrorCode::invalid_argument, source.label, ": the read gives ", size,
                      " bytes, but the memory for it has ", out.size());
    }
    return {};
}

template <class Fill>
Result<ByteVector> read_to_vector(const Resource& source, std::uint64_t size, const Fill& fill) {
    ByteVector bytes(backend::host_size(size));
    CLIPWISE_CHECK(labelled(source, fill(std::as_writable_bytes(std::span(bytes)))));
    return bytes;
}

Result<Readback> own_readback(DeviceCore& core, const Resource& source, std::uint64_t size,
                              Result<std::unique_ptr<backend::Readback>> started) {
    if (!started) {
        return about(source.label, started.error());
    }
    auto state = std::make_unique<ReadbackState>(core.shared(), "readback of " + source.label);
    state->size = size;
    return Access::own<Readback>(core.adopt(std::move(state), std::move(*started)));
}

} // namespace
} // namespace detail

Result<std::vector<std::uint8_t>> Device::read(const Buffer& buffer, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    return with_device(core_, "Device::read", [&](DeviceCore& core) -> Result<ByteVector> {
        const Result<std::uint64_t> range = range_to_read(core, buffer, offset, size);
        CLIPWISE_CHECK(range);
        const BufferState& state = *state_of(buffer);
        return read_to_vector(state, *range, [&](auto out) { return core.backend().read(*state.native, offset, out); });
    });
}

Result<std::vector<std::uint8_t>> Device::read(const Texture& texture, const TextureRegion& region) {
    using namespace detail;
    return with_device(core_, "Device::read", [&](DeviceCore& core) -> Result<ByteVector> {
        const Result<backend::Region> resolved = region_to_read(core, texture, region);
        CLIPWISE_CHECK(resolved);
        const TextureState& state = *state_of(texture);
        return read_to_vector(state, backend::read_size(state.info.format, *resolved),
                              [&](auto out) { return core.backend().read(*state.native, *resolved, out); });
    });
}

Result<void> Device::read_into(std::span<std::byte> out, const Buffer& buffer, std::uint64_t offset) {
    using namespace detail;
    return with_device(core_, "Device::read_into", [&](DeviceCore& core) -> Result<void> {
        CLIPWISE_CHECK(range_to_read(core, buffer, offset, out.size()));
        const BufferState& state = *state_of(buffer);
        return labelled(state, core.backend().read(*state.native, offset, out));
    });
}

Result<void> Device::read_into(std::span<std::byte> out, const Texture& texture, const TextureRegion& region) {
    using namespace detail;
    return with_device(core_, "Device::read_into", [&](DeviceCore& core) -> Result<void> {
        const Result<backend::Region> resolved = region_to_read(core, texture, region);
        CLIPWISE_CHECK(resolved);
        const TextureState& state = *state_of(texture);
        CLIPWISE_CHECK(check_room(state, out, backend::read_size(state.info.format, *resolved)));
        return labelled(state, core.backend().read(*state.native, *resolved, out));
    });
}

Result<Readback> Device::read_async(const Buffer& buffer, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    return with_device(core_, "Device::read_async", [&](DeviceCore& core) -> Result<Readback> {
        const Result<std::uint64_t> range = range_to_read(core, buffer, offset, size);
        CLIPWISE_CHECK(range);
        const BufferState& state = *state_of(buffer);
        return own_readback(core, state, *range, core.backend().start_read(*state.native, offset, *range));
    });
}

Result<Readback> Device::read_async(const Texture& texture, const TextureRegion& region) {
    using namespace detail;
    return with_device(core_, "Device::read_async", [&](DeviceCore& core) -> Result<Readback> {
        const Result<backend::Region> resolved = region_to_read(core, texture, region);
        CLIPWISE_CHECK(resolved);
        const TextureState& state = *state_of(texture);
        return own_readback(core, state, backend::read_size(state.info.format, *resolved),
                            core.backend().start_read(*state.native, *resolved));
    });
}

bool Readback::ready() const {
    using namespace detail;
    const ReadbackState* const state = state_of(*this);
    const auto poll = [&](DeviceCore&) -> Result<bool> { return state->native->ready(); };
    // When the poll fails, so does get(), at once.
    return with_device_of(state, "Readback::ready", poll).value_or(true);
}

Result<std::vector<std::uint8_t>> Readback::get() const {
    using namespace detail;
    const ReadbackState* const state = state_of(*this);
    return with_device_of(state, "Readback::get", [&](DeviceCore&) {
        return read_to_vector(*state, state->size, [&](auto out) { return state->native->get(out); });
    });
}

Result<void> Readback::get_into(std::span<std::byte> out) const {
    using namespace detail;
    const ReadbackState* const state = state_of(*this);
    return with_device_of(state, "Readback::get_into", [&](DeviceCore&) -> Result<void> {
        CLIPWISE_CHECK(check_room(*state, out, state->size));
        return labelled(*state, state->native->get(out));
    });
}

Result<Timer> Device::create_timer(std::string_view name) {
    using namespace detail;
    return with_device(core_, "Device::create_timer", [&](DeviceCore& core) {
        const auto build = [&](TimerState&, std::uint64_t) -> Result<std::unique_ptr<backend::Timer>> {
            if (!core.capabilities().timers) {
                return refuse(ErrorCode::unsupported, "it needs the capability timers");
            }
            return core.backend().create_timer();
        };
        return make_resource<TimerState>(core, "timer", name, build).map(Access::own<Timer>);
    });
}

Result<double> Device::read(const Timer& timer) {
    using namespace detail;
    return with_device(core_, "Device::read", [&](DeviceCore& core) -> Result<double> {
        const TimerState* const state = state_of(timer);
        CLIPWISE_CHECK(core.check_own(state, "timer"));
        if (!state->submitted) {
            return refuse(ErrorCode::invalid_state, state->label, " has not run in any submitted list");
        }
        return labelled(*state, state->native->seconds());
    });
}

} // namespace clipwise
