// What stands behind each public owner. Recording reads only this, never the backend's object, which may be gone.
#pragma once

#include "device/resource.hpp"

#include <clipwise/device.hpp>

#include <array>
#include <map>
#include <mutex>
#include <optional>
#include <tuple>
#include <vector>

namespace clipwise::detail {

struct BufferState final : Resource {
    using Resource::Resource;
    backend::Buffer* native = nullptr;
    std::uint64_t size = 0;
    BufferUsage usage = BufferUsage::none;
    Stamp used_as; // See PassState::use_stamp().
};

struct TextureState;

struct ViewState {
    explicit ViewState(TextureState& of) : texture(&of) {}

    TextureState* const texture;
    ViewDesc desc; // One that gives this view.
    backend::View native;
    std::optional<Error> fault; // Why it does not fit its texture.
    Stamp used_as;
};

using ViewKey = std::tuple<TextureKind, std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t, Format, bool,
                           std::array<Swizzle, 4>, bool>;

struct TextureState final : Resource {
    using Resource::Resource;
    backend::Texture* native = nullptr;
    backend::TextureInfo info;
    FormatSupport support;
    bool copy_source = true; // Only an image of the application's may lack these two.
    bool copy_destination = true;
    ViewState whole{*this};
    Pipeline depth_resolver; // If it is multisampled depth that can be sampled.

    /// The same description gives the same view. Any thread may ask.
    [[nodiscard]] ViewState& view(const ViewDesc& desc, bool attached = false);

private:
    std::mutex views_mutex_;
    std::map<ViewKey, ViewState> views_;
};

struct SamplerState final : Resource {
    using Resource::Resource;
    backend::Sampler* native = nullptr;
    bool filters = false;
    bool compares = false;
    bool black_border = false; // Under any convention.
};

/// What the shaders of a pipeline need from a pass.
struct ProgramLayout {
    std::vector<shader::Binding> bindings;
    std::vector<shader::SamplerPair> sampler_pairs;
    std::uint32_t constants_size = 0;
    std::uint32_t uniforms_size = 0; // Bytes of the block of loose uniforms, which is not among `bindings`.
    std::uint32_t uniforms_slot = 0;
    bool open_formats = false; // A binding takes any format: see format_variants.hpp.
};

/// What both kinds of pipeline have.
struct ProgramState : Resource {
    using Resource::Resource;
    ProgramLayout program;
    Reflection reflection;
    std::vector<shader::SlotName> slot_names;
    std::uint64_t serial = 0; // No other pipeline of any device has it.
    // The block of loose uniforms, as the submitted lists have left it. Only the device's thread touches it.
    std::vector<std::uint32_t> uniform_words;
};

struct StreamLayout {
    std::uint32_t stride = 0;
    std::uint32_t element_size = 0; // Up to the end of its last attribute.
    VertexRate rate = VertexRate::per_vertex;
};

/// What a pipeline and a pass must agree on.
struct TargetLayout {
    std::array<Format, max_color_targets> color{};
    Format depth = Format::none;
    std::uint32_t samples = 1;
    std::uint32_t layers = 1;

    friend bool operator==(const TargetLayout&, const TargetLayout&) = default;
};

struct PipelineState final : ProgramState {
    using ProgramState::ProgramState;
    backend::Pipeline* native = nullptr;
    std::vector<StreamLayout> streams;
    TargetLayout targets;
    std::uint32_t views = 1;
    bool chooses_layer = false;
    bool writes_depth = false;
    shader::ZeroBases zero_bases;
    bool reads_draw_index = false;
};

struct ComputePipelineState final : ProgramState {
    using ProgramState::ProgramState;
    backend::ComputePipeline* native = nullptr;
};

struct TimerState final : Resource {
    using Resource::Resource;
    backend::Timer* native = nullptr;
    bool submitted = false;
};

struct ReadbackState final : Resource {
    using Resource::Resource;
    backend::Readback* native = nullptr;
    std::uint64_t size = 0;
};

struct SwapchainState final : Resource {
    using Resource::Resource;
    backend::Surface* native = nullptr; // Null without a window.
    Format format = Format::none;
    Format depth_format = Format::none;
    std::uint32_t samples = 1;
    std::atomic<bool> vsync = true;
    std::optional<bool> skipped; // Of the current frame, once there is one.
    Texture picture;
    Texture multisampled;
    Texture depth;
};

} // namespace clipwise::detail
