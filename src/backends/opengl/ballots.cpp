// In each function, `a` is the first argument and `n` the second. `v` is `a` in a type that ballots can pass on.
#include "backends/opengl/ballots.hpp"

namespace clipwise::backend::opengl {
namespace {

// The extension does not say that the masks end with the subgroup.
std::string within_subgroup(const std::string& mask) {
    return "unpackUint2x32(" + mask + " & (~0ul >> (64u - gl_SubGroupSizeARB)))";
}

std::string as_ballot(const std::string& mask) {
    return "uvec4(" + within_subgroup(mask) + ", 0u, 0u)";
}

std::string passed_type(const BallotCall& call) {
    const bool is_signed = call.op == spv::OpGroupNonUniformSMin || call.op == spv::OpGroupNonUniformSMax;
    if (call.floating) {
        return call.value;
    }
    if (call.components == 1) {
        return is_signed ? "int" : "uint";
    }
    return (is_signed ? "ivec" : "uvec") + std::to_string(call.components);
}

// `v` in the first invocation, or in the one named. llvmpipe 22.3 crashes unless an integer operation gave the value.
std::string read_from(const BallotCall& call, const std::string& invocation = {}) {
    const std::string inverted = call.floating ? "~floatBitsToUint(v)" : "~v";
    const std::string bits = invocation.empty() ? "~readFirstInvocationARB(" + inverted + ")"
                                                : "~readInvocationARB(" + inverted + ", " + invocation + ")";
    return call.floating ? "uintBitsToFloat(" + bits + ")" : bits;
}

// The invocations whose values take part.
std::string terms_of(spv::GroupOperation operation) {
    switch (operation) {
    case spv::GroupOperationInclusiveScan: return "gl_SubGroupLeMaskARB";
    case spv::GroupOperationExclusiveScan: return "gl_SubGroupLtMaskARB";
    case spv::GroupOperationClusteredReduce: return "(~0ul >> (64u - n) << (self / n * n))";
    default: return "~0ul";
    }
}

struct Fold {
    const char* identity;
    const char* step;
};

Fold fold_of(spv::Op op) {
    switch (op) {
    case spv::OpGroupNonUniformIAdd:
    case spv::OpGroupNonUniformFAdd: return {"0", "r + each"};
    case spv::OpGroupNonUniformIMul:
    case spv::OpGroupNonUniformFMul: return {"1", "r * each"};
    case spv::OpGroupNonUniformSMin: return {"0x7FFFFFFF", "min(r, each)"};
    case spv::OpGroupNonUniformUMin: return {"~0u", "min(r, each)"};
    case spv::OpGroupNonUniformFMin: return {"uintBitsToFloat(0x7F800000u)", "min(r, each)"};
    case spv::OpGroupNonUniformSMax: return {"0x80000000u", "max(r, each)"};
    case spv::OpGroupNonUniformUMax: return {"0", "max(r, each)"};
    case spv::OpGroupNonUniformFMax: return {"uintBitsToFloat(0xFF800000u)", "max(r, each)"};
    case spv::OpGroupNonUniformBitwiseAnd:
    case spv::OpGroupNonUniformLogicalAnd: return {"~0u", "r & each"};
    case spv::OpGroupNonUniformBitwiseOr:
    case spv::OpGroupNonUniformLogicalOr: return {"0", "r | each"};
    default: return {"0", "r ^ each"};
    }
}

// readInvocationARB wants one index for all invocations, so they all read every one.
std::string over_invocations(const BallotCall& call, const std::string& terms, Fold fold) {
    const std::string type = passed_type(call);
    return "uint64_t terms = ballotARB(true) & " + terms + "; precise " + type + " r = " + type + "(" + fold.identity +
           "); for (uint i = 0u; i < gl_SubGroupSizeARB; ++i) { " + type + " each = " + read_from(call, "i") +
           "; if ((terms >> i & 1ul) != 0ul) r = " + fold.step + "; } return " + call.result + "(r);";
}

std::string body_of(const BallotCall& call) {
    const auto giving = [&](const std::string& value) { return "return " + call.result + "(" + value + ");"; };
    const auto shuffle = [&](const std::string& from) {
        return over_invocations(call, "1ul << (" + from + " & 63u)", {"0", "each"});
    };
    const std::string bits = "uvec2 b = " + within_subgroup("packUint2x32(v.xy) & " + terms_of(call.operation)) + "; ";
    switch (call.op) {
    case spv::OpGroupNonUniformElect: return giving("self == readFirstInvocationARB(self)");
    case spv::OpGroupNonUniformAll: return giving("allInvocationsARB(a)");
    case spv::OpGroupNonUniformAny: return giving("anyInvocationARB(a)");
    case spv::OpGroupNonUniformAllEqual: return giving("allInvocationsARB(v == " + read_from(call) + ")");
    case spv::OpGroupNonUniformBroadcast: return giving(read_from(call, "n"));
    case spv::OpGroupNonUniformBroadcastFirst: return giving(read_from(call));
    case spv::OpGroupNonUniformBallot: return giving(as_ballot("ballotARB(a)"));
    case spv::OpGroupNonUniformInverseBallot: return giving("v[self / 32u] >> (self % 32u) & 1u");
    case spv::OpGroupNonUniformBallotBitExtract: return giving("v[n / 32u] >> (n % 32u) & 1u");
    case spv::OpGroupNonUniformBallotBitCount: return bits + giving("bitCount(b.x) + bitCount(b.y)");
    case spv::OpGroupNonUniformBallotFindLSB: return bits + giving("b.x != 0u ? findLSB(b.x) : 32 + findLSB(b.y)");
    case spv::OpGroupNonUniformBallotFindMSB: return bits + giving("b.y != 0u ? 32 + findMSB(b.y) : findMSB(b.x)");
    case spv::OpGroupNonUniformShuffle: return shuffle("n");
    case spv::OpGroupNonUniformShuffleXor: return shuffle("(self ^ n)");
    case spv::OpGroupNonUniformShuffleUp: return shuffle("(self - n)");
    case spv::OpGroupNonUniformShuffleDown: return shuffle("(self + n)");
    default: return over_invocations(call, terms_of(call.operation), fold_of(call.op));
    }
}

} // namespace

bool takes_group_operation(spv::Op op) {
    return op == spv::OpGroupNonUniformBallotBitCount ||
           (op >= spv::OpGroupNonUniformIAdd && op <= spv::OpGroupNonUniformLogicalXor);
}

std::string stand_in_name(const BallotCall& call) {
    return "cw_subgroup_" + std::to_string(call.op) + "_" + std::to_string(call.operation) + "_" + call.result;
}

std::string define_stand_in(const BallotCall& call) {
    const std::string type = passed_type(call);
    const bool has_value = !call.value.empty();
    return call.result + " " + stand_in_name(call) + "(" + (has_value ? call.value + " a" : "") +
           (call.has_number ? ", uint n" : "") + ") { uint self = gl_SubGroupInvocationARB; " +
           (has_value ? type + " v = " + type + "(a); " : "") + body_of(call) + " }";
}

std::string ballot_builtin(spv::BuiltIn builtin) {
    switch (builtin) {
    case spv::BuiltInSubgroupSize: return "gl_SubGroupSizeARB";
    case spv::BuiltInSubgroupLocalInvocationId: return "gl_SubGroupInvocationARB";
    case spv::BuiltInSubgroupId: return "cw_subgroup_id";
    case spv::BuiltInNumSubgroups: return "cw_subgroup_count";
    case spv::BuiltInSubgroupEqMask: return as_ballot("gl_SubGroupEqMaskARB");
    case spv::BuiltInSubgroupGeMask: return as_ballot("gl_SubGroupGeMaskARB");
    case spv::BuiltInSubgroupGtMask: return as_ballot("gl_SubGroupGtMaskARB");
    case spv::BuiltInSubgroupLeMask: return as_ballot("gl_SubGroupLeMaskARB");
    case spv::BuiltInSubgroupLtMask: return as_ballot("gl_SubGroupLtMaskARB");
    default: return {};
    }
}

// Nothing says how a workgroup is divided. So the first invocation of each subgroup sets its bit, and all count them.
std::string subgroup_numbering(std::uint32_t invocations) {
    return "const uint cw_leader_words = " + std::to_string((invocations + 31) / 32) + R"(u;
shared uint cw_leaders[cw_leader_words];
uint cw_subgroup_id = 0u, cw_subgroup_count = 0u;
void cw_number_subgroups() {
    uint self = gl_LocalInvocationIndex, leader = readFirstInvocationARB(self);
    if (self < cw_leader_words) cw_leaders[self] = 0u;
    memoryBarrierShared();
    barrier();
    if (self == leader) atomicOr(cw_leaders[self / 32u], 1u << (self % 32u));
    memoryBarrierShared();
    barrier();
    for (uint i = 0u; i < cw_leader_words; ++i) {
        uint below = cw_leaders[i] & ((1u << (leader % 32u)) - 1u);
        if (i == leader / 32u) cw_subgroup_id = cw_subgroup_count + uint(bitCount(below));
        cw_subgroup_count += uint(bitCount(cw_leaders[i]));
    }
})";
}

} // namespace clipwise::backend::opengl
