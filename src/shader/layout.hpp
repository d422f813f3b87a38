// Where the parts of a block lie in memory.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// A value of some type inside a block.
struct Placed {
    Id type = 0;
    std::uint64_t offset = 0;
    std::uint32_t column_stride = 0;    // Of the matrix that it is, holds or belongs to.
    std::uint32_t component_stride = 0; // 0 unless it lies in a row-major matrix.
};

/// Bytes from one element, column or component to the next. Not for structs.
[[nodiscard]] std::uint32_t stride_of(const Module& module, const Placed& whole);

[[nodiscard]] Placed part_of(const Module& module, const Placed& whole, std::uint32_t index);

/// The offset just past a value, with one element of a run-time array.
[[nodiscard]] std::uint64_t end_of(const Module& module, const Placed& value);

/// The bytes that a block needs, with one element of a run-time array, in whole words. Sizes stop at the largest
/// uint32.
[[nodiscard]] std::uint32_t block_size(const Module& module, Id type);

/// The uniform, buffer and push-constant blocks. Arrays of blocks, which are refused, are not among them.
[[nodiscard]] std::vector<Id> all_blocks(const Module& module);

/// Whether a variable is a storage buffer, in either of SPIR-V's spellings.
[[nodiscard]] bool is_buffer_block(const Module& module, Id variable);

enum class Packing {
    std140,
    std430,
    scalar,
    registers, // Of a Direct3D cbuffer: a value goes wherever it fits in a row of 16 bytes, but aggregates start one.
};

/// An offset or a stride, as a decoration.
struct Placement {
    Target target;
    spv::Decoration which;
    std::uint32_t value;
    std::uint32_t alignment = 4; // Of what it places.
};

/// The lengths to take for some array types, in place of their own.
using Lengths = std::map<Id, std::uint32_t>;

/// Where the rules put each part of a type, when no offset is given.
[[nodiscard]] std::vector<Placement> natural_layout(const Module& module, Id type, Packing packing,
                                                    const Lengths& lengths = {});
void set_layout(Module& module, const std::vector<Placement>& layout);
/// Whether a type has its natural layout.
[[nodiscard]] bool follows(const Module& module, Id type, Packing packing, const Lengths& lengths = {});

/// The bytes of all `shared` variables, laid out as std430.
[[nodiscard]] std::uint32_t workgroup_memory(const Module& module);

} // namespace clipwise::shader
