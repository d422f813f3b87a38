#include "shader/usage.hpp"

#include "shader/choices.hpp"
#include "shader/features.hpp"

namespace clipwise::shader {
namespace {

// The variables or parameters that a pointer or a texture comes from.
struct Origin {
    Id resource = 0;
    Id sampler = 0;
};

bool writes_first_operand(Op op) {
    return op == Op::OpStore || op == Op::OpImageWrite || (op >= Op::OpAtomicLoad && op <= Op::OpAtomicXor);
}

bool compares(Op op) {
    return op == Op::OpImageSampleDrefImplicitLod || op == Op::OpImageSampleDrefExplicitLod ||
           op == Op::OpImageSampleProjDrefImplicitLod || op == Op::OpImageSampleProjDrefExplicitLod ||
           op == Op::OpImageDrefGather;
}

bool uses_sampler(Op op) {
    return (op >= Op::OpImageSampleImplicitLod && op <= Op::OpImageSampleProjDrefExplicitLod) ||
           op == Op::OpImageGather || op == Op::OpImageDrefGather || op == Op::OpImageQueryLod;
}

// A function's uses are kept in terms of its parameters, and each call puts its own arguments in their place.
class Tracer {
public:
    explicit Tracer(const Module& module) : module_(module) {}

    Usage trace() {
        for (const Function& function : module_.functions) {
            Summary summary;
            for (const Instruction& instruction : function) {
                visit(instruction, summary);
                check_opaque(function, instruction);
            }
            summaries_[function[0].result] = std::move(summary);
        }
        return summaries_.at(module_.entry).usage;
    }

private:
    struct Summary {
        std::map<Id, std::size_t> parameters;
        Usage usage;
    };

    Origin origin(Id value) const {
        const auto found = origins_.find(value);
        return found != origins_.end() ? found->second : Origin{module_.is_global(value) ? value : 0};
    }

    void visit_call(const Instruction& call, Usage& usage) const {
        const Summary& callee = summaries_.at(call[0]);
        const auto actual = [&](Id id) {
            const auto parameter = callee.parameters.find(id);
            return parameter == callee.parameters.end() ? Origin{id} : origin(call[1 + parameter->second]);
        };
        for (const Id id : callee.usage.written) {
            usage.written.insert(actual(id).resource);
        }
        for (const Id id : callee.usage.sampled) {
            usage.sampled.insert(actual(id).resource);
        }
        usage.atomic.insert(callee.usage.atomic.begin(), callee.usage.atomic.end()); // No image is a parameter.
        for (const Id id : callee.usage.compared) {
            usage.compared.insert({actual(id).resource, actual(id).sampler});
        }
        for (const auto& [texture, sampler] : callee.usage.pairs) {
            usage.pairs.emplace(actual(texture).resource, actual(sampler).resource);
        }
    }

    void visit(const Instruction& in, Summary& summary) {
        Usage& usage = summary.usage;
        const bool opaque = in.type != 0 && is_opaque(module_, in.type);
        if (in.op == Op::OpImageTexelPointer) {
            usage.atomic.insert(origin(in[0]).resource);
        }
        if (in.op == Op::OpFunctionParameter) {
            summary.parameters.emplace(in.result, summary.parameters.size());
            origins_[in.result] = {in.result};
        } else if (in.op == Op::OpSampledImage) {
            const Origin both{origin(in[0]).resource, origin(in[1]).resource};
            origins_[in.result] = both;
            usage.pairs.emplace(both.resource, both.sampler);
        } else if (derives_pointer(in.op) || in.op == Op::OpImage || in.op == Op::OpImageTexelPointer ||
                   (in.op == Op::OpLoad && opaque)) {
            origins_[in.result] = origin(in[0]);
        } else if (in.op == Op::OpFunctionCall) {
            visit_call(in, usage);
        } else if (writes_first_operand(in.op)) {
            usage.written.insert(origin(in[0]).resource);
        } else if (writes_second_result(in)) {
            usage.written.insert(origin(in[3]).resource);
        } else if (compares(in.op)) {
            usage.compared.insert({origin(in[0]).resource, origin(in[0]).sampler});
        }
        if (uses_sampler(in.op)) {
            usage.sampled.insert(origin(in[0]).resource);
        }
    }

    void check_opaque(const Function& function, const Instruction& in) const {
        const bool copied = in.op == Op::OpStore && is_opaque(module_, module_.type_of(in[1]));
        if (copied || (in.type != 0 && is_opaque(module_, in.type) && origin(in.result).resource == 0)) {
            module_.refuse(ErrorCode::unsupported,
                           "'" + subject_of(module_, function, in) +
                               "' keeps a texture or sampler in a variable, or chooses one outside an array; name the "
                               "resource where it is used, or give HLSL to `spirv-opt --legalize-hlsl` first");
        }
    }

    const Module& module_;
    std::unordered_map<Id, Origin> origins_;
    std::unordered_map<Id, Summary> summaries_;
};

} // namespace

Usage trace_usage(const Module& module) {
    return Tracer(module).trace();
}

} // namespace clipwise::shader
