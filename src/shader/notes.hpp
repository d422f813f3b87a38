// Takes out of a module's words what has no bearing on how it runs. Compilers add new kinds of these faster than
// validators learn them, so this comes before validation.
#pragma once

#include "shader/module.hpp"

#include <span>
#include <string_view>

namespace clipwise::shader {

struct Stripped {
    std::vector<std::uint32_t> words;
    std::vector<spv::Capability> unknown_capabilities; // Taken out too: the validator finds any use of them.
};

/// Whether the extended instruction set of this name is one of those.
[[nodiscard]] bool holds_notes(std::string_view instruction_set);

/// Removes source text, line numbers and non-semantic instructions. Names stay. The words have passed screen().
[[nodiscard]] Stripped strip_notes(std::span<const std::uint32_t> words);

} // namespace clipwise::shader
