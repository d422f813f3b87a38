// The form of a program in which each instance stands for one draw, and brings that draw's data as vertex attributes.
#pragma once

#include "shader/program.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace clipwise::shader {

/// Sixteen bytes of the constants or of a uniform block.
struct DataRow {
    std::uint32_t slot = 0; // Or constants_slot.
    std::uint32_t row = 0;

    friend bool operator==(DataRow, DataRow) = default;
};

inline constexpr std::uint32_t unread_row = ~0U;

struct MergedProgram {
    Program program;
    /// For each carried row, the location of its uvec4 attribute, or unread_row.
    std::vector<std::uint32_t> locations;
};

/// The shaders read the `carried` rows bit for bit from attributes, which reach the fragment shader as flat varyings,
/// and all other rows as before. gl_InstanceIndex, gl_BaseInstance and gl_DrawID read 0. It fails if the rows that are
/// read need more attributes or varyings than there are.
[[nodiscard]] Result<MergedProgram> merged_program(const Program& program, std::span<const DataRow> carried,
                                                   std::uint32_t max_attributes, std::uint32_t max_varyings);

} // namespace clipwise::shader
