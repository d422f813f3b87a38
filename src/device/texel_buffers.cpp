// Binds buffers as texels, and checks them against the shaders that use them.
#include "device/bindings.hpp"

namespace clipwise {
namespace detail {
namespace {

Result<void> check_texels(const DeviceCore& core, const BufferRange& range, Format format) {
    if (!core.support(format).buffer_texels) {
        return refuse(ErrorCode::unsupported, "this device cannot read a buffer as ", format);
    }
    const std::uint32_t texel_size = format_info(format).block_bytes;
    if (range.size % texel_size != 0) {
        return refuse(ErrorCode::invalid_argument, range.size, " bytes are not whole texels of ", format);
    }
    if (const std::uint32_t most = core.limits().max_buffer_texels; range.size / texel_size > most) {
        return refuse(ErrorCode::limit_exceeded, range.size / texel_size, " texels is past max_buffer_texels, ", most);
    }
    return {};
}

} // namespace

Result<void> resolve_texels(Recorder& list, const shader::Binding& binding) {
    const SlotState& slot = list.pass.slots[binding.slot];
    if (slot.texels == Format::none) {
        return refuse(ErrorCode::shader_mismatch, "it is a texel buffer, so give it one with bind_texels()");
    }
    const std::string& label = slot.range.buffer->label;
    if (format_info(slot.texels).scalar != binding.scalar) {
        return refuse(ErrorCode::shader_mismatch, "it reads ", binding.scalar, ", but ", label, " is bound as ",
                      slot.texels);
    }
    if (binding.kind == shader::BindingKind::storage_texel_buffer) {
        if (!binding.any_format && slot.texels != binding.storage_format) {
            return refuse(ErrorCode::shader_mismatch, "it takes ", binding.storage_format, ", but ", label,
                          " is bound as ", slot.texels);
        }
        if (!list.core().support(slot.texels).buffer_storage) {
            return refuse(ErrorCode::unsupported, "this device cannot use a buffer of ", slot.texels, " for storage");
        }
    }
    list.use(slot.range.buffer, access_of(binding));
    list.commands.add(backend::command::BindTexels{backend::Op::bind_texels,
                                                   binding.slot,
                                                   slot.range.native(),
                                                   {slot.texels, slot.range.offset, slot.range.size}});
    return {};
}

} // namespace detail

void Pass::bind_texels(Slot slot, const Buffer& buffer, Format format, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    record_in_pass(*this, "bind_texels", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range =
            list.hold_range(buffer, BufferUsage::texel_buffer, offset, size, binding_alignment);
        CLIPWISE_CHECK(range);
        CLIPWISE_CHECK(labelled(*range->buffer, check_texels(list.core(), *range, format)));
        CLIPWISE_CHECK(check_slot(slot));
        if (const SlotState& state = list.pass.slots[Access::index(slot)];
            state.range != *range || state.texels != format) {
            replace_slot(list.pass, Access::index(slot), {.range = *range, .texels = format});
        }
        return {};
    });
}

} // namespace clipwise
