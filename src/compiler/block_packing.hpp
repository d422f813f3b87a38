// What a source says about the packing of its blocks, where glslang ignores it or does not pass it on.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace clipwise::compiler {

/// Preprocessed GLSL with the packing written out for each block that has an `align`; nothing if none has.
/// glslang ignores `align` without that, though GLSL gives every block a packing.
[[nodiscard]] std::optional<std::string> spell_out_packing(std::string_view source);

/// The cbuffers and structs of preprocessed HLSL that hold a `packoffset` or a `[[vk::offset]]`.
[[nodiscard]] std::set<std::string_view> find_placed_blocks(std::string_view source);

} // namespace clipwise::compiler
