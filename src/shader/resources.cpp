#include "shader/resources.hpp"

#include "shader/interface.hpp"
#include "shader/layout.hpp"
#include "shader/usage.hpp"

#include <clipwise/pass.hpp>

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

Format storage_format(spv::ImageFormat format) {
    using enum spv::ImageFormat;
    switch (format) {
    case Rgba32f: return Format::rgba32_float;
    case Rgba16f: return Format::rgba16_float;
    case R32f: return Format::r32_float;
    case Rgba8: return Format::rgba8_unorm;
    case Rgba8Snorm: return Format::rgba8_snorm;
    case Rg32f: return Format::rg32_float;
    case Rg16f: return Format::rg16_float;
    case R11fG11fB10f: return Format::rg11b10_float;
    case R16f: return Format::r16_float;
    case Rgba16: return Format::rgba16_unorm;
    case Rgb10A2: return Format::rgb10a2_unorm;
    case Rg16: return Format::rg16_unorm;
    case Rg8: return Format::rg8_unorm;
    case R16: return Format::r16_unorm;
    case R8: return Format::r8_unorm;
    case Rg8Snorm: return Format::rg8_snorm;
    case R8Snorm: return Format::r8_snorm;
    case Rgba32i: return Format::rgba32_sint;
    case Rgba16i: return Format::rgba16_sint;
    case Rgba8i: return Format::rgba8_sint;
    case R32i: return Format::r32_sint;
    case Rg32i: return Format::rg32_sint;
    case Rg16i: return Format::rg16_sint;
    case Rg8i: return Format::rg8_sint;
    case R16i: return Format::r16_sint;
    case R8i: return Format::r8_sint;
    case Rgba32ui: return Format::rgba32_uint;
    case Rgba16ui: return Format::rgba16_uint;
    case Rgba8ui: return Format::rgba8_uint;
    case R32ui: return Format::r32_uint;
    case Rg32ui: return Format::rg32_uint;
    case Rg16ui: return Format::rg16_uint;
    case Rg8ui: return Format::rg8_uint;
    case R16ui: return Format::r16_uint;
    case R8ui: return Format::r8_uint;
    default: return Format::none;
    }
}

std::string label(const std::string& name, std::uint32_t set, std::uint32_t binding) {
    return "the resource " + describe(name, "set " + std::to_string(set) + ", binding " + std::to_string(binding));
}

std::string label(const Binding& binding) {
    return label(binding.name, binding.slot / max_bindings, binding.slot % max_bindings);
}

void reflect_image(const Module& module, const Instruction& image, Binding& binding) {
    const auto unsupported = [&](const char* what) {
        module.refuse(ErrorCode::unsupported, label(binding) + " is " + what);
    };
    const auto dimension = static_cast<spv::Dim>(image[1]);
    const bool arrayed = image[3] != 0;
    binding.scalar = scalar_type(module, image[0]);
    binding.multisampled = image[4] != 0;
    if (dimension == spv::Dim::Dim2D) {
        binding.texture_kind = arrayed ? TextureKind::array : TextureKind::image;
    } else if (dimension == spv::Dim::Cube && !arrayed) {
        binding.texture_kind = TextureKind::cube;
    } else if (dimension == spv::Dim::Dim3D && !arrayed) {
        binding.texture_kind = TextureKind::volume;
    } else {
        unsupported(dimension == spv::Dim::Buffer        ? "a texel buffer; use a storage buffer"
                    : dimension == spv::Dim::SubpassData ? "a subpass input; use texelFetch in a later pass"
                                                         : "of a kind other than 2D, 2D array, cube and 3D");
    }
    const bool storage = image[5] == 2;
    if (binding.multisampled && (storage || binding.texture_kind != TextureKind::image)) {
        unsupported("a multisampled array or storage image, which not every backend has");
    }
    if (storage) {
        binding.kind = BindingKind::storage_texture;
        binding.storage_format = storage_format(static_cast<spv::ImageFormat>(image[6]));
        if (binding.storage_format == Format::none) {
            unsupported("a storage image that names no format of the library's, as layout(rgba8) does");
        }
    }
}

Binding reflect(const Module& module, Id variable) {
    const Instruction& type = module.global(module.pointee_of(variable));
    Binding binding{.name = module.name_of(variable), .stages = 1U << static_cast<std::uint32_t>(module.stage)};
    if (binding.name.empty()) {
        binding.name = module.name_of(type.result);
    }
    const std::uint32_t set = module.decoration(variable, Decoration::DescriptorSet).value_or(0);
    const std::uint32_t number = module.decoration(variable, Decoration::Binding).value();
    if (set >= max_sets || number >= max_bindings) {
        module.refuse(ErrorCode::limit_exceeded, label(binding.name, set, number) + " is out of range: sets go up to " +
                                                     std::to_string(max_sets - 1) + " and bindings up to " +
                                                     std::to_string(max_bindings - 1));
    }
    binding.slot = set * max_bindings + number;
    switch (type.op) {
    case Op::OpTypeStruct:
        if (module.storage_of(variable) == StorageClass::StorageBuffer ||
            module.decoration(type.result, Decoration::BufferBlock)) {
            binding.kind = BindingKind::storage_buffer;
        }
        binding.min_size = block_size(module, type.result);
        break;
    case Op::OpTypeSampler: binding.kind = BindingKind::sampler; break;
    case Op::OpTypeSampledImage:
        binding.kind = BindingKind::sampled_texture;
        reflect_image(module, module.global(type[0]), binding);
        break;
    case Op::OpTypeImage:
        binding.kind = BindingKind::texture;
        reflect_image(module, type, binding);
        break;
    default:
        module.refuse(ErrorCode::unsupported,
                      label(binding) + " is an array; give each element a binding, or use an array texture");
    }
    return binding;
}

// Sampling with a shadow sampler is what counts for a separate texture; a combined one says so in its type too.
bool is_shadow_sampler(const Module& module, Id variable) {
    const Instruction& type = module.global(module.pointee_of(variable));
    return type.op == Op::OpTypeSampledImage && module.global(type[0])[2] == 1;
}

// Vulkan lets a vertex shader have only storage that is declared read-only.
void settle_access(Module& module, Id variable, const Binding& binding) {
    if (binding.written && module.stage == ShaderStage::vertex) {
        module.refuse(ErrorCode::unsupported,
                      label(binding) + " is written, which only fragment and compute shaders may do");
    }
    if (binding.kind == BindingKind::storage_buffer && !binding.written) {
        module.decorate(variable, Decoration::NonWritable);
    }
    if (binding.kind == BindingKind::storage_texture && module.stage == ShaderStage::vertex &&
        !module.decoration(variable, Decoration::NonWritable)) {
        module.refuse(ErrorCode::unsupported, label(binding) + " must be declared readonly");
    }
}

void add_binding(const Module& module, Binding binding, std::vector<Binding>& bindings) {
    const auto other = std::ranges::lower_bound(bindings, binding.slot, {}, &Binding::slot);
    if (other == bindings.end() || other->slot != binding.slot) {
        bindings.insert(other, std::move(binding));
        return;
    }
    const std::string other_name = other->name.empty() ? "another" : "'" + other->name + "'";
    if ((other->stages & binding.stages) != 0) {
        module.refuse(ErrorCode::invalid_shader, label(binding) + " shares its binding with " + other_name);
    }
    const auto type_of = [](const Binding& b) {
        return std::tie(b.kind, b.texture_kind, b.scalar, b.multisampled, b.storage_format);
    };
    const bool samples = binding.kind == BindingKind::sampler || binding.kind == BindingKind::sampled_texture;
    if (type_of(*other) != type_of(binding) || (samples && other->comparison != binding.comparison)) {
        module.refuse(ErrorCode::shader_mismatch, label(binding) + " differs in type from " + other_name +
                                                      ", which has that binding in the vertex shader");
    }
    other->stages |= binding.stages;
    other->min_size = std::max(other->min_size, binding.min_size);
    other->written = other->written || binding.written;
    other->sampled = other->sampled || binding.sampled;
    other->comparison = other->comparison || binding.comparison;
}

void reflect_constants(const Module& module, Program& program) {
    const std::vector<Id> blocks = module.variables(StorageClass::PushConstant);
    if (blocks.size() > 1) {
        module.refuse(ErrorCode::invalid_shader, "it uses more than one push_constant block");
    }
    for (const Id block : blocks) {
        const std::uint32_t size = block_size(module, module.pointee_of(block));
        if (size > max_constants_size) {
            module.refuse(ErrorCode::limit_exceeded, "the push_constant block has " + std::to_string(size) +
                                                         " bytes, and the limit is " +
                                                         std::to_string(max_constants_size));
        }
        program.constants_size = std::max(program.constants_size, size);
        program.fragment_reads_constants = module.stage == ShaderStage::fragment;
    }
}

} // namespace

void reflect_resources(Module& module, Program& program) {
    const Usage usage = trace_usage(module);
    std::map<Id, std::uint32_t> slots;
    for (const auto storage : {StorageClass::Uniform, StorageClass::StorageBuffer, StorageClass::UniformConstant}) {
        for (const Id variable : module.variables(storage)) {
            Binding binding = reflect(module, variable);
            binding.written = usage.written.contains(variable);
            binding.sampled = usage.sampled.contains(variable);
            binding.comparison = usage.compared.contains(variable) || is_shadow_sampler(module, variable);
            settle_access(module, variable, binding);
            module.decorate(variable, Decoration::DescriptorSet, {0});
            module.decorate(variable, Decoration::Binding, {binding.slot});
            slots[variable] = binding.slot;
            add_binding(module, std::move(binding), program.bindings);
        }
    }
    for (const auto& [texture, sampler] : usage.pairs) {
        const SamplerPair pair{slots.at(texture), slots.at(sampler)};
        if (std::ranges::none_of(program.sampler_pairs, [&](const SamplerPair& known) {
                return known.texture_slot == pair.texture_slot && known.sampler_slot == pair.sampler_slot;
            })) {
            program.sampler_pairs.push_back(pair);
        }
    }
    reflect_constants(module, program);
}

} // namespace clipwise::shader
