#include "shader/binary.hpp"

#include "shader/features.hpp"
#include "shader/notes.hpp"
#include "shader/validate.hpp"

#include <algorithm>
#include <exception>

namespace clipwise::shader {
namespace {

constexpr std::size_t max_name_length = 200;

spv::ExecutionModel model_of(ShaderStage stage) {
    return stage == ShaderStage::vertex     ? spv::ExecutionModel::Vertex
           : stage == ShaderStage::fragment ? spv::ExecutionModel::Fragment
                                            : spv::ExecutionModel::GLCompute;
}

Instruction from_parsed(const spv_parsed_instruction_t& parsed) {
    Instruction instruction{static_cast<Op>(parsed.opcode), parsed.type_id, parsed.result_id};
    instruction.operands.reserve(parsed.num_words);
    for (const spv_parsed_operand_t& operand : std::span(parsed.operands, parsed.num_operands)) {
        if (operand.type == SPV_OPERAND_TYPE_TYPE_ID || operand.type == SPV_OPERAND_TYPE_RESULT_ID) {
            continue;
        }
        const bool is_id = operand.type == SPV_OPERAND_TYPE_ID || operand.type == SPV_OPERAND_TYPE_SCOPE_ID ||
                           operand.type == SPV_OPERAND_TYPE_MEMORY_SEMANTICS_ID;
        for (const std::uint32_t word : std::span(parsed.words + operand.offset, operand.num_words)) {
            instruction.operands.emplace_back(word, is_id);
        }
    }
    return instruction;
}

std::string string_at(const Instruction& instruction, std::size_t first) {
    std::string text;
    while (const auto c = static_cast<char>(instruction[first + text.size() / 4] >> (text.size() % 4 * 8))) {
        text += c;
    }
    return text;
}

std::vector<std::uint32_t> words_from(const Instruction& instruction, std::size_t first) {
    std::vector<std::uint32_t> words;
    for (std::size_t i = first; i < instruction.size(); ++i) {
        words.push_back(instruction[i]);
    }
    return words;
}

class Reader {
public:
    Reader(ShaderStage stage, std::string_view entry) : wanted_(entry) { module_.stage = stage; }

    Module read(std::span<const std::uint32_t> words) {
        module_.bound = words[3];
        module_.glsl = module_.new_id();
        // No exception may cross the parser, which is a C interface.
        const auto on_instruction = [](void* user, const spv_parsed_instruction_t* parsed) {
            auto& self = *static_cast<Reader*>(user);
            try {
                self.take(from_parsed(*parsed));
                return SPV_SUCCESS;
            } catch (...) {
                self.thrown_ = std::current_exception();
                return SPV_REQUESTED_TERMINATION;
            }
        };
        const spv_result_t result =
            spvBinaryParse(make_context().get(), this, words.data(), words.size(), nullptr, on_instruction, nullptr);
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        if (result != SPV_SUCCESS) {
            module_.refuse(ErrorCode::invalid_shader, "the SPIR-V cannot be parsed");
        }
        if (matches_ != 1) {
            const std::string what = stage_name(module_.stage) + " entry point";
            module_.refuse(ErrorCode::invalid_shader,
                           (matches_ > 1      ? "Shader::entry must name one " + what
                            : wanted_.empty() ? "there is no " + what
                                              : "there is no " + what + " named '" + std::string(wanted_) + "'") +
                               "; the module has " + entry_points_);
        }
        return std::move(module_);
    }

private:
    void take_entry_point(const Instruction& instruction) {
        const auto model = static_cast<spv::ExecutionModel>(instruction[0]);
        const std::string name = string_at(instruction, 2);
        std::string stage = "another stage";
        for (const ShaderStage each : {ShaderStage::vertex, ShaderStage::fragment, ShaderStage::compute}) {
            stage = model == model_of(each) ? stage_name(each) : stage;
        }
        entry_points_ += (entry_points_.empty() ? "" : ", ") + describe(name, stage);
        if (model == model_of(module_.stage) && (wanted_.empty() || name == wanted_)) {
            module_.entry = instruction[1];
            ++matches_;
        }
    }

    void take_import(const Instruction& instruction) {
        const std::string name = string_at(instruction, 0);
        if (name == "GLSL.std.450") {
            glsl_imports_.insert(instruction.result);
        } else if (!holds_notes(name)) {
            foreign_imports_[instruction.result] = name;
        }
    }

    // Names end up in messages and in generated source, so they hold no control characters.
    void take_name(Target target, std::string name) {
        name.resize(std::min(name.size(), max_name_length));
        std::ranges::replace_if(name, [](unsigned char c) { return c < ' ' || c > '~'; }, '_');
        module_.names[target] = std::move(name);
    }

    void take_group(const Instruction& instruction) {
        const bool members = instruction.op == Op::OpGroupMemberDecorate;
        const Decorations group = module_.decorations[instruction[0]];
        for (std::size_t i = 1; i < instruction.size(); i += members ? 2 : 1) {
            const Target target(instruction[i], members ? instruction[i + 1] : Target::whole);
            module_.decorations[target].insert(group.begin(), group.end());
        }
    }

    void take(Instruction instruction) {
        const Instruction& in = instruction;
        switch (in.op) {
        case Op::OpCapability: module_.capabilities.insert(static_cast<spv::Capability>(in[0])); return;
        case Op::OpSource: module_.from_hlsl = in[0] == static_cast<std::uint32_t>(spv::SourceLanguage::HLSL); return;
        case Op::OpExtInstImport: take_import(in); return;
        case Op::OpEntryPoint: take_entry_point(in); return;
        case Op::OpExecutionMode:
        case Op::OpExecutionModeId:
            if (in[0] == module_.entry) {
                module_.modes[static_cast<spv::ExecutionMode>(in[1])] = words_from(in, 2);
            }
            return;
        case Op::OpName: take_name(in[0], string_at(in, 1)); return;
        case Op::OpMemberName: take_name({in[0], in[1]}, string_at(in, 2)); return;
        case Op::OpDecorate: module_.decorate(in[0], static_cast<spv::Decoration>(in[1]), words_from(in, 2)); return;
        case Op::OpMemberDecorate:
            module_.decorate({in[0], in[1]}, static_cast<spv::Decoration>(in[2]), words_from(in, 3));
            return;
        case Op::OpGroupDecorate:
        case Op::OpGroupMemberDecorate: take_group(in); return;
        case Op::OpNop:
        case Op::OpMemoryModel:
        case Op::OpExtension:
        case Op::OpTypeForwardPointer:
        case Op::OpSourceContinued:
        case Op::OpSourceExtension:
        case Op::OpString:
        case Op::OpLine:
        case Op::OpNoLine:
        case Op::OpModuleProcessed:
        case Op::OpDecorationGroup:
        case Op::OpDecorateId:
        case Op::OpDecorateString:
        case Op::OpMemberDecorateString: return;
        case Op::OpExtInst:
            if (foreign_imports_.contains(in[0])) {
                refuse_feature(module_, {"the extension " + foreign_imports_[in[0]], "GLSL's own functions"});
            }
            if (!glsl_imports_.contains(in[0])) {
                return;
            }
            instruction.operands[0] = module_.glsl;
            break;
        case Op::OpFunction: module_.functions.emplace_back(); break;
        default: break;
        }
        if (module_.functions.empty()) {
            module_.add_global(std::move(instruction));
        } else {
            module_.set_type(in.result, in.type);
            module_.functions.back().push_back(std::move(instruction));
        }
    }

    Module module_;
    std::string_view wanted_;
    std::string entry_points_;
    std::size_t matches_ = 0;
    std::set<Id> glsl_imports_;
    std::map<Id, std::string> foreign_imports_;
    std::exception_ptr thrown_;
};

class Writer {
public:
    explicit Writer(Id bound) : words_{spv::MagicNumber, spirv_version, 0, bound, 0} {}

    Writer& start(Op op) {
        start_ = words_.size();
        words_.push_back((1U << spv::WordCountShift) | static_cast<std::uint32_t>(op));
        return *this;
    }
    template <class Value>
    Writer& word(Value value) {
        words_.push_back(static_cast<std::uint32_t>(value));
        words_[start_] += 1U << spv::WordCountShift;
        return *this;
    }
    Writer& words(std::span<const std::uint32_t> values) {
        for (const std::uint32_t value : values) {
            word(value);
        }
        return *this;
    }
    Writer& text(std::string_view value) {
        for (std::size_t i = 0; i <= value.size(); ++i) {
            if (i % 4 == 0) {
                word(0);
            }
            words_.back() |= i < value.size() ? static_cast<std::uint32_t>(value[i]) << (i % 4 * 8) : 0;
        }
        return *this;
    }
    Writer& about(Target target, Op for_whole, Op for_member) {
        return target.member == Target::whole ? start(for_whole).word(target.id)
                                              : start(for_member).word(target.id).word(target.member);
    }
    void put(const Instruction& instruction) {
        start(instruction.op);
        for (const Id id : {instruction.type, instruction.result}) {
            if (id != 0) {
                word(id);
            }
        }
        for (const Operand& operand : instruction.operands) {
            word(operand.word);
        }
    }
    std::vector<std::uint32_t> finish() { return std::move(words_); }

private:
    std::vector<std::uint32_t> words_;
    std::size_t start_ = 0;
};

} // namespace

Module read(ShaderStage stage, std::span<const std::uint32_t> words, std::string_view entry) {
    return Reader(stage, entry).read(words);
}

std::vector<std::uint32_t> write(Module& module) {
    module.prune();
    Writer out(module.bound);
    for (const spv::Capability capability : module.capabilities) {
        out.start(Op::OpCapability).word(capability);
    }
    if (module.capabilities.contains(spv::Capability::ShaderViewportIndexLayerEXT)) {
        out.start(Op::OpExtension).text("SPV_EXT_shader_viewport_index_layer");
    }
    if (module.capabilities.contains(spv::Capability::RuntimeDescriptorArray) ||
        module.capabilities.contains(spv::Capability::ShaderNonUniform)) {
        out.start(Op::OpExtension).text("SPV_EXT_descriptor_indexing");
    }
    out.start(Op::OpExtInstImport).word(module.glsl).text("GLSL.std.450");
    out.start(Op::OpMemoryModel).word(spv::AddressingModel::Logical).word(spv::MemoryModel::GLSL450);
    out.start(Op::OpEntryPoint).word(model_of(module.stage)).word(module.entry).text("main");
    out.words(module.variables(spv::StorageClass::Input)).words(module.variables(spv::StorageClass::Output));
    for (const auto& [mode, values] : module.modes) {
        out.start(Op::OpExecutionMode).word(module.entry).word(mode).words(values);
    }
    if (module.from_hlsl) {
        out.start(Op::OpSource).word(spv::SourceLanguage::HLSL).word(0);
    }
    module.names[module.entry] = "main";
    for (const auto& [target, name] : module.names) {
        out.about(target, Op::OpName, Op::OpMemberName).text(name);
    }
    for (const auto& [target, decorations] : module.decorations) {
        for (const auto& [decoration, values] : decorations) {
            out.about(target, Op::OpDecorate, Op::OpMemberDecorate).word(decoration).words(values);
        }
    }
    // Variables come last, because a pass may have given one a newer type.
    for (const bool variables : {false, true}) {
        for (const Instruction& instruction : module.globals()) {
            if ((instruction.op == Op::OpVariable) == variables) {
                out.put(instruction);
            }
        }
    }
    for (const Function& function : module.functions) {
        for (const Instruction& instruction : function) {
            out.put(instruction);
        }
    }
    return out.finish();
}

} // namespace clipwise::shader
