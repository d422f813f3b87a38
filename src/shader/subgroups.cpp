#include "shader/subgroups.hpp"

#include "shader/features.hpp"
#include "shader/numbers.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Capability;

constexpr auto subgroup_scope = static_cast<std::uint32_t>(spv::Scope::Subgroup);

bool is_group_operation(Op op) {
    return op >= Op::OpGroupNonUniformElect && op <= Op::OpGroupNonUniformQuadSwap;
}

Op core_form(Op op) {
    switch (op) {
    case Op::OpSubgroupBallotKHR: return Op::OpGroupNonUniformBallot;
    case Op::OpSubgroupFirstInvocationKHR: return Op::OpGroupNonUniformBroadcastFirst;
    case Op::OpSubgroupReadInvocationKHR: return Op::OpGroupNonUniformBroadcast;
    case Op::OpSubgroupAllKHR: return Op::OpGroupNonUniformAll;
    case Op::OpSubgroupAnyKHR: return Op::OpGroupNonUniformAny;
    case Op::OpSubgroupAllEqualKHR: return Op::OpGroupNonUniformAllEqual;
    default: return op;
    }
}

} // namespace

void lower_subgroups(Module& module) {
    for (Function& function : module.functions) {
        for (Instruction& in : function) {
            if (core_form(in.op) != in.op) {
                in.op = core_form(in.op);
                in.operands.insert(in.operands.begin(), module.uint_constant(subgroup_scope));
            }
            if (in.op == Op::OpGroupNonUniformBroadcast && !module.constant_bits(in[2])) {
                in.op = Op::OpGroupNonUniformShuffle;
            }
        }
    }
}

std::optional<Capability> subgroup_capability(const Module& module, const Instruction& in) {
    using enum Capability;
    if (in.op == Op::OpControlBarrier || in.op == Op::OpMemoryBarrier) {
        return module.constant_bits(in[0]) == subgroup_scope ? std::optional(GroupNonUniform) : std::nullopt;
    }
    if (!is_group_operation(in.op)) {
        return std::nullopt;
    }
    if (in.op >= Op::OpGroupNonUniformQuadBroadcast) {
        return GroupNonUniformQuad;
    }
    if (in.op >= Op::OpGroupNonUniformIAdd) {
        const bool clustered = static_cast<spv::GroupOperation>(in[1]) == spv::GroupOperation::ClusteredReduce;
        return clustered ? GroupNonUniformClustered : GroupNonUniformArithmetic;
    }
    return in.op >= Op::OpGroupNonUniformShuffleUp   ? GroupNonUniformShuffleRelative
           : in.op >= Op::OpGroupNonUniformShuffle   ? GroupNonUniformShuffle
           : in.op >= Op::OpGroupNonUniformBroadcast ? GroupNonUniformBallot
           : in.op >= Op::OpGroupNonUniformAll       ? GroupNonUniformVote
                                                     : GroupNonUniform;
}

void note_subgroups(Module& module, SubgroupUse& use) {
    if (std::ranges::none_of(module.capabilities, [](Capability each) {
            return each >= Capability::GroupNonUniform && each <= Capability::GroupNonUniformQuad;
        })) {
        return;
    }
    module.capabilities.insert(Capability::GroupNonUniform);
    use.stages |= 1U << static_cast<std::uint32_t>(module.stage);
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (!is_group_operation(in.op)) {
                continue;
            }
            if (in.op >= Op::OpGroupNonUniformQuadBroadcast && module.stage == ShaderStage::vertex) {
                refuse_feature(module, {"quad operations in a vertex shader", "a shuffle"},
                               subject_of(module, function, in));
            }
            use.extended_types = use.extended_types || std::ranges::any_of(in.operands, [&](Operand operand) {
                                     return operand.is_id && width_of(module, module.type_of(operand.word)) != 32;
                                 });
        }
    }
}

} // namespace clipwise::shader
