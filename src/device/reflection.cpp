#include "device/reflection.hpp"

#include "device/access.hpp"
#include "shader/members.hpp"

#include <algorithm>
#include <atomic>

namespace clipwise {
namespace detail {
namespace {

Slot slot_at(std::uint32_t index) {
    return {index / max_bindings, index % max_bindings};
}

ShaderResource describe_resource(const shader::Binding& binding, const shader::Declarations& declared) {
    ShaderResource resource{.name = binding.name,
                            .slot = slot_at(binding.slot),
                            .kind = binding.kind,
                            .written = binding.written,
                            .texture_kind = binding.texture_kind,
                            .scalar = binding.scalar,
                            .multisampled = binding.multisampled,
                            .comparison = binding.comparison,
                            .storage_format = binding.any_format ? Format::none : binding.storage_format,
                            .sampler_comparison = binding.sampler_compares,
                            .one_row = binding.one_row};
    if (binding.element) {
        resource.array_length = binding.element->length;
    }
    for (const shader::SlotName& each : declared.slot_names) {
        if (each.slot == binding.slot && each.used && each.sampler) {
            resource.sampler_name = each.name;
        }
    }
    for (const ShaderStage stage : {ShaderStage::vertex, ShaderStage::fragment, ShaderStage::compute}) {
        if ((binding.stages & 1U << static_cast<unsigned>(stage)) != 0) {
            resource.stages.push_back(stage);
        }
    }
    if (const auto block = declared.blocks.find(binding.slot); block != declared.blocks.end()) {
        resource.block = {binding.min_size, block->second.members};
    }
    return resource;
}

// As the application sees them: the elements of the arrays at one slot are one resource.
std::map<std::uint32_t, shader::Binding> join_elements(const std::vector<shader::Binding>& bindings) {
    std::map<std::uint32_t, shader::Binding> by_slot;
    for (shader::Binding binding : bindings) {
        binding.slot = own_slot(binding);
        binding.name = binding.element ? binding.element->name : binding.name;
        const auto [found, is_new] = by_slot.try_emplace(binding.slot, binding);
        if (is_new) {
            continue;
        }
        shader::Binding& whole = found->second;
        if (whole.kind == ResourceKind::sampler) {
            std::swap(whole, binding); // The texture gives the name and type.
        }
        const std::uint32_t length = binding.element->length;
        whole.element->length = length == 0 || whole.element->length == 0 ? 0 : std::max(length, whole.element->length);
        whole.kind = whole.kind == binding.kind ? whole.kind : ResourceKind::sampled_texture;
        whole.stages |= binding.stages;
        whole.written = whole.written || binding.written;
        whole.sampler_compares = whole.sampler_compares || binding.sampler_compares;
    }
    return by_slot;
}

std::vector<ShaderLocation> describe_locations(const std::vector<shader::Location>& locations) {
    std::vector<ShaderLocation> described;
    described.reserve(locations.size());
    for (const shader::Location& each : locations) {
        described.push_back({each.name, each.location, {each.scalar, each.components}});
    }
    return described;
}

// The name of an unused resource must not lead to a slot that holds another.
std::vector<shader::SlotName> usable_names(const shader::Program& program) {
    const std::vector<shader::SlotName>& all = program.declared.slot_names;
    std::vector<shader::SlotName> names;
    for (const bool used : {true, false}) {
        for (const shader::SlotName& each : all) {
            const bool hidden = !used && std::ranges::count(program.bindings, each.slot, shader::own_slot) != 0;
            if (each.used == used && !hidden && std::ranges::count(names, each.name, &shader::SlotName::name) == 0) {
                names.push_back(each);
            }
        }
    }
    return names;
}

const shader::SlotName* slot_named(const ProgramState& pipeline, std::string_view name) {
    const auto found = std::ranges::find(pipeline.slot_names, name, &shader::SlotName::name);
    return found != pipeline.slot_names.end() ? &*found : nullptr;
}

// Where an OpenGL program would have set a uniform, and this one must do something else.
std::string advice_for(const ProgramState& pipeline, std::string_view name) {
    if (slot_named(pipeline, name) != nullptr) {
        return "it is a resource, so bind it to slot() of that name; ";
    }
    for (const ShaderResource& resource : pipeline.reflection.resources) {
        if (shader::locate(resource.block.members, name)) {
            return joined("it is in the block \"", resource.name, "\", so bind a buffer to that; ");
        }
    }
    return shader::locate(pipeline.reflection.constants.members, name) ? "it is a constant, for set_constants(); " : "";
}

template <class Find>
auto look_up(const PipelineBase& pipeline, const Find& find) -> decltype(find(std::declval<ProgramState&>())) try {
    if (!pipeline) {
        return fail(ErrorCode::invalid_resource, "the pipeline is empty or was moved from");
    }
    return find(*static_cast<const ProgramState*>(Access::resource(pipeline)));
} catch (...) {
    return fail(current_failure());
}

} // namespace

void describe_program(const shader::Program& program, ProgramState& state) {
    static std::atomic<std::uint64_t> pipelines = 0;
    state.serial = pipelines.fetch_add(1, std::memory_order_relaxed) + 1;

    const shader::LooseUniforms& uniforms = program.uniforms;
    state.uniform_words = uniforms.initial;
    state.program = {program.bindings, program.sampler_pairs, program.constants_size,
                     static_cast<std::uint32_t>(uniforms.initial.size() * 4), uniforms.slot};
    state.slot_names = usable_names(program);
    if (!uniforms.initial.empty()) {
        std::erase_if(state.program.bindings, [&](const auto& binding) { return binding.slot == uniforms.slot; });
        std::erase_if(state.slot_names, [&](const auto& name) { return name.slot == uniforms.slot; });
    }

    state.reflection = {.constants = {program.constants_size, program.declared.constants.members},
                        .uniforms = uniforms.members,
                        .specialization = program.declared.specialization,
                        .vertex_inputs = describe_locations(program.vertex_inputs),
                        .color_outputs = describe_locations(program.color_outputs),
                        .workgroup_size = program.workgroup_size};
    for (const auto& [slot, binding] : join_elements(state.program.bindings)) {
        state.reflection.resources.push_back(describe_resource(binding, program.declared));
    }
}

Result<Slot> find_slot(const ProgramState& pipeline, std::string_view name) {
    if (const shader::SlotName* const found = slot_named(pipeline, name)) {
        return slot_at(found->slot);
    }
    std::string known;
    for (const shader::SlotName& each : pipeline.slot_names) {
        known += joined(known.empty() ? "" : ", ", each.name);
    }
    return refuse(ErrorCode::shader_mismatch, pipeline.label, " has no resource \"", name, "\"; it has ",
                  known.empty() ? "none with a name" : known);
}

Result<UniformPlace> find_uniform(const ProgramState& pipeline, std::string_view name) {
    const auto found = shader::locate(pipeline.reflection.uniforms, name);
    if (!found) {
        return refuse(ErrorCode::shader_mismatch, pipeline.label, " has no uniform \"", name,
                      "\": ", advice_for(pipeline, name), "it has ", shader::listed(pipeline.reflection.uniforms));
    }
    const BlockMember& member = *found->member;
    if (member.type.rows == 0 || found->indices + 1 < member.array.size()) {
        return refuse(ErrorCode::shader_mismatch, pipeline.label, ": the uniform \"", name,
                      "\" is set a part at a time: it has ", shader::listed({&member, 1}));
    }
    const std::uint32_t first = found->indices == member.array.size() ? found->last_index : 0;
    return UniformPlace{pipeline.serial, &member, found->offset,
                        member.array.empty() ? 1 : member.array.back().count - first};
}

} // namespace detail

const Reflection& PipelineBase::reflection() const {
    static const Reflection nothing;
    return *this ? static_cast<const detail::ProgramState*>(detail::Access::resource(*this))->reflection : nothing;
}

Result<Slot> PipelineBase::slot(std::string_view name) const {
    return detail::look_up(*this, [&](const detail::ProgramState& state) { return detail::find_slot(state, name); });
}

Result<Uniform> PipelineBase::uniform(std::string_view name) const {
    return detail::look_up(*this, [&](const detail::ProgramState& state) {
        return detail::find_uniform(state, name).map(detail::Access::uniform);
    });
}

} // namespace clipwise
