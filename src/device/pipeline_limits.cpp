#include "device/pipeline_limits.hpp"

#include <algorithm>
#include <array>

namespace clipwise::detail {
namespace {

using shader::BindingKind;

Result<void> within(std::uint64_t value, std::string_view what, std::uint64_t limit, std::string_view limit_name) {
    if (value > limit) {
        return refuse(ErrorCode::limit_exceeded, "its shaders have ", value, " ", what, ", past ", limit_name, ", ",
                      limit);
    }
    return {};
}

Result<void> check_binding(const DeviceCore& core, const shader::Binding& binding) {
    const auto used_in = [&](ShaderStage stage) {
        return (binding.stages & (1U << static_cast<unsigned>(stage))) != 0;
    };
    if (binding.kind == BindingKind::uniform_buffer) {
        return within(backend::round_up<std::uint64_t>(binding.min_size, 16), "bytes in a uniform block",
                      core.limits().max_uniform_range, "max_uniform_range");
    }
    if (binding.texture_kind == TextureKind::cube_array && !core.capabilities().cube_arrays) {
        return refuse(ErrorCode::unsupported, "it needs the capability cube_arrays");
    }
    if (is_texel_buffer(binding) && !core.capabilities().texel_buffers) {
        return refuse(ErrorCode::unsupported, "it needs the capability texel_buffers: use a storage buffer");
    }
    if (binding.multisampled && !core.capabilities().multisampled_sampling) {
        return refuse(ErrorCode::unsupported, "it needs the capability multisampled_sampling: resolve the texture");
    }
    if (binding.kind != BindingKind::storage_buffer && !is_image(binding)) {
        return {};
    }
    if (!core.capabilities().storage) {
        return refuse(ErrorCode::unsupported, "it needs the capability storage: use a uniform block or a texture");
    }
    if (used_in(ShaderStage::vertex) && binding.written) {
        return refuse(ErrorCode::unsupported, "a vertex shader cannot write storage: declare it readonly");
    }
    if (used_in(ShaderStage::vertex) && !core.capabilities().vertex_storage) {
        return refuse(ErrorCode::unsupported, "storage in a vertex shader needs the capability vertex_storage");
    }
    if (used_in(ShaderStage::fragment) && !core.capabilities().fragment_storage) {
        return refuse(ErrorCode::unsupported, "storage in a fragment shader needs the capability fragment_storage");
    }
    const FormatSupport support = core.support(binding.storage_format);
    if (is_image(binding) && !(is_texel_buffer(binding) ? support.buffer_storage : support.storage)) {
        return refuse(ErrorCode::unsupported, "this device cannot use ", binding.storage_format, " for storage");
    }
    return {};
}

Result<void> check_binding_counts(const Limits& limits, const shader::Program& program) {
    const auto count = [&](BindingKind kind) {
        return static_cast<std::uint64_t>(std::ranges::count(program.bindings, kind, &shader::Binding::kind));
    };
    // OpenGL takes a texture unit for each pair of a separate texture and sampler.
    const auto pairs = std::ranges::count_if(
        program.sampler_pairs, [](const shader::SamplerPair& pair) { return pair.texture_slot != pair.sampler_slot; });
    const std::uint64_t separate =
        std::max({count(BindingKind::texture), count(BindingKind::sampler), static_cast<std::uint64_t>(pairs)});
    // Each has a block that holds the size of its table.
    const auto large = static_cast<std::uint64_t>(std::ranges::count_if(program.bindings, shader::is_large));
    CLIPWISE_CHECK(within(large, "large arrays", limits.max_large_arrays, "max_large_arrays"));
    CLIPWISE_CHECK(within(count(BindingKind::uniform_buffer) + large, "uniform blocks", limits.max_uniform_buffers,
                          "max_uniform_buffers"));
    CLIPWISE_CHECK(
        within(count(BindingKind::storage_buffer), "buffer blocks", limits.max_storage_buffers, "max_storage_buffers"));
    CLIPWISE_CHECK(within(count(BindingKind::sampled_texture) + count(BindingKind::texel_buffer) + separate,
                          "sampled textures", limits.max_sampled_textures, "max_sampled_textures"));
    return within(count(BindingKind::storage_texture) + count(BindingKind::storage_texel_buffer), "images",
                  limits.max_storage_textures, "max_storage_textures");
}

Result<void> check_workgroup(const Limits& limits, const shader::Program& program) {
    std::uint64_t invocations = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        CLIPWISE_CHECK(within(program.workgroup_size[axis], "invocations along an axis of the workgroup",
                              limits.max_workgroup_size[axis], "max_workgroup_size"));
        invocations *= program.workgroup_size[axis];
    }
    CLIPWISE_CHECK(within(invocations, "invocations in a workgroup", limits.max_workgroup_invocations,
                          "max_workgroup_invocations"));
    return within(program.workgroup_memory, "bytes of shared variables", limits.max_workgroup_memory,
                  "max_workgroup_memory");
}

Result<void> check_shader_features(const Capabilities& can, const shader::Program& program) {
    struct Need {
        bool used;
        bool present;
        const char* subject;
        const char* capability;
    };
    // By its number in SPIR-V.
    const auto uses = [&](std::uint32_t capability) {
        return std::ranges::count(program.capabilities, capability) != 0;
    };
    const auto subgroups_in = [&](ShaderStage stage) {
        return (program.subgroups.stages & (1U << static_cast<unsigned>(stage))) != 0;
    };
    for (const Need& need : std::to_array<Need>({
             {uses(9), can.float16, "16-bit floats", "float16: use float, and packHalf2x16 to store them"},
             {uses(10), can.float64, "doubles", "float64: use float"},
             {uses(11), can.int64, "64-bit integers", "int64: use uvec2 with uaddCarry"},
             {uses(22), can.int16, "16-bit integers", "int16: use int or uint, and bitfieldExtract"},
             {uses(52), can.interpolate_at, "interpolateAtCentroid, interpolateAtSample and interpolateAtOffset",
              "interpolate_at: use a `centroid` input, or derivatives"},
             {program.gathers, can.gather, "shaders that call textureGather", "gather: use texelFetch"},
             {program.reads_draw_index, can.draw_parameters, "shaders that read gl_DrawID",
              "draw_parameters: use a constant, or the draw's first instance"},
             {uses(61), can.subgroups, "subgroup operations",
              "subgroups: use shared variables with barrier(), or atomics"},
             {uses(63), can.subgroup_arithmetic, "a subgroup's reductions and scans", "subgroup_arithmetic"},
             {uses(65) || uses(66), can.subgroup_shuffle, "shuffles", "subgroup_shuffle"},
             {uses(67), can.subgroup_clustered, "clustered operations", "subgroup_clustered"},
             {uses(68), can.subgroup_quad, "quad operations", "subgroup_quad"},
             {program.subgroups.extended_types, can.subgroup_extended_types,
              "subgroup operations on 16- or 64-bit numbers", "subgroup_extended_types"},
             {subgroups_in(ShaderStage::vertex), can.vertex_subgroups, "subgroups in a vertex shader",
              "vertex_subgroups"},
             {subgroups_in(ShaderStage::fragment), can.fragment_subgroups, "subgroups in a fragment shader",
              "fragment_subgroups"},
         })) {
        if (need.used && !need.present) {
            return refuse(ErrorCode::unsupported, need.subject, " need the capability ", need.capability);
        }
    }
    return {};
}

} // namespace

Result<void> check_program(const DeviceCore& core, const shader::Program& program) {
    for (const shader::Binding& binding : program.bindings) {
        if (const Result<void> checked = check_binding(core, binding); !checked) {
            return about(joined("\"", binding.name, "\""), checked.error());
        }
    }
    CLIPWISE_CHECK(check_shader_features(core.capabilities(), program));
    if (program.sample_shading && !core.capabilities().sample_shading) {
        return refuse(ErrorCode::unsupported, "shading each sample needs the capability sample_shading");
    }
    constexpr std::uint32_t image_gather_extended = 25; // In SPIR-V.
    if (std::ranges::count(program.capabilities, image_gather_extended) != 0 && !core.capabilities().gather_offsets) {
        return refuse(ErrorCode::unsupported, "a gather with a run-time offset, or with four offsets, needs the "
                                              "capability gather_offsets: add the offset to the coordinate");
    }
    const std::uint32_t distances = program.clip_distances + program.cull_distances;
    if (distances != 0 && !core.capabilities().clip_distances) {
        return refuse(ErrorCode::unsupported, "gl_ClipDistance and gl_CullDistance need the capability clip_distances");
    }
    CLIPWISE_CHECK(within(distances, "clip and cull distances", 8, "what every driver has"));
    CLIPWISE_CHECK(within(program.constants_size, "bytes of constants", max_constants_size, "max_constants_size"));
    CLIPWISE_CHECK(within(program.varying_locations, "varyings", core.limits().max_varyings, "max_varyings"));
    CLIPWISE_CHECK(check_binding_counts(core.limits(), program));
    return check_workgroup(core.limits(), program);
}

} // namespace clipwise::detail
