#include "shader/portability.hpp"

#include "shader/builtins.hpp"
#include "shader/features.hpp"
#include "shader/layout.hpp"
#include "shader/numbers.hpp"
#include "shader/subgroups.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::BuiltIn;
using spv::Capability;
using spv::StorageClass;

Feature pointers() {
    return {"pointers or buffer references", "a storage buffer and indices into it"};
}

void check_modes(Module& module) {
    using enum spv::ExecutionMode;
    // These only promise which way written depth moves, and reversed Z would make the promise false.
    for (const auto hint : {DepthGreater, DepthLess, DepthUnchanged}) {
        module.modes.erase(hint);
    }
    for (const auto& [mode, values] : module.modes) {
        if (mode != OriginUpperLeft && mode != EarlyFragmentTests && mode != DepthReplacing && mode != LocalSize) {
            refuse_feature(module, mode == Xfb ? Feature{"transform feedback", "a compute pass"}
                                               : extension_feature("execution mode", static_cast<std::uint32_t>(mode)));
        }
    }
}

bool is_plain_storage(std::uint32_t storage) {
    return storage <= static_cast<std::uint32_t>(StorageClass::StorageBuffer);
}

void check_global(const Module& module, const Instruction& in) {
    if (in.op == Op::OpTypePointer && !is_plain_storage(in[0])) {
        refuse_feature(module, pointers(), holder_of(module, in.result));
    }
    if (in.op == Op::OpTypeImage && width_of(module, in[0]) != 32) {
        refuse_feature(module, {"texels of 16 or 64 bits in the shader", "float, int or uint texels"},
                       holder_of(module, in.result));
    }
    if (is_refused_number(in) || in.op > Op::OpUnreachable) {
        refuse_feature(module, feature_of(in), holder_of(module, in.result));
    }
}

// Whether the instruction chooses, loads or computes a pointer, or takes one into a buffer from its caller.
bool varies_pointer(const Module& module, const Instruction& in) {
    if (in.type == 0 || module.kind(in.type) != Op::OpTypePointer) {
        return false;
    }
    if (in.op == Op::OpFunctionParameter) {
        return module.storage_of(in.result) == StorageClass::StorageBuffer;
    }
    return in.op != Op::OpVariable && in.op != Op::OpImageTexelPointer && !derives_pointer(in.op);
}

bool has_image_operand(const Instruction& in, spv::ImageOperandsMask operand) {
    const auto at = image_operands_at(in);
    return at && (in[*at] & static_cast<std::uint32_t>(operand)) != 0;
}

// The capability that an instruction needs; nothing if some backend lacks it.
std::optional<Capability> capability_for(const Module& module, const Instruction& in) {
    using enum spv::ImageOperandsMask;
    if (const auto for_subgroups = subgroup_capability(module, in)) {
        return for_subgroups;
    }
    if (interpolates(in)) {
        return Capability::InterpolationFunction;
    }
    // The instructions of SPIR-V 1.0 that need no more than the capabilities below all stand before this one.
    if (in.op > Op::OpUnreachable || has_image_operand(in, MinLod)) {
        return std::nullopt;
    }
    if (has_image_operand(in, Offset) || has_image_operand(in, ConstOffsets)) {
        return Capability::ImageGatherExtended;
    }
    if (in.op >= Op::OpImageQuerySizeLod && in.op <= Op::OpImageQuerySamples) {
        return Capability::ImageQuery;
    }
    return in.op >= Op::OpDPdxFine && in.op <= Op::OpFwidthCoarse ? Capability::DerivativeControl : Capability::Shader;
}

std::optional<Capability> capability_for(BuiltIn builtin) {
    using enum BuiltIn;
    switch (builtin) {
    case Position:
    case PointSize:
    case VertexIndex:
    case InstanceIndex:
    case FragCoord:
    case PointCoord:
    case FrontFacing:
    case FragDepth:
    case HelperInvocation:
    case NumWorkgroups:
    case WorkgroupId:
    case LocalInvocationId:
    case GlobalInvocationId:
    case LocalInvocationIndex:
    case Layer: // settle_layers() adds what it needs.
    case SampleMask: return Capability::Shader;
    case ClipDistance: return Capability::ClipDistance;
    case CullDistance: return Capability::CullDistance;
    case SampleId:
    case SamplePosition: return Capability::SampleRateShading;
    case ViewIndex: return Capability::MultiView;
    case SubgroupSize:
    case NumSubgroups:
    case SubgroupId:
    case SubgroupLocalInvocationId: return Capability::GroupNonUniform;
    case SubgroupEqMask:
    case SubgroupGeMask:
    case SubgroupGtMask:
    case SubgroupLeMask:
    case SubgroupLtMask: return Capability::GroupNonUniformBallot;
    case PrimitiveId: return Capability::Geometry;
    case DrawIndex:
    case BaseVertex:
    case BaseInstance: return Capability::DrawParameters;
    default: return std::nullopt;
    }
}

void check_decorations(Module& module) {
    for (auto& [target, decorations] : module.decorations) {
        if (module.stage != ShaderStage::fragment) {
            decorations.erase(spv::Decoration::Sample);
        } else if (decorations.contains(spv::Decoration::Sample)) {
            module.capabilities.insert(Capability::SampleRateShading);
        }
        // Those of extensions have the highest numbers.
        if (!decorations.empty() && decorations.rbegin()->first > spv::Decoration::Alignment) {
            const auto number = static_cast<std::uint32_t>(decorations.rbegin()->first);
            refuse_feature(module, extension_feature("decoration", number), module.name_of(target));
        }
    }
}

} // namespace

void check_features(Module& module) {
    if (module.capabilities.contains(Capability::VulkanMemoryModel)) {
        refuse_feature(module, {"the Vulkan memory model", "`coherent` and barriers, without that pragma or option"});
    }
    check_modes(module);
    for (const Instruction& in : module.globals()) {
        check_global(module, in);
    }
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (in.op >= Op::OpAtomicLoad && in.op <= Op::OpAtomicXor &&
                width_of(module, module.pointee_of(in[0])) != 32) {
                refuse_feature(module, {"16- or 64-bit atomics", "32-bit ones"}, subject_of(module, function, in));
            }
            if (varies_pointer(module, in)) {
                refuse_feature(module, pointers(), subject_of(module, function, in));
            }
        }
    }
}

void check_usage(Module& module) {
    module.capabilities = {Capability::Shader};
    for (const auto storage : {StorageClass::Input, StorageClass::Output}) {
        for (const auto& [builtin, place] : used_builtins(module, storage)) {
            const auto capability = capability_for(builtin);
            if (!capability) {
                refuse_feature(module, feature_of(builtin), module.name_of(place.variable));
            }
            module.capabilities.insert(*capability);
        }
    }
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            const auto capability = capability_for(module, in);
            if (!capability) {
                refuse_feature(module, feature_of(in), subject_of(module, function, in));
            }
            module.capabilities.insert(*capability);
        }
    }
    if (std::ranges::count(module.globals(), Op::OpTypeImage, &Instruction::op) != 0) {
        // It needs no feature of the device, only support for the format.
        module.capabilities.insert(Capability::StorageImageExtendedFormats);
    }
    check_decorations(module);
}

void declare_numbers(Module& module) {
    for (const Instruction& in : module.globals()) {
        if (in.op == Op::OpTypeFloat && in[0] != 32) {
            module.capabilities.insert(in[0] == 16 ? Capability::Float16 : Capability::Float64);
        } else if (in.op == Op::OpTypeInt && in[0] != 32) {
            module.capabilities.insert(in[0] == 16 ? Capability::Int16 : Capability::Int64);
        }
    }
    for (const Id block : all_blocks(module)) {
        if (holds_16_bits(module, module.pointee_of(block))) {
            module.capabilities.insert(Capability::StorageBuffer16BitAccess);
        }
    }
}

bool is_ordinary(Capability capability) {
    using enum Capability;
    return capability == Matrix || capability == Shader || capability == ImageQuery ||
           capability == DerivativeControl || capability == ImageGatherExtended ||
           capability == StorageImageExtendedFormats || capability == ClipDistance || capability == CullDistance ||
           capability == SampleRateShading || capability == DrawParameters;
}

} // namespace clipwise::shader
