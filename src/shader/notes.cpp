#include "shader/notes.hpp"

#include "shader/validate.hpp"

#include <array>

namespace clipwise::shader {
namespace {

using WordSpan = std::span<const std::uint32_t>;

// Newer than some of the headers that the library is built with.
constexpr auto ext_inst_with_forward_refs = static_cast<Op>(4433);
constexpr std::uint32_t maximally_reconverges = 6023; // An execution mode that only subgroup operations can notice.

Op op_of(WordSpan instruction) {
    return static_cast<Op>(instruction[0] & spv::OpCodeMask);
}

std::vector<WordSpan> instructions_of(WordSpan words) {
    std::vector<WordSpan> all;
    for (std::size_t at = header_words; at < words.size(); at += all.back().size()) {
        all.push_back(words.subspan(at, words[at] >> spv::WordCountShift));
    }
    return all;
}

bool names_notes(WordSpan name) {
    std::string text;
    for (std::size_t i = 0; i < name.size() * 4; ++i) {
        text += static_cast<char>(name[i / 4] >> (i % 4 * 8));
    }
    return holds_notes(text);
}

// The imports of notes, and the results of their instructions.
std::set<Id> note_ids(const std::vector<WordSpan>& instructions) {
    std::set<Id> ids;
    for (const WordSpan in : instructions) {
        const Op op = op_of(in);
        if (op == Op::OpExtInstImport && in.size() > 2 && names_notes(in.subspan(2))) {
            ids.insert(in[1]);
        } else if ((op == Op::OpExtInst || op == ext_inst_with_forward_refs) && in.size() > 3 && ids.contains(in[3])) {
            ids.insert(in[2]);
        }
    }
    return ids;
}

bool is_note(WordSpan in, const std::set<Id>& ids) {
    const auto word = [&](std::size_t index) { return index < in.size() ? in[index] : 0; };
    switch (op_of(in)) {
    case Op::OpSourceContinued:
    case Op::OpSourceExtension:
    case Op::OpModuleProcessed:
    case Op::OpLine:
    case Op::OpNoLine:
    case Op::OpDecorateString:
    case Op::OpMemberDecorateString: return true;
    case Op::OpSource: return word(1) != static_cast<std::uint32_t>(spv::SourceLanguage::HLSL);
    case Op::OpExecutionMode: return word(2) == maximally_reconverges;
    case Op::OpExtInstImport:
    case Op::OpName:
    case Op::OpDecorate: return ids.contains(word(1));
    default: return (op_of(in) == Op::OpExtInst || op_of(in) == ext_inst_with_forward_refs) && ids.contains(word(3));
    }
}

bool parses(const Owned<spv_context_t>& context, WordSpan capability) {
    const std::array<std::uint32_t, 7> words{spv::MagicNumber, spirv_version, 0, 1, 0, capability[0], capability[1]};
    return spvBinaryParse(context.get(), nullptr, words.data(), words.size(), nullptr, nullptr, nullptr) == SPV_SUCCESS;
}

} // namespace

bool holds_notes(std::string_view instruction_set) {
    return instruction_set.starts_with("NonSemantic.") || instruction_set.find("DebugInfo") != std::string_view::npos;
}

Stripped strip_notes(WordSpan words) {
    const std::vector<WordSpan> instructions = instructions_of(words);
    const std::set<Id> ids = note_ids(instructions);
    const auto context = make_context();
    Stripped stripped{{words.begin(), words.begin() + header_words}};
    stripped.words.reserve(words.size());
    for (const WordSpan in : instructions) {
        if (op_of(in) == Op::OpCapability && in.size() == 2 && !parses(context, in)) {
            stripped.unknown_capabilities.push_back(static_cast<spv::Capability>(in[1]));
        } else if (!is_note(in, ids)) {
            stripped.words.insert(stripped.words.end(), in.begin(), in.end());
        }
    }
    return stripped;
}

} // namespace clipwise::shader
