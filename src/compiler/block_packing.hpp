// glslang ignores `align` in a block that does not name its packing, though GLSL gives every block one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace clipwise::compiler {

/// Preprocessed GLSL with the packing written out for each block that has an `align`; nothing if none has.
[[nodiscard]] std::optional<std::string> spell_out_packing(std::string_view source);

} // namespace clipwise::compiler
