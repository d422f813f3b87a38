#include "backends/vulkan/layouts.hpp"

#include "backends/vulkan/capabilities.hpp"
#include "backends/vulkan/convert.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

VkShaderStageFlags stage_flags(std::uint32_t stages) {
    VkShaderStageFlags flags = 0;
    for (const ShaderStage stage : {ShaderStage::vertex, ShaderStage::fragment, ShaderStage::compute}) {
        if ((stages >> static_cast<std::uint32_t>(stage) & 1U) != 0) {
            flags |= static_cast<VkShaderStageFlags>(to_vk(stage));
        }
    }
    return flags;
}

std::bitset<slot_count> integer_samplers(const shader::Program& program) {
    std::bitset<slot_count> integer;
    std::bitset<slot_count> floating;
    for (const shader::SamplerPair& pair : program.sampler_pairs) {
        const auto texture = std::ranges::find(program.bindings, pair.texture_slot, &shader::Binding::slot);
        (texture->scalar == ScalarType::floating ? floating : integer).set(pair.sampler_slot);
    }
    return integer & ~floating;
}

Layout describe(const shader::Program& program, const VkPhysicalDeviceLimits& limits) {
    Layout layout;
    layout.integer_samplers = integer_samplers(program);
    const ShaderStage first_stage = program.stages.front().stage;
    if (first_stage == ShaderStage::compute) {
        layout.bind_point = VK_PIPELINE_BIND_POINT_COMPUTE;
    }
    layout.constants = {to_vk(first_stage), 0, round_up(program.constants_size, 16U)};
    if (program.fragment_reads_constants) {
        layout.constants.stageFlags |= VK_SHADER_STAGE_FRAGMENT_BIT;
    }
    std::uint32_t uniforms_left = limits.maxDescriptorSetUniformBuffersDynamic;
    std::uint32_t storage_left = limits.maxDescriptorSetStorageBuffersDynamic;
    for (const shader::Binding& binding : program.bindings) {
        VkDescriptorType type = binding.mixed ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE : to_vk(binding.kind);
        if (is_large(binding)) {
            layout.tables.push_back({binding.slot, type, layout.integer_samplers[binding.slot]});
            continue;
        }
        const bool uniform = binding.kind == shader::BindingKind::uniform_buffer;
        if (uniform || binding.kind == shader::BindingKind::storage_buffer) {
            if (std::uint32_t& left = uniform ? uniforms_left : storage_left; left > 0) {
                --left;
                type = uniform ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC;
                layout.dynamic_slots.push_back(binding.slot);
            } else {
                layout.fixed_slots.push_back(binding.slot);
            }
        }
        layout.mixed[binding.slot] = binding.mixed;
        layout.bindings.push_back({binding.slot, type, 1, stage_flags(binding.stages)});
    }
    return layout;
}

std::vector<std::uint32_t> key_of(const Layout& layout) {
    std::vector<std::uint32_t> key{layout.constants.stageFlags, layout.constants.size, count_of(layout.tables)};
    for (const TableSlot& table : layout.tables) {
        key.insert(key.end(), {table.slot, static_cast<std::uint32_t>(table.type), table.integer_samplers ? 1U : 0U});
    }
    for (const VkDescriptorSetLayoutBinding& binding : layout.bindings) {
        key.insert(key.end(),
                   {binding.binding, static_cast<std::uint32_t>(binding.descriptorType), binding.stageFlags,
                    layout.integer_samplers[binding.binding] ? 1U : 0U, layout.mixed[binding.binding] ? 1U : 0U});
    }
    return key;
}

} // namespace

Result<VkDescriptorSetLayout> Layouts::table_layout(VkDescriptorType type) {
    OwnedDescriptorSetLayout& layout = table_layouts_[type];
    if (layout) {
        return layout.get();
    }
    constexpr VkShaderStageFlags stages =
        VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT;
    const std::array<VkDescriptorSetLayoutBinding, 2> bindings{
        {{shader::table_size_binding, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, stages},
         {shader::table_elements_binding, type, table_limits(queue_.context.adapter).size, stages}}};
    // No set is updated after it is bound, but only such sets get the high limits.
    const std::array<VkDescriptorBindingFlags, 2> flags{0, VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT |
                                                               VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT |
                                                               VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo flags_info{
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, nullptr, count_of(flags), flags.data()};
    const VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, &flags_info,
                                               VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
                                               count_of(bindings), bindings.data()};
    VkDescriptorSetLayoutSupport support{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
    queue_.context.vk.vkGetDescriptorSetLayoutSupport(queue_.context.device, &info, &support);
    if (support.supported == VK_FALSE) {
        return fail(ErrorCode::unsupported, "this driver takes no large array of this type, despite its limits");
    }
    CLIPWISE_CHECK(layout.create(queue_, info));
    return layout.get();
}

Result<const Layout*> Layouts::get(const shader::Program& program) {
    Layout layout = describe(program, queue_.context.adapter.limits);
    std::vector<std::uint32_t> key = key_of(layout);
    const std::lock_guard lock(mutex_);
    if (const auto found = layouts_.find(key); found != layouts_.end()) {
        return &found->second;
    }
    std::vector<VkDescriptorSetLayout> sets;
    if (!layout.bindings.empty() || !layout.tables.empty()) {
        std::vector<VkDescriptorSetLayoutBinding> all = layout.bindings;
        for (const VkDescriptorSetLayoutBinding& binding : layout.bindings) {
            if (layout.mixed[binding.binding]) {
                all.push_back({shader::split_sampler_binding(binding.binding), VK_DESCRIPTOR_TYPE_SAMPLER, 1,
                               binding.stageFlags});
            }
        }
        const VkDescriptorSetLayoutCreateInfo set_info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                       .bindingCount = count_of(all),
                                                       .pBindings = all.data()};
        CLIPWISE_CHECK(layout.set.create(queue_, set_info));
        sets.push_back(layout.set.get());
    }
    for (TableSlot& table : layout.tables) {
        const auto set = table_layout(table.type);
        CLIPWISE_CHECK(set);
        sets.push_back(table.set_layout = *set);
    }
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = count_of(sets),
                                          .pSetLayouts = sets.data(),
                                          .pushConstantRangeCount = layout.constants.size != 0 ? 1U : 0U,
                                          .pPushConstantRanges = &layout.constants};
    CLIPWISE_CHECK(layout.pipeline.create(queue_, info));
    return &layouts_.emplace(std::move(key), std::move(layout)).first->second;
}

} // namespace clipwise::backend::vulkan
