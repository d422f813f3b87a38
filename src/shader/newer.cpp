#include "shader/newer.hpp"

#include "shader/code.hpp"

namespace clipwise::shader {
namespace {

using spv::Decoration;
using ImageMask = spv::ImageOperandsMask;

template <class... Masks>
constexpr std::uint32_t bits_of(Masks... masks) {
    return (static_cast<std::uint32_t>(masks) | ...);
}

// The same value, in a type that differs only in its layout.
Id convert(Code& code, Id value, Id type) {
    if (code.module.type_of(value) == type) {
        return value;
    }
    return code.construct(
        type, [&](std::uint32_t i) { return convert(code, code.extract(value, i), code.module.part_type(type, i)); });
}

Id select(Code& code, Id condition, Id yes, Id no) {
    Module& module = code.module;
    const Id type = module.type_of(yes);
    if (module.is_scalar(type) || module.kind(type) == Op::OpTypeVector) {
        const Id each = code.construct(module.vector_type(module.bool_type(), module.part_count(type)),
                                       [&](std::uint32_t) { return condition; });
        return code.emit(Op::OpSelect, type, {each, yes, no});
    }
    return code.construct(type, [&](std::uint32_t i) {
        const Id part = code.extract(yes, i);
        return select(code, condition, part, code.extract(no, i));
    });
}

bool selects_whole(const Module& module, const Instruction& in) {
    const Op kind = module.kind(in.type);
    return module.is_scalar(module.type_of(in[0])) && (kind == Op::OpTypeVector || kind == Op::OpTypeMatrix ||
                                                       kind == Op::OpTypeArray || kind == Op::OpTypeStruct);
}

Op dense_form(Op op) {
    switch (op) {
    case Op::OpImageSparseSampleImplicitLod: return Op::OpImageSampleImplicitLod;
    case Op::OpImageSparseSampleExplicitLod: return Op::OpImageSampleExplicitLod;
    case Op::OpImageSparseSampleDrefImplicitLod: return Op::OpImageSampleDrefImplicitLod;
    case Op::OpImageSparseSampleDrefExplicitLod: return Op::OpImageSampleDrefExplicitLod;
    case Op::OpImageSparseFetch: return Op::OpImageFetch;
    case Op::OpImageSparseGather: return Op::OpImageGather;
    case Op::OpImageSparseDrefGather: return Op::OpImageDrefGather;
    case Op::OpImageSparseRead: return Op::OpImageRead;
    default: return Op::OpNop;
    }
}

// HLSL's lookups with a status are sparse ones. No texture here is sparse, so every texel is resident.
Id look_up_densely(Code& code, const Instruction& in) {
    const Id texel = code.emit(dense_form(in.op), code.module.part_type(in.type, 1), in.operands);
    const Id status = code.module.declare(Op::OpConstant, code.module.part_type(in.type, 0), {literal(0)});
    return code.emit(Op::OpCompositeConstruct, in.type, {status, texel});
}

// HLSL's % has the sign of the dividend, but Vulkan leaves OpSRem undefined for negative operands.
Id signed_remainder(Code& code, const Instruction& in) {
    const Id quotient = code.emit(Op::OpSDiv, in.type, in.operands);
    return code.emit(Op::OpISub, in.type, {in[0], code.emit(Op::OpIMul, in.type, {quotient, in[1]})});
}

// The value that stands for the instruction's result; 0 if it stays.
Id lower_value(Code& code, const Instruction& in) {
    switch (in.op) {
    case Op::OpCopyLogical: return convert(code, in[0], in.type);
    case Op::OpSRem: return signed_remainder(code, in);
    case Op::OpSelect: return selects_whole(code.module, in) ? select(code, in[0], in[1], in[2]) : 0;
    case Op::OpImageSparseTexelsResident: return code.module.declare(Op::OpConstantTrue, in.type, {});
    default: return dense_form(in.op) != Op::OpNop ? look_up_densely(code, in) : 0;
    }
}

bool lower_instruction(Code& code, const Instruction& in) {
    if (in.op == Op::OpCopyMemory) {
        code.store(in[0], code.load(in[1]));
        return true;
    }
    const Id value = lower_value(code, in);
    if (value != 0) {
        code.define(in.result, value);
    }
    return value != 0;
}

void truncate(Instruction& in, std::size_t size) {
    in.operands.resize(size, literal(0));
}

void drop_image_operands(Instruction& in, std::size_t at, std::uint32_t bits) {
    in.operands[at].word &= ~bits;
    if (in[at] == 0) {
        truncate(in, at);
    }
}

// GLSL has no offset for a multisampled fetch, and only a constant one for the others.
bool add_fetch_offset(Code& code, const Instruction& in) {
    constexpr std::uint32_t offsets = bits_of(ImageMask::ConstOffset, ImageMask::Offset);
    if (in.op != Op::OpImageFetch || in.size() < 3 || (in[2] & offsets) == 0) {
        return false;
    }
    Module& module = code.module;
    const std::size_t at = (in[2] & bits_of(ImageMask::Lod)) != 0 ? 4 : 3;
    const Id offset = in[at];
    const Id type = module.type_of(in[1]);
    Instruction fetch = in;
    fetch.operands[1] = code.construct(type, [&](std::uint32_t i) {
        const auto part = [&](Id whole) {
            return module.is_scalar(module.type_of(whole)) ? whole : code.extract(whole, i);
        };
        const Id along = part(in[1]);
        const bool moves = i < module.part_count(module.type_of(offset)); // The layer does not.
        return moves ? code.emit(Op::OpIAdd, module.part_type(type), {along, part(offset)}) : along;
    });
    fetch.operands.erase(fetch.operands.begin() + static_cast<std::ptrdiff_t>(at));
    drop_image_operands(fetch, 2, offsets);
    code.instructions.push_back(std::move(fetch));
    return true;
}

void simplify(Instruction& in) {
    if (in.op == Op::OpTerminateInvocation) {
        in.op = Op::OpKill;
    } else if (in.op == Op::OpLoopMerge) {
        in.operands.at(2).word &= bits_of(spv::LoopControlMask::Unroll, spv::LoopControlMask::DontUnroll);
        truncate(in, 3);
    } else if (in.op == Op::OpLoad || in.op == Op::OpStore) {
        const std::size_t at = in.op == Op::OpLoad ? 1 : 2;
        if (in.size() > at) {
            in.operands[at].word &= bits_of(spv::MemoryAccessMask::Volatile);
            truncate(in, at + 1);
        }
    } else if (const auto at = image_operands_at(in)) {
        // Vulkan requires the texel's sign to be that of the image's format, so the first two say nothing new.
        drop_image_operands(in, *at, bits_of(ImageMask::SignExtend, ImageMask::ZeroExtend, ImageMask::Nontemporal));
    }
}

bool is_resource(const Module& module, Id id) {
    if (!module.is_global(id) || module.global(id).op != Op::OpVariable) {
        return false;
    }
    const spv::StorageClass storage = module.storage_of(id);
    return storage == spv::StorageClass::Uniform || storage == spv::StorageClass::UniformConstant ||
           storage == spv::StorageClass::StorageBuffer;
}

void drop_hints(Module& module) {
    for (auto& [target, decorations] : module.decorations) {
        // Every index into an array of textures is taken to vary, so NonUniform says nothing new.
        for (const Decoration hint : {Decoration::NonUniform, Decoration::Uniform, Decoration::NoSignedWrap,
                                      Decoration::NoUnsignedWrap, Decoration::FPFastMathMode}) {
            decorations.erase(hint);
        }
        if (target.member == Target::whole && module.is_global(target.id) && !is_resource(module, target.id)) {
            decorations.erase(Decoration::NonWritable);
            decorations.erase(Decoration::Volatile);
        }
    }
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (in.op == Op::OpVariable) {
                module.undecorate(in.result, Decoration::NonWritable);
            }
        }
    }
}

} // namespace

void lower_newer(Module& module) {
    rewrite(module, lower_instruction);
    rewrite(module, add_fetch_offset);
    for (Function& function : module.functions) {
        for (Instruction& instruction : function) {
            simplify(instruction);
        }
    }
    drop_hints(module);
}

} // namespace clipwise::shader
