// The way from the public classes to what stands behind them.
#pragma once

#include "device/core.hpp"
#include "device/states.hpp"
#include "device/uniforms.hpp"

namespace clipwise::detail {

struct Access {
    static Resource* resource(const Owner& owner) { return owner.resource_; }
    static ViewState* state(const TextureView& view) { return view.state_; }
    static bool given(const TextureView& view) { return view.given_; }
    static std::uint32_t index(Slot slot) { return slot.index_; }
    static DeviceCore* core(const Device& device) { return device.core_; }
    static Device device(DeviceCore* core) { return Device(core); }
    static Recorder*& recorder(CommandList& list) { return list.recorder_; }
    static Recorder* recorder(const Pass& pass) { return pass.recorder_; }
    static Recorder* open_recorder(const Pass& pass) { return pass.open_; }

    static UniformPlace place(const Uniform& uniform) {
        return {uniform.pipeline_, uniform.member_, uniform.offset_, uniform.count_};
    }
    static Uniform uniform(const UniformPlace& place) {
        Uniform uniform;
        uniform.pipeline_ = place.pipeline;
        uniform.member_ = place.member;
        uniform.offset_ = place.offset;
        uniform.count_ = place.count;
        return uniform;
    }
    static UniformData data(const UniformValue& value) {
        return {static_cast<const std::byte*>(value.data_), value.count_, value.type_, value.column_size_};
    }

    template <class Public>
    static Public own(Resource* resource) {
        Public owner;
        static_cast<Owner&>(owner).resource_ = resource;
        return owner;
    }

    /// With no state, the view of an empty texture.
    static TextureView view(ViewState* state) {
        TextureView view;
        view.state_ = state;
        view.given_ = true;
        view.retain();
        return view;
    }
};

// Each is null for an empty owner.
inline BufferState* state_of(const Buffer& owner) {
    return static_cast<BufferState*>(Access::resource(owner));
}
inline TextureState* state_of(const Texture& owner) {
    return static_cast<TextureState*>(Access::resource(owner));
}
inline SamplerState* state_of(const Sampler& owner) {
    return static_cast<SamplerState*>(Access::resource(owner));
}
inline PipelineState* state_of(const Pipeline& owner) {
    return static_cast<PipelineState*>(Access::resource(owner));
}
inline ComputePipelineState* state_of(const ComputePipeline& owner) {
    return static_cast<ComputePipelineState*>(Access::resource(owner));
}
inline TimerState* state_of(const Timer& owner) {
    return static_cast<TimerState*>(Access::resource(owner));
}
inline ReadbackState* state_of(const Readback& owner) {
    return static_cast<ReadbackState*>(Access::resource(owner));
}
inline SwapchainState* state_of(const Swapchain& owner) {
    return static_cast<SwapchainState*>(Access::resource(owner));
}

/// For the native headers: the backend's object, or null if the owner is empty or its device has been destroyed.
inline backend::Device* backend_device(const Device& device) {
    DeviceCore* core = Access::core(device);
    return core != nullptr ? &core->backend() : nullptr;
}
inline backend::Buffer* backend_buffer(const Buffer& buffer) {
    const BufferState* state = state_of(buffer);
    return state != nullptr && !state->device->closed() ? state->native : nullptr;
}
inline backend::Texture* backend_texture(const Texture& texture) {
    const TextureState* state = state_of(texture);
    return state != nullptr && !state->device->closed() ? state->native : nullptr;
}

} // namespace clipwise::detail
