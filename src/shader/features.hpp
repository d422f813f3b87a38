// The words for what shaders may not use: what it is called, where the shader has it, and what to write instead.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

struct Feature {
    std::string name;
    std::string instead; // Follows "use".
};

/// Whether it declares a type of number that no device is asked for, such as an 8-bit integer.
[[nodiscard]] bool is_refused_number(const Instruction& type);

[[nodiscard]] Feature feature_of(const Instruction& instruction);
[[nodiscard]] Feature feature_of(spv::BuiltIn builtin);
/// What only a number can name, such as ("execution mode", 11).
[[nodiscard]] Feature extension_feature(const std::string& kind, std::uint32_t number);

/// The name of a variable or member whose type is or holds `type`; empty if none has a name.
[[nodiscard]] std::string holder_of(const Module& module, Id type);
/// The name of the nearest variable that an instruction takes its operands from, or else of its function.
[[nodiscard]] std::string subject_of(const Module& module, const Function& function, const Instruction& instruction);

/// `subject` may be empty.
[[noreturn]] void refuse_feature(const Module& module, const Feature& feature, const std::string& subject = {});

} // namespace clipwise::shader
