#include "shader/switches.hpp"

#include "shader/choices.hpp"
#include "shader/clone.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

// No device has the texture units for more.
constexpr std::uint32_t max_cases = 256;

bool takes_derivatives(Op op) {
    return op == Op::OpImageSampleImplicitLod || op == Op::OpImageSampleDrefImplicitLod ||
           op == Op::OpImageSampleProjImplicitLod || op == Op::OpImageSampleProjDrefImplicitLod ||
           op == Op::OpImageQueryLod;
}

class SwitchWriter {
public:
    SwitchWriter(Module& module, Function use, const std::vector<OpenIndex>& indices)
        : module_(module), code_(module), use_(std::move(use)), indices_(indices) {
        for (const OpenIndex& index : indices) {
            std::uint32_t& length = lengths_[use_[index.instruction][index.operand]];
            length = std::max(length, index.length);
        }
        for (const auto& [selector, length] : lengths_) {
            if (length > max_cases / cases_) {
                module.refuse(ErrorCode::limit_exceeded, "a lookup chooses among more than " +
                                                             std::to_string(max_cases) +
                                                             " textures and samplers; use shorter arrays");
            }
            cases_ *= length;
        }
    }

    Function write(const std::vector<Instruction>& parameters) {
        const Id type = use_.back().type;
        code_.emit(Op::OpFunction, type != 0 ? type : module_.declare(Op::OpTypeVoid, 0, {}), {literal(0), 0U});
        start_block(module_.new_id());
        if (type != 0) {
            constexpr auto storage = spv::StorageClass::Function;
            result_ = code_.emit(Op::OpVariable, module_.pointer_type(storage, type), {literal(storage)});
        }
        const Id key = write_key();
        // Neighbouring pixels may take different branches, in which derivatives are undefined.
        // glslang's HLSL has no way to say so.
        const bool diverges = (module_.from_hlsl || module_.capabilities.contains(spv::Capability::ShaderNonUniform)) &&
                              takes_derivatives(use_.back().op);
        if (diverges && !give_gradients()) {
            write_every_case(key);
        } else {
            write_branches(key);
        }
        type != 0 ? put(Op::OpReturnValue, {code_.load(result_)}) : put(Op::OpReturn, {});
        put(Op::OpFunctionEnd, {});
        set_parameters(module_, code_.instructions, parameters);
        return std::move(code_.instructions);
    }

private:
    void put(Op op, std::vector<Operand> operands) { code_.instructions.push_back({op, 0, 0, std::move(operands)}); }
    void start_block(Id label) { code_.instructions.push_back({Op::OpLabel, 0, label}); }

    // The selectors as the digits of one number, the first being the lowest.
    Id write_key() {
        const Id type = module_.uint_type();
        Id key = 0;
        std::uint32_t weight = 1;
        for (const auto& [selector, length] : lengths_) {
            const Id digit = index_or_first(code_, selector, module_.uint_constant(length));
            key = key == 0 ? digit
                           : code_.emit(Op::OpIAdd, type,
                                        {key, code_.emit(Op::OpIMul, type, {digit, module_.uint_constant(weight)})});
            weight *= length;
        }
        return key;
    }

    Id write_case(std::uint32_t key) {
        std::map<Id, std::uint32_t> digits;
        for (const auto& [selector, length] : lengths_) {
            digits[selector] = key % length;
            key /= length;
        }
        Function copy = with_new_ids(module_, use_);
        for (const OpenIndex& index : indices_) {
            Operand& operand = copy[index.instruction].operands[index.operand];
            const std::uint32_t digit = digits.at(operand.word);
            operand = module_.uint_constant(digit < index.length ? digit : 0);
        }
        code_.instructions.insert(code_.instructions.end(), copy.begin(), copy.end());
        return copy.back().result;
    }

    void write_branches(Id key) {
        const Id end = module_.new_id();
        std::vector<Id> labels{module_.new_id()};
        std::vector<Operand> targets{key, labels[0]};
        for (std::uint32_t i = 1; i < cases_; ++i) {
            targets.insert(targets.end(), {literal(i), labels.emplace_back(module_.new_id())});
        }
        put(Op::OpSelectionMerge, {end, literal(0)});
        put(Op::OpSwitch, std::move(targets));
        for (std::uint32_t i = 0; i < cases_; ++i) {
            start_block(labels[i]);
            if (const Id value = write_case(i); value != 0) {
                code_.store(result_, value);
            }
            put(Op::OpBranch, {end});
        }
        start_block(end);
    }

    void write_every_case(Id key) {
        const Id type = use_.back().type;
        const Id conditions = module_.vector_type(module_.bool_type(), module_.part_count(type));
        Id chosen = write_case(0);
        for (std::uint32_t i = 1; i < cases_; ++i) {
            const Id hit = code_.emit(Op::OpIEqual, module_.bool_type(), {key, module_.uint_constant(i)});
            const Id each = code_.construct(conditions, [&](std::uint32_t) { return hit; });
            chosen = code_.emit(Op::OpSelect, type, {each, write_case(i), chosen});
        }
        code_.store(result_, chosen);
    }

    // Takes the lookup's derivatives ahead of the branches. False if GLSL has no such form of it.
    bool give_gradients() {
        using Mask = spv::ImageOperandsMask;
        Instruction& lookup = use_.back();
        const bool compares = lookup.op == Op::OpImageSampleDrefImplicitLod;
        const auto dimension = static_cast<spv::Dim>(module_.global(module_.global(module_.type_of(lookup[0]))[0])[1]);
        if (compares ? dimension == spv::Dim::Cube : lookup.op != Op::OpImageSampleImplicitLod) {
            return false;
        }
        const std::uint32_t axes = dimension == spv::Dim::Dim1D ? 1 : dimension == spv::Dim::Dim2D ? 2 : 3;
        const Id type = module_.vector_type(module_.float_type(), axes);
        const Id place = module_.type_of(lookup[1]) == type
                             ? lookup[1]
                             : code_.construct(type, [&](std::uint32_t i) { return code_.extract(lookup[1], i); });
        Id across = code_.emit(Op::OpDPdx, type, {place});
        Id down = code_.emit(Op::OpDPdy, type, {place});

        const std::size_t mask_at = compares ? 3 : 2;
        lookup.operands.resize(std::max(lookup.size(), mask_at + 1), literal(0));
        const auto first = [&] { return lookup.operands.begin() + static_cast<std::ptrdiff_t>(mask_at + 1); };
        if ((lookup[mask_at] & literal(Mask::Bias).word) != 0) {
            const Id scale = code_.call(GLSLstd450Exp2, {first()->word});
            across = code_.multiply(across, scale);
            down = code_.multiply(down, scale);
            lookup.operands.erase(first());
        }
        lookup.operands.insert(first(), {across, down});
        lookup.operands[mask_at] = literal((lookup[mask_at] & ~literal(Mask::Bias).word) | literal(Mask::Grad).word);
        lookup.op = compares ? Op::OpImageSampleDrefExplicitLod : Op::OpImageSampleExplicitLod;
        return true;
    }

    Module& module_;
    Code code_;
    Function use_;
    const std::vector<OpenIndex>& indices_;
    std::map<Id, std::uint32_t> lengths_; // By selector: the longest array that it indexes.
    std::uint32_t cases_ = 1;
    Id result_ = 0;
};

} // namespace

Function write_switch(Module& module, const Function& use, const std::vector<OpenIndex>& indices,
                      const std::vector<Instruction>& parameters) {
    return SwitchWriter(module, use, indices).write(parameters);
}

} // namespace clipwise::shader
