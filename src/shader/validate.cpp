#include "shader/validate.hpp"

#include "shader/notes.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

constexpr std::uint32_t latest_version = 0x00010600;
constexpr std::size_t max_words = std::size_t{4} << 20U;
constexpr std::uint64_t max_type_depth = 64;
constexpr std::uint64_t max_type_nodes = 1U << 16U;
constexpr std::uint64_t max_interface_elements = 1024;

// The validator and the passes walk types by recursion, and inputs and outputs element by element. A few words can
// describe a type that would take for ever, so this runs first, on words that may be anything.
class TypeLimits {
public:
    explicit TypeLimits(ShaderStage stage) : stage_(stage) {}

    void check(Op op, std::span<const std::uint32_t> operands) {
        if ((op == Op::OpTypeStruct || op == Op::OpTypeRuntimeArray) && !operands.empty()) {
            add(operands[0], operands.subspan(1), 1);
        } else if (operands.size() != 3) {
            return;
        } else if (op == Op::OpTypeArray) {
            add(operands[0], operands.subspan(1, 1), std::max(constants_[operands[2]], 1U));
        } else if (op == Op::OpConstant) {
            constants_[operands[1]] = operands[2];
        } else if (op == Op::OpTypePointer && extents_[operands[2]].elements > max_interface_elements) {
            const auto storage = static_cast<spv::StorageClass>(operands[1]);
            if (storage == spv::StorageClass::Input || storage == spv::StorageClass::Output) {
                refuse(stage_, ErrorCode::limit_exceeded,
                       "an input or output has more than " + std::to_string(max_interface_elements) +
                           " elements; use a storage buffer");
            }
        }
    }

private:
    struct Extent {
        std::uint64_t depth = 1;
        std::uint64_t nodes = 1;
        std::uint64_t elements = 1;
    };

    void add(Id type, std::span<const Id> parts, std::uint32_t repeats) {
        Extent whole{.elements = 0};
        for (const Id id : parts) {
            const Extent part = extents_[id];
            whole = {std::max(whole.depth, part.depth + 1), whole.nodes + part.nodes,
                     std::min(whole.elements + part.elements * repeats, max_interface_elements + 1)};
        }
        if (whole.depth > max_type_depth || whole.nodes > max_type_nodes) {
            refuse(stage_, ErrorCode::limit_exceeded,
                   "a type nests more than " + std::to_string(max_type_depth) + " deep or has more than " +
                       std::to_string(max_type_nodes) + " members in all; use arrays in place of members");
        }
        whole.elements = std::max<std::uint64_t>(whole.elements, 1);
        extents_[type] = whole;
    }

    ShaderStage stage_;
    std::unordered_map<Id, Extent> extents_;
    std::unordered_map<Id, std::uint32_t> constants_;
};

// The validator's objection, if it has one.
std::optional<std::string> find_fault(std::span<const std::uint32_t> words, bool lenient) {
    const Owned<spv_validator_options_t> options(spvValidatorOptionsCreate(), spvValidatorOptionsDestroy);
    spvValidatorOptionsSetFriendlyNames(options.get(), false);     // They cost a pass over the module.
    spvValidatorOptionsSetSkipBlockLayout(options.get(), lenient); // See check_layouts().
    spvValidatorOptionsSetAllowLocalSizeId(options.get(), lenient);
    spv_const_binary_t binary{words.data(), words.size()};
    spv_diagnostic found = nullptr;
    const auto context = make_context(lenient ? SPV_ENV_VULKAN_1_3 : SPV_ENV_VULKAN_1_1);
    const spv_result_t result = spvValidateWithOptions(context.get(), options.get(), &binary, &found);
    const Owned<spv_diagnostic_t> diagnostic(found, spvDiagnosticDestroy);
    if (result == SPV_SUCCESS) {
        return std::nullopt;
    }
    std::string reason = diagnostic ? diagnostic->error : "no reason is known";
    reason.resize(reason.find_last_not_of(" \n") + 1);
    return reason;
}

} // namespace

// The faults that people meet most, in plainer words than the validator's.
void screen(ShaderStage stage, std::span<const std::uint32_t> words) {
    const auto invalid = [&](const std::string& reason) { refuse(stage, ErrorCode::invalid_shader, reason); };
    if (words.empty()) {
        invalid("there is no SPIR-V");
    }
    if (words[0] != spv::MagicNumber) {
        invalid(words[0] == 0x03022307 ? "the SPIR-V has the wrong byte order"
                                       : "this is not SPIR-V: it does not start with the magic number");
    }
    if (words.size() > max_words) {
        refuse(stage, ErrorCode::limit_exceeded, "the SPIR-V is larger than 16 MiB");
    }
    if (words.size() > 1 && words[1] > latest_version && (words[1] & 0xFFFF00FFU) == 0x00010000) {
        refuse(stage, ErrorCode::unsupported,
               "it is SPIR-V 1." + std::to_string((words[1] >> 8U) & 0xFFU) +
                   ", and 1.6 is the latest that the library reads; compile it for Vulkan 1.3");
    }
    TypeLimits limits(stage);
    std::size_t at = header_words;
    do {
        if (at >= words.size() || words[at] >> spv::WordCountShift > words.size() - at) {
            invalid("the SPIR-V is truncated: it ends after " + std::to_string(words.size()) + " words");
        }
        const std::size_t length = words[at] >> spv::WordCountShift;
        if (length == 0) {
            invalid("the SPIR-V is invalid: the instruction at word " + std::to_string(at) + " has no length");
        }
        limits.check(static_cast<Op>(words[at] & spv::OpCodeMask), words.subspan(at + 1, length - 1));
        at += length;
    } while (at != words.size());
}

std::vector<std::uint32_t> admit(ShaderStage stage, std::span<const std::uint32_t> words) {
    screen(stage, words);
    Stripped stripped = strip_notes(words);
    if (const auto fault = find_fault(stripped.words, true)) {
        // Later validators find this before check_usage() can.
        if (fault->find("VUID-StandaloneSpirv-OpTypeImage-06924") != std::string::npos) {
            refuse(stage, ErrorCode::unsupported,
                   "it keeps a texture or sampler in a variable; name the resource where it is used, or give HLSL to "
                   "`spirv-opt --legalize-hlsl` first. " +
                       *fault);
        }
        if (stripped.unknown_capabilities.empty()) {
            refuse(stage, ErrorCode::invalid_shader, "the SPIR-V is invalid or truncated: " + *fault);
        }
        refuse(stage, ErrorCode::unsupported,
               "it needs SPIR-V capability " +
                   std::to_string(static_cast<std::uint32_t>(stripped.unknown_capabilities.front())) +
                   ", which not every backend can run; use only what GLSL 4.50 has without extensions. " + *fault);
    }
    return std::move(stripped.words);
}

void validate(ShaderStage stage, std::span<const std::uint32_t> words, ErrorCode code, const std::string& context) {
    screen(stage, words);
    if (const auto fault = find_fault(words, false)) {
        refuse(stage, code, context + "the SPIR-V is invalid: " + *fault);
    }
}

} // namespace clipwise::shader
