// The shaders of one pipeline: checked, specialised, pinned and reflected once, then adapted for each backend.
#pragma once

#include <clipwise/convention.hpp>
#include <clipwise/format.hpp>
#include <clipwise/reflection.hpp>
#include <clipwise/result.hpp>
#include <clipwise/shader.hpp>
#include <clipwise/texture.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clipwise::shader {

using BindingKind = ResourceKind;

/// What a binding is of an array of textures or samplers. It has borrowed a slot that the shaders leave free.
struct Element {
    std::uint32_t slot = 0; // The array's own, where its table is bound.
    std::uint32_t index = 0;
    std::uint32_t length = 0; // Of the array; 0 if it is unsized.
    bool whole = false;       // The binding is all of a large array.
    std::string name{};       // The array's.
};

/// Stands for the constants where a block's slot would.
inline constexpr std::uint32_t constants_slot = ~0U;

/// A resource that the entry points use. Those that are only declared are removed.
struct Binding {
    std::uint32_t slot = 0; // set * max_bindings + binding. The module declares it as this binding of set 0.
    BindingKind kind = BindingKind::uniform_buffer;
    std::string name;
    std::uint32_t stages = 0;   // Bit 1 << ShaderStage for each stage that uses it.
    std::uint32_t min_size = 0; // Of a block, with one element of a run-time array.
    bool written = false;       // A storage resource that a shader writes.
    TextureKind texture_kind = TextureKind::image;
    ScalarType scalar = ScalarType::floating;
    bool multisampled = false;
    bool comparison = false; // A texture or sampler that is used for depth comparison.
    Format storage_format = Format::none;
    bool sampled = false;          // A texture that is read through its sampler, and not just fetched from.
    bool any_format = false;       // A storage texture takes that of what is bound: see with_formats().
    bool sampler_compares = false; // What its sampler must do. Unless it is `mixed`, this is `comparison`.
    bool mixed = false;            // HLSL's t0 and s0 share the slot, and one of them is used with another slot's.
    bool combined = false;         // A stage declares the texture and the sampler as one variable.
    bool one_row = false;          // A 1D texture. The module declares it as 2D.
    std::optional<Element> element{};
};

[[nodiscard]] inline bool is_texel_buffer(const Binding& binding) {
    return binding.kind == BindingKind::texel_buffer || binding.kind == BindingKind::storage_texel_buffer;
}

/// Whether shaders load and store its texels.
[[nodiscard]] inline bool is_image(const Binding& binding) {
    return binding.kind == BindingKind::storage_texture || binding.kind == BindingKind::storage_texel_buffer;
}

/// Where the application binds it.
[[nodiscard]] inline std::uint32_t own_slot(const Binding& binding) {
    return binding.element ? binding.element->slot : binding.slot;
}

[[nodiscard]] inline bool is_large(const Binding& binding) {
    return binding.element && binding.element->whole;
}

/// A separate texture and sampler that a shader samples together. They may share a slot.
struct SamplerPair {
    std::uint32_t texture_slot = 0;
    std::uint32_t sampler_slot = 0;
};

/// One location of a vertex input or colour output. Matrices and arrays have one for each location that they cover.
struct Location {
    std::uint32_t location = 0;
    ScalarType scalar = ScalarType::floating;
    std::uint32_t components = 0;
    std::string name;
};

struct Stage {
    ShaderStage stage = ShaderStage::vertex;
    std::vector<std::uint32_t> spirv; // Its only entry point is "main". No specialisation is left to do.
};

/// One name that a shader has for a slot.
struct SlotName {
    std::string name;
    std::uint32_t slot = 0;
    bool used = false;
    bool sampler = false; // A separate one.
};

/// What the shaders declare, in their own words and layouts. No backend needs it.
struct Declarations {
    std::vector<SlotName> slot_names;
    std::map<std::uint32_t, BlockLayout> blocks; // By slot.
    BlockLayout constants;
    std::vector<SpecializationConstant> specialization;
};

/// The loose uniforms of OpenGL-style stages, which both read from one std140 block.
struct LooseUniforms {
    std::vector<BlockMember> members;   // Those that no code uses lie past the end of the block.
    std::vector<std::uint32_t> initial; // The whole block, as the initialisers fill it; empty if none is used.
    std::uint32_t slot = 0;             // Of the block, which is among the program's bindings.
};

/// The bases that a draw must leave at 0, because the shaders need them and the device cannot tell them.
struct ZeroBases {
    bool vertex = false;
    bool instance = false;
};

/// What a program needs of subgroups, besides its capabilities.
struct SubgroupUse {
    std::uint32_t stages = 0;    // Bit 1 << ShaderStage for each stage that has them.
    bool extended_types = false; // An operation takes numbers of 16 or 64 bits.
};

struct Program {
    std::vector<Stage> stages;     // Vertex and perhaps fragment, or compute.
    std::vector<Binding> bindings; // By slot.
    std::vector<SamplerPair> sampler_pairs;
    std::uint32_t constants_size = 0; // Bytes of the push-constant block; 0 if none is used.
    std::vector<Location> vertex_inputs;
    std::vector<Location> color_outputs;
    std::uint32_t varying_locations = 0; // One past the highest location that passes between the stages.
    std::array<std::uint32_t, 3> workgroup_size{};
    std::uint32_t workgroup_memory = 0;
    std::uint32_t clip_distances = 0; // Of gl_ClipDistance, if it is written.
    std::uint32_t cull_distances = 0;
    bool sample_shading = false;
    bool flat_varyings = false; // The fragment shader has flat inputs.
    // It writes no storage, and reads nothing that merging would change and merged_program() cannot put right.
    bool mergeable = false;
    bool fragment_reads_constants = false;
    std::vector<std::uint32_t> capabilities; // The spv::Capability values that it needs, for backends to check.
    Declarations declared;
    LooseUniforms uniforms;
    ZeroBases zero_bases;
    bool reads_draw_index = false;
    SubgroupUse subgroups;
    bool chooses_layer = false; // The vertex shader, as it was written, sets gl_Layer.
    std::uint32_t views = 1;    // How many layers each draw runs for, with gl_ViewIndex.
    bool gathers = false;
};

struct StageSource {
    ShaderStage stage;
    Shader shader;
};

struct LinkOptions {
    Convention convention;
    std::span<const Specialization> specialization;
    bool points = false;        // gl_PointSize is then 1 unless the shader writes it.
    bool one_sample = false;    // The targets have one, so the sample masks become ordinary code.
    bool readable_bases = true; // The device has gl_BaseVertex and gl_BaseInstance.
    std::uint32_t layers = 1;   // Of the targets.
    bool native_layer = true;   // The device takes gl_Layer from a vertex shader.
    bool second_source = false; // Blending reads one. It is not among Program::color_outputs.
    bool large_tables = false;  // The device has that capability.
};

/// Validates the modules and checks that they fit each other. Written depth is clamped to [0,1].
/// Every input and output with a location is then a scalar or a vector. Errors name the stage and the variable.
[[nodiscard]] Result<Program> link(std::span<const StageSource> sources, const LinkOptions& options);

/// The program with a format for each binding that takes any, in the order of their slots.
[[nodiscard]] Result<Program> with_formats(const Program& program, std::span<const Format> chosen);

/// What the end of the vertex shader does to gl_Position.z.
enum class DepthRemap {
    none,
    to_zero_to_one,      // z = (z + w) / 2
    to_minus_one_to_one, // z = 2 z - w
};

struct Epilogue {
    bool flip_y = false;
    DepthRemap depth = DepthRemap::none;
};

/// Where the shaders get their constants.
enum class ConstantsSource {
    push_constants, // As written.
    // In each stage that reads them, a push-constant block whose one member is `uvec4 words[(size + 15) / 16]`:
    // OpenGL sets that with one call.
    uniform_words,
};

/// What a driver's compiler lacks or gets wrong, and so must be given in another form.
struct Workarounds {
    bool shadow_array_offsets = false; // textureOffset of a sampler2DArrayShadow.
    bool wide_products = false;        // umulExtended and imulExtended.
    bool members_of_16_bits = false;   // In buffer blocks.
    bool float_broadcasts = false;     // A subgroup's broadcast of what a float operation gave.
    bool fused_products = false;       // fma, which becomes a product and a sum.
    bool shadow_cube_levels = false;   // The level 0 of a samplerCubeArrayShadow, named outright.
    bool half_functions = false;       // Trigonometry, powers and logarithms of 16-bit floats.
    bool inner_arrays = false;         // Arrays of arrays.
};

[[nodiscard]] constexpr std::uint32_t split_sampler_binding(std::uint32_t slot) {
    return max_sets * max_bindings + slot;
}

// Each large array is adapted to a set of its own, from 1 on in the order of the slots, with these two bindings.
inline constexpr std::uint32_t table_size_binding = 0; // A uniform block of one uint.
inline constexpr std::uint32_t table_elements_binding = 1;

struct Adaptation {
    Epilogue epilogue;
    ConstantsSource constants = ConstantsSource::push_constants;
    Workarounds workarounds{};
    bool split_mixed = false; // The sampler of each mixed binding moves to split_sampler_binding().
};

/// The program's stages as one backend will run them: valid SPIR-V for Vulkan 1.1.
[[nodiscard]] Result<std::vector<Stage>> adapt(const Program& program, const Adaptation& adaptation);

} // namespace clipwise::shader
