#include "shader/resources.hpp"

#include "shader/describe.hpp"
#include "shader/images.hpp"
#include "shader/interface.hpp"
#include "shader/layout.hpp"
#include "shader/usage.hpp"

#include <clipwise/pass.hpp>

#include <algorithm>
#include <tuple>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

std::string label(const std::string& name, std::uint32_t set, std::uint32_t binding) {
    return "the resource " + describe(name, "set " + std::to_string(set) + ", binding " + std::to_string(binding));
}

std::string label(const Binding& binding) {
    return label(binding.name, own_slot(binding) / max_bindings, own_slot(binding) % max_bindings);
}

void reflect_image(const Module& module, const Instruction& image, Binding& binding) {
    const auto unsupported = [&](const char* what) {
        module.refuse(ErrorCode::unsupported, label(binding) + " is " + what);
    };
    const auto dimension = static_cast<spv::Dim>(image[1]);
    const bool arrayed = image[3] != 0;
    binding.scalar = scalar_type(module, image[0]);
    binding.multisampled = image[4] != 0;
    binding.one_row = dimension == spv::Dim::Dim1D;
    if (dimension == spv::Dim::Dim2D || binding.one_row) {
        binding.texture_kind = arrayed ? TextureKind::array : TextureKind::image;
    } else if (dimension == spv::Dim::Cube) {
        binding.texture_kind = arrayed ? TextureKind::cube_array : TextureKind::cube;
    } else if (dimension == spv::Dim::Dim3D && !arrayed) {
        binding.texture_kind = TextureKind::volume;
    } else if (dimension == spv::Dim::Buffer) {
        if (binding.element) {
            unsupported("in an array of texel buffers; give each a binding, or join them in one buffer");
        }
        binding.kind = BindingKind::texel_buffer;
    } else {
        unsupported(dimension == spv::Dim::SubpassData
                        ? "a subpass input; use texelFetch in a later pass"
                        : "of a kind other than 1D, 2D, cube, arrays of those, and 3D; use a 2D texture");
    }
    const bool storage = image[5] == 2;
    if (binding.multisampled && (storage || binding.one_row || binding.texture_kind != TextureKind::image)) {
        unsupported(
            "a multisampled array or storage image, which not every backend has; use a sampler2DMS for each layer");
    }
    if (storage) {
        binding.kind = is_texel_buffer(binding) ? BindingKind::storage_texel_buffer : BindingKind::storage_texture;
        const auto format = static_cast<spv::ImageFormat>(image[6]);
        binding.storage_format = format_of(format);
        if (binding.storage_format == Format::none && format != spv::ImageFormat::Unknown) {
            unsupported("a storage image of a format that the library lacks; leave the format out, or use rgba16f");
        }
    }
}

// A block with no name of its own goes by that of its type.
std::string name_of_block(const Module& module, Id variable) {
    const std::string name = module.name_of(variable);
    return name.empty() ? module.name_of(module.pointee_of(variable)) : name;
}

Binding reflect(const Module& module, Id variable, const std::map<Id, Element>& elements) {
    Binding binding{.name = name_of_block(module, variable), .stages = 1U << static_cast<std::uint32_t>(module.stage)};
    const std::uint32_t set = module.decoration(variable, Decoration::DescriptorSet).value_or(0);
    const std::uint32_t number = module.decoration(variable, Decoration::Binding).value();
    if (set >= max_sets || number >= max_bindings) {
        module.refuse(ErrorCode::limit_exceeded, label(binding.name, set, number) + " is out of range: sets go up to " +
                                                     std::to_string(max_sets - 1) + " and bindings up to " +
                                                     std::to_string(max_bindings - 1) + "; give it lower numbers");
    }
    binding.slot = set * max_bindings + number;
    if (const auto element = elements.find(variable); element != elements.end()) {
        binding.element = element->second;
    }
    const Instruction& type =
        module.global(is_large(binding) ? element_type(module, variable) : module.pointee_of(variable));
    switch (type.op) {
    case Op::OpTypeStruct:
        if (is_buffer_block(module, variable)) {
            binding.kind = BindingKind::storage_buffer;
        }
        binding.min_size = block_size(module, type.result);
        break;
    case Op::OpTypeSampler: binding.kind = BindingKind::sampler; break;
    case Op::OpTypeSampledImage:
        binding.kind = BindingKind::sampled_texture;
        binding.combined = true;
        reflect_image(module, module.global(type[0]), binding);
        break;
    case Op::OpTypeImage:
        binding.kind = BindingKind::texture;
        reflect_image(module, type, binding);
        break;
    default:
        module.refuse(ErrorCode::unsupported,
                      label(binding) + " is an array of blocks; give each a binding, or put the array in one block");
    }
    return binding;
}

// Sampling with a shadow sampler is what counts for a separate texture; a combined one says so in its type too.
bool is_shadow_sampler(const Module& module, Id variable) {
    const Instruction& type = module.global(element_type(module, variable));
    return type.op == Op::OpTypeSampledImage && module.global(type[0])[2] == 1;
}

// Vulkan lets a vertex shader have only storage that is declared read-only.
void settle_access(Module& module, Id variable, const Binding& binding) {
    if (binding.written && module.stage == ShaderStage::vertex) {
        module.refuse(ErrorCode::unsupported,
                      label(binding) +
                          " is written, which only fragment and compute shaders may do; write it in a compute pass");
    }
    if (binding.kind == BindingKind::storage_buffer && !binding.written) {
        module.decorate(variable, Decoration::NonWritable);
    }
    if (is_image(binding) && module.stage == ShaderStage::vertex) {
        module.decorate(variable, Decoration::NonWritable);
    }
}

// HLSL has no formats. Its compilers leave one out, or guess 32 bits for each component of the element type.
void settle_format(Module& module, Id variable, Binding& binding, bool atomic) {
    const FormatInfo& declared = format_info(binding.storage_format);
    const bool guessed = module.from_hlsl && declared.block_bytes == declared.channels * 4;
    if (!is_image(binding) || (binding.storage_format != Format::none && !guessed)) {
        return;
    }
    binding.any_format = !atomic;
    if (binding.storage_format == Format::none || declared.channels == 2) {
        // Every device has these, for atomics too.
        constexpr std::array one_word{Format::r32_float, Format::r32_sint, Format::r32_uint};
        binding.storage_format = one_word.at(static_cast<std::size_t>(binding.scalar));
    }
    set_format(module, variable, binding.storage_format);
}

bool has_texture(const Binding& binding) {
    return binding.kind == BindingKind::texture || binding.kind == BindingKind::sampled_texture;
}

bool has_sampler(const Binding& binding) {
    return binding.kind == BindingKind::sampler || binding.kind == BindingKind::sampled_texture;
}

bool fit_together(const Binding& a, const Binding& b) {
    const auto type_of = [](const Binding& each) {
        return std::tuple(each.texture_kind, each.one_row, each.scalar, each.multisampled,
                          each.any_format ? Format::none : each.storage_format);
    };
    if (!(has_texture(a) || has_sampler(a)) || !(has_texture(b) || has_sampler(b))) {
        return a.kind == b.kind && type_of(a) == type_of(b);
    }
    return (!has_texture(a) || !has_texture(b) || type_of(a) == type_of(b)) &&
           (!has_sampler(a) || !has_sampler(b) || a.sampler_compares == b.sampler_compares);
}

void add_binding(const Module& module, Binding binding, std::vector<Binding>& bindings) {
    const auto other = std::ranges::lower_bound(bindings, binding.slot, {}, &Binding::slot);
    if (other == bindings.end() || other->slot != binding.slot) {
        bindings.insert(other, std::move(binding));
        return;
    }
    const std::string other_name = other->name.empty() ? "another" : "'" + other->name + "'";
    const bool lengths_differ = is_large(binding) && binding.element->length != other->element->length;
    if (!fit_together(*other, binding) || lengths_differ) {
        module.refuse(ErrorCode::shader_mismatch,
                      label(binding) + " differs in type from " + other_name +
                          ", which has that binding in the vertex shader; give each a binding of its own");
    }
    if (other->kind != binding.kind) {
        // The slot takes a texture with a sampler, and has the texture's name and type.
        if (!has_texture(*other)) {
            std::swap(*other, binding);
        }
        other->kind = BindingKind::sampled_texture;
    }
    other->sampler_compares = other->sampler_compares || binding.sampler_compares;
    other->stages |= binding.stages;
    other->combined = other->combined || binding.combined;
    other->min_size = std::max(other->min_size, binding.min_size);
    other->written = other->written || binding.written;
    other->sampled = other->sampled || binding.sampled;
    other->comparison = other->comparison || (binding.comparison && has_texture(binding));
}

// Within a stage, only a texture and a sampler may share a slot, as HLSL's t0 and s0 do. glslang also declares an
// HLSL texture twice if it is both compared and read.
void check_alone(const Module& module, const Binding& binding, const std::vector<Binding>& earlier) {
    for (const Binding& other : earlier) {
        const bool pair =
            std::minmax({other.kind, binding.kind}) == std::pair(BindingKind::texture, BindingKind::sampler);
        const bool twins = binding.kind == BindingKind::texture && other.kind == binding.kind &&
                           other.name == binding.name && fit_together(other, binding);
        if (other.slot == binding.slot && !pair && !twins) {
            module.refuse(ErrorCode::invalid_shader,
                          label(binding) + " shares its binding with " +
                              (other.name.empty() ? "another" : "'" + other.name + "'") +
                              "; give each a binding of its own. In HLSL, b0, t0 and u0 are all binding 0: number them "
                              "apart, or use [[vk::binding]]");
        }
    }
}

void add_pair(SamplerPair pair, Program& program) {
    if (std::ranges::none_of(program.sampler_pairs, [&](const SamplerPair& known) {
            return known.texture_slot == pair.texture_slot && known.sampler_slot == pair.sampler_slot;
        })) {
        program.sampler_pairs.push_back(pair);
    }
}

void mark_mixed(const Module& module, Program& program) {
    for (Binding& binding : program.bindings) {
        binding.mixed = binding.kind == BindingKind::sampled_texture &&
                        std::ranges::any_of(program.sampler_pairs, [&](const SamplerPair& pair) {
                            return (pair.texture_slot == binding.slot) != (pair.sampler_slot == binding.slot);
                        });
        if (binding.mixed && binding.combined) {
            module.refuse(ErrorCode::unsupported,
                          label(binding) + " is a combined sampler in one stage, and in the other "
                                           "half of it is used with another binding; give each a binding of its own");
        }
    }
}

void reflect_constants(const Module& module, Program& program) {
    const std::vector<Id> blocks = module.variables(StorageClass::PushConstant);
    if (blocks.size() > 1) {
        module.refuse(ErrorCode::invalid_shader, "it uses two push_constant blocks, '" +
                                                     name_of_block(module, blocks[0]) + "' and '" +
                                                     name_of_block(module, blocks[1]) + "'; make them one");
    }
    for (const Id block : blocks) {
        const std::uint32_t size = block_size(module, module.pointee_of(block));
        if (size > max_constants_size) {
            module.refuse(ErrorCode::limit_exceeded, "the push_constant block '" + name_of_block(module, block) +
                                                         "' has " + std::to_string(size) + " bytes, and the limit is " +
                                                         std::to_string(max_constants_size) +
                                                         "; move the rest to a uniform block");
        }
        program.constants_size = std::max(program.constants_size, size);
        program.fragment_reads_constants = module.stage == ShaderStage::fragment;
    }
}

} // namespace

void reflect_resources(Module& module, const std::map<Id, Element>& elements, Program& program) {
    const Usage usage = trace_usage(module);
    std::map<Id, std::uint32_t> slots;
    std::vector<Binding> earlier;
    for (const auto storage : {StorageClass::Uniform, StorageClass::StorageBuffer, StorageClass::UniformConstant}) {
        for (const Id variable : module.variables(storage)) {
            Binding binding = reflect(module, variable, elements);
            binding.written = usage.written.contains(variable);
            binding.sampled = usage.sampled.contains(variable);
            binding.comparison = usage.compared.contains(variable) || is_shadow_sampler(module, variable);
            binding.sampler_compares = binding.comparison && has_sampler(binding);
            check_alone(module, binding, earlier);
            earlier.push_back(binding);
            if (binding.texture_kind == TextureKind::cube_array) {
                const bool stored = binding.kind == BindingKind::storage_texture;
                module.capabilities.insert(stored ? spv::Capability::ImageCubeArray
                                                  : spv::Capability::SampledCubeArray);
            }
            if (is_texel_buffer(binding)) {
                module.capabilities.insert(is_image(binding) ? spv::Capability::ImageBuffer
                                                             : spv::Capability::SampledBuffer);
            }
            settle_access(module, variable, binding);
            settle_format(module, variable, binding, usage.atomic.contains(variable));
            module.decorate(variable, Decoration::DescriptorSet, {0});
            module.decorate(variable, Decoration::Binding, {binding.slot});
            slots[variable] = binding.slot;
            add_binding(module, std::move(binding), program.bindings);
        }
    }
    for (const auto& [texture, sampler] : usage.pairs) {
        add_pair({slots.at(texture), slots.at(sampler)}, program);
    }
    mark_mixed(module, program);
    reflect_constants(module, program);
}

} // namespace clipwise::shader
