#include "shader/arrays.hpp"
#include "shader/bases.hpp"
#include "shader/binary.hpp"
#include "shader/blocks.hpp"
#include "shader/builtins.hpp"
#include "shader/choices.hpp"
#include "shader/demote.hpp"
#include "shader/describe.hpp"
#include "shader/dialect.hpp"
#include "shader/elements.hpp"
#include "shader/fetches.hpp"
#include "shader/flatten.hpp"
#include "shader/guard.hpp"
#include "shader/images.hpp"
#include "shader/interface.hpp"
#include "shader/layers.hpp"
#include "shader/layout.hpp"
#include "shader/newer.hpp"
#include "shader/numbers.hpp"
#include "shader/pin.hpp"
#include "shader/portability.hpp"
#include "shader/program.hpp"
#include "shader/resources.hpp"
#include "shader/rows.hpp"
#include "shader/second_source.hpp"
#include "shader/specialize.hpp"
#include "shader/subgroups.hpp"
#include "shader/validate.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Capability;

void check_stages(std::span<const StageSource> sources) {
    const auto stage_is = [&](std::size_t i, ShaderStage stage) { return sources[i].stage == stage; };
    if (sources.size() == 1
            ? stage_is(0, ShaderStage::fragment)
            : sources.size() != 2 || !stage_is(0, ShaderStage::vertex) || !stage_is(1, ShaderStage::fragment)) {
        throw Refusal{{ErrorCode::invalid_shader,
                       "a pipeline has a vertex shader and perhaps a fragment shader, or else a compute shader"}};
    }
}

bool gathers(const Module& module) {
    const auto is_gather = [](const Instruction& in) {
        return in.op == Op::OpImageGather || in.op == Op::OpImageDrefGather;
    };
    return std::ranges::any_of(module.functions,
                               [&](const Function& each) { return std::ranges::any_of(each, is_gather); });
}

Module load(const StageSource& source, const LinkOptions& options, Program& program,
            std::set<std::uint32_t>& constant_ids, ElementSlots& element_slots) {
    Module module = read(source.stage, admit(source.stage, source.shader.spirv), source.shader.entry);
    const bool ordinary =
        source.shader.spirv[1] <= spirv_version && std::ranges::all_of(module.capabilities, is_ordinary);
    note_declarations(module, program.declared);
    Specialized specialized = specialize(module, options);
    constant_ids.merge(specialized.constant_ids);
    module.prune();
    check_features(module);
    check_layouts(module);
    settle_arrays(module, specialized.arrays);
    lower_newer(module);
    lower_numbers(module);
    lower_subgroups(module);
    const std::set<Id> large = large_arrays(module, options);
    fix_indices(module, large);
    name_images_directly(module);
    lower_demotion(module);
    unpair_fetches(module);
    check_usage(module);
    settle_layers(module, options, program);
    note_subgroups(module, program.subgroups);
    program.gathers = program.gathers || gathers(module);
    describe_blocks(module, program.declared);
    reflect_resources(module, element_slots.split(module, large), program);
    lower_rows(module);
    forget_sampled_formats(module);
    lower_blocks(module);
    declare_numbers(module);
    // Before the validator, whose later versions refuse this in their own words.
    if (const auto size = module.modes.find(spv::ExecutionMode::LocalSize);
        size != module.modes.end() && std::ranges::count(size->second, 0U) != 0) {
        module.refuse(ErrorCode::shader_mismatch, "the workgroup size is 0 along an axis; give it 1 or more");
    }
    if (!specialized.arrays.empty()) {
        validate(module.stage, write(module), ErrorCode::invalid_shader, "with its arrays' lengths specialised, ");
    } else if (!ordinary) {
        // It may use something that the checks above have no name for.
        validate(module.stage, write(module), ErrorCode::unsupported, "for Vulkan 1.1 without extensions, ");
    }
    return module;
}

void reflect_workgroup(const Module& module, Program& program) {
    const std::vector<std::uint32_t>& size = module.modes.at(spv::ExecutionMode::LocalSize);
    program.workgroup_size = {size.at(0), size.at(1), size.at(2)};
    program.workgroup_memory = workgroup_memory(module);
}

Program link_stages(std::span<const StageSource> sources, const LinkOptions& options, bool prefer_opengl) {
    check_stages(sources);
    Program program;
    const VulkanSources translated(sources, prefer_opengl, program.uniforms);
    sources = translated.sources();
    std::vector<Module> modules;
    std::set<std::uint32_t> constant_ids;
    std::set<Capability> capabilities;
    ElementSlots element_slots(sources);
    for (const StageSource& source : sources) {
        Module& module = modules.emplace_back(load(source, options, program, constant_ids, element_slots));
        lift_second_source(module, options.second_source);
        flatten_interface(module);
        settle_builtins(module, options.points, program);
        if (!options.readable_bases) {
            assume_zero_bases(module, program);
        }
        if (options.one_sample) {
            lower_sample_masks(module);
        }
        if (source.shader.arithmetic == Arithmetic::pinned) {
            pin_arithmetic(module);
        }
        capabilities.insert(module.capabilities.begin(), module.capabilities.end());
    }
    join_arrays(program);
    check_specialization(options.specialization, constant_ids);

    Module& first = modules.front();
    Module* const fragment = modules.size() > 1 ? &modules[1] : nullptr;
    if (first.stage == ShaderStage::compute) {
        reflect_workgroup(first, program);
    } else {
        program.vertex_inputs = reflect_locations(first, spv::StorageClass::Input);
        if (fragment != nullptr) {
            program.color_outputs = reflect_locations(*fragment, spv::StorageClass::Output);
            if (options.second_source) {
                place_second_source(*fragment, program.color_outputs);
            }
        }
        connect_stages(first, fragment, program);
        // A module has this capability only for gl_PrimitiveID and a fragment's gl_Layer.
        program.mergeable =
            std::ranges::none_of(program.bindings, &Binding::written) && !capabilities.contains(Capability::Geometry);
    }
    // A subgroup could span merged draws, and so no longer share its constants.
    program.mergeable = program.mergeable && program.subgroups.stages == 0;
    program.sample_shading = capabilities.contains(Capability::SampleRateShading);
    for (const Capability capability : capabilities) {
        program.capabilities.push_back(static_cast<std::uint32_t>(capability));
    }
    for (Module& module : modules) {
        program.stages.push_back({module.stage, write(module)});
    }
    return program;
}

// To OpenGL, each element of such an array has a binding of its own.
bool has_opengl_array(const Program& program, const StageSource& source) {
    return std::ranges::any_of(program.bindings, [&](const Binding& each) {
        return each.element && each.element->length != 0 &&
               (each.combined || each.kind == BindingKind::storage_texture) &&
               (each.stages & 1U << static_cast<unsigned>(source.stage)) != 0;
    });
}

} // namespace

Result<Program> link(std::span<const StageSource> sources, const LinkOptions& options) {
    Result<Program> program = guarded([&] { return link_stages(sources, options, false); });
    // Vulkan's rules come first. OpenGL's allow more, such as a block and a texture at one binding.
    const auto wants_opengl = [&](const StageSource& source) {
        return suits_either(source) && (!program || has_opengl_array(*program, source));
    };
    if (std::ranges::any_of(sources, wants_opengl)) {
        if (Result<Program> for_opengl = guarded([&] { return link_stages(sources, options, true); })) {
            return for_opengl;
        }
    }
    return program;
}

} // namespace clipwise::shader
